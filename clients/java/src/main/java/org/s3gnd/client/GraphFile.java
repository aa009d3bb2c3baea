package org.s3gnd.client;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.s3gnd.v1.FileRole;

/**
 * A file to load. Its bytes are streamed to the server, which reads them.
 *
 * @param name for messages, and as a hint of the format
 * @param role what the file holds
 * @param content opened once, when the file's turn comes, and closed after it
 */
public record GraphFile(String name, FileRole role, Content content) {

  /** Where a file's bytes come from. */
  @FunctionalInterface
  public interface Content {
    InputStream open() throws IOException;
  }

  /** A file that holds a whole graph, which may be edges alone. */
  public static GraphFile of(Path path) {
    return of(path, FileRole.FILE_ROLE_UNSPECIFIED);
  }

  /** A vertex table. Put it before its edge table. */
  public static GraphFile vertices(Path path) {
    return of(path, FileRole.FILE_ROLE_VERTICES);
  }

  /** An edge table. */
  public static GraphFile edges(Path path) {
    return of(path, FileRole.FILE_ROLE_EDGES);
  }

  private static GraphFile of(Path path, FileRole role) {
    return new GraphFile(
        String.valueOf(path.getFileName()), role, () -> Files.newInputStream(path));
  }
}
