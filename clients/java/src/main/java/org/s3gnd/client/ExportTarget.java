package org.s3gnd.client;

import java.io.IOException;
import java.io.OutputStream;
import org.s3gnd.v1.FileRole;

/** Where the files of an exported graph go. */
@FunctionalInterface
public interface ExportTarget {
  /**
   * Opens the next file, which the client closes.
   *
   * @param name the server's suggestion: a name from the network, so check it before using it as a
   *     path
   */
  OutputStream open(String name, FileRole role) throws IOException;
}
