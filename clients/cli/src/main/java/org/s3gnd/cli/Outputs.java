package org.s3gnd.cli;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.s3gnd.cli.terminal.Terminal;

/**
 * The files that a command writes. They take their names only on {@link #publish}, so a failed
 * command leaves no half file, and an earlier file stays as it was.
 */
final class Outputs implements AutoCloseable {
  private final Terminal terminal;
  private final Map<Path, Path> pending = new LinkedHashMap<>();

  Outputs(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Opens a file, or stdout for {@code -}. The caller closes it. */
  OutputStream open(Path path) throws IOException {
    if (Input.isStandard(path)) {
      return stdout();
    }
    if (Files.isDirectory(path)) {
      throw Failure.badInput(path + " is a directory. Name a file to write.");
    }
    boolean exists = Files.exists(path);
    if (exists && !Files.isRegularFile(path)) {
      // A rename would replace the pipe or the device itself.
      return new BufferedOutputStream(Files.newOutputStream(path));
    }
    Path target =
        exists
            ? path.toRealPath()
            : path.toAbsolutePath().resolveSibling(".").toRealPath().resolve(path.getFileName());
    Path draft = Path.of(target + "." + ProcessHandle.current().pid() + ".part");
    pending.put(draft, target);
    return new BufferedOutputStream(Files.newOutputStream(draft));
  }

  void publish() throws IOException {
    for (Map.Entry<Path, Path> file : pending.entrySet()) {
      Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
      terminal.note("Wrote " + file.getValue());
    }
  }

  @Override
  public void close() throws IOException {
    for (Path draft : pending.keySet()) {
      Files.deleteIfExists(draft);
    }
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
