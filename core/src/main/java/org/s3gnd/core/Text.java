package org.s3gnd.core;

import java.text.Normalizer;
import java.util.Locale;

/** The one form in which ids and keywords are stored and compared. */
public final class Text {
  private Text() {}

  /** Trims white space, no-break spaces too, and puts the rest in Unicode NFC. */
  public static String normalize(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    String trimmed = text.substring(from, to);
    return isAscii(trimmed) ? trimmed : Normalizer.normalize(trimmed, Normalizer.Form.NFC);
  }

  /** As {@link #normalize}, and without case: "Straße" and "STRASSE" fold to the same text. */
  public static String fold(String text) {
    return normalize(
        text.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT));
  }

  private static boolean isBlank(char c) {
    return (c <= ' ' || c >= 0x80) && (Character.isWhitespace(c) || Character.isSpaceChar(c));
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
