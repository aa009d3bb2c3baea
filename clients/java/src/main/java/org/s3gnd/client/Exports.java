package org.s3gnd.client;

import java.io.IOException;
import java.io.OutputStream;
import org.s3gnd.v1.ExportGraphResponse;
import org.s3gnd.v1.FileChunk;

/** Joins the chunks of an export into its files. */
final class Exports {
  private Exports() {}

  static void write(Responses<ExportGraphResponse> responses, ExportTarget target)
      throws IOException {
    var response = responses.next();
    while (response != null) {
      FileChunk first = response.getChunk();
      try (OutputStream out = target.open(first.getName(), first.getRole())) {
        while (response != null && sameFile(first, response.getChunk())) {
          response.getChunk().getData().writeTo(out);
          response = responses.next();
        }
      }
    }
  }

  private static boolean sameFile(FileChunk a, FileChunk b) {
    return a.getName().equals(b.getName()) && a.getRole() == b.getRole();
  }
}
