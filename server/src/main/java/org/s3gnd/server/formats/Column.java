package org.s3gnd.server.formats;

/**
 * A table's column, or an attribute of another format.
 *
 * @param key the name as {@link ColumnNames#keyOf} gives it
 * @param index the position, from 0
 */
record Column(String name, String key, int index) {
  /** The value by which an option names it. */
  String option() {
    return name.isEmpty() ? String.valueOf(index + 1) : name;
  }
}
