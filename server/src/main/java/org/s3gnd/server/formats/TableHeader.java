package org.s3gnd.server.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a table begins.
 *
 * @param names the header's cells, or null if the table has no header
 * @param firstData the index of the first row of data
 */
record TableHeader(@Nullable List<String> names, Columns.Origin origin, int firstData) {
  static TableHeader none(int firstData) {
    return new TableHeader(null, Columns.Origin.POSITION, firstData);
  }
}
