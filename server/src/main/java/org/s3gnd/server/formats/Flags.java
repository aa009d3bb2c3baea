package org.s3gnd.server.formats;

import java.util.Locale;
import java.util.Set;

/** True and false, as programs write them in a cell. */
final class Flags {
  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0");

  private Flags() {}

  static boolean isTrue(String cell) {
    return TRUE.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isFalse(String cell) {
    return FALSE.contains(cell.toLowerCase(Locale.ROOT));
  }
}
