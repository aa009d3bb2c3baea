package org.s3gnd.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.GraphFile;

/**
 * A file named on the command line, where {@code -} is stdin.
 *
 * @param bytes its size, or 0 for a pipe
 */
public record Input(String name, long bytes, GraphFile.Content content) {

  /** Fails at once on a file that is not there, before any work has begun. */
  public static Input of(Path path, Terminal terminal) throws IOException {
    if (isStandard(path)) {
      return new Input("stdin", 0, terminal::in);
    }
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    if (file.isDirectory()) {
      throw Failure.badInput(path + " is a directory. Name a file in it.");
    }
    return new Input(path.toString(), file.size(), () -> Files.newInputStream(path));
  }

  /** Whether a path stands for stdin or stdout. */
  public static boolean isStandard(Path path) {
    return path.toString().equals("-");
  }

  public InputStream open() throws IOException {
    return content.open();
  }
}
