package org.s3gnd.server.formats;

/**
 * What one file may demand of a reader. Past any of these the load fails with LIMIT_EXCEEDED.
 *
 * @param lineChars the characters in one line of a table, or in one vertex or edge of another
 *     format; checked once a buffer, so a record may overrun by 64K before it is refused
 * @param nesting the depth of GML lists, XML elements and JSON values
 * @param keywordsPerVertex the keywords in one vertex record
 * @param decompressedBytes the size of a gzipped file once it is unpacked
 */
public record ReadLimits(
    int lineChars, int nesting, int keywordsPerVertex, long decompressedBytes) {
  /** Refuses a limit below 1. */
  public ReadLimits {
    if (lineChars < 1 || nesting < 1 || keywordsPerVertex < 1 || decompressedBytes < 1) {
      throw new IllegalArgumentException("Every limit on files must be at least 1.");
    }
  }

  /** 16M characters, 100 levels, 100,000 keywords and 64 GiB. */
  public static ReadLimits defaults() {
    return new ReadLimits(1 << 24, 100, 100_000, 64L << 30);
  }
}
