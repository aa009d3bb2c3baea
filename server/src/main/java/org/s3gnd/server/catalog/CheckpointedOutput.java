package org.s3gnd.server.catalog;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Lets a cancelled call stop in the middle of writing gigabytes. */
final class CheckpointedOutput extends FilterOutputStream {
  private final Runnable checkpoint;

  CheckpointedOutput(OutputStream out, Runnable checkpoint) {
    super(out);
    this.checkpoint = checkpoint;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    checkpoint.run();
    out.write(bytes, offset, length);
  }
}
