package org.s3gnd.cli.command;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.s3gnd.cli.files.Drafts;
import org.s3gnd.cli.terminal.Terminal;

/** Where a command's output goes: to stdout, to a pipe or device, or to {@link Drafts} of files. */
public final class Outputs implements AutoCloseable {
  private final Terminal terminal;
  private final Drafts drafts = new Drafts();

  public Outputs(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Opens a file, or stdout for {@code -}. The caller closes it. */
  public OutputStream open(Path path) throws IOException {
    if (Input.isStandard(path)) {
      return stdout();
    }
    if (Files.isDirectory(path)) {
      throw Failure.badInput(path + " is a directory. Name a file to write.");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      // A rename would replace the pipe or the device itself.
      return new BufferedOutputStream(Files.newOutputStream(path));
    }
    return drafts.open(path);
  }

  public void publish() throws IOException {
    drafts.publish().forEach(file -> terminal.note("Wrote " + file));
  }

  @Override
  public void close() throws IOException {
    drafts.close();
  }

  private OutputStream stdout() {
    return new FilterOutputStream(terminal.out()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }

      @Override
      public void close() throws IOException {
        flush();
      }
    };
  }
}
