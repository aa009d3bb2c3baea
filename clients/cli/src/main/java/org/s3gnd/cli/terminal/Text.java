package org.s3gnd.cli.terminal;

import java.lang.Character.UnicodeScript;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HexFormat;
import java.util.Locale;

/** Strings and numbers as people read them. */
public final class Text {
  private static final int SIGNIFICANT_DIGITS = 4;

  private Text() {}

  /** The text, with each character that could drive a terminal spelled out as an escape. */
  public static String printable(String text) {
    int plain = 0;
    while (plain < text.length() && !needsEscape(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder shown = new StringBuilder().append(text, 0, plain);
    for (int i = plain; i < text.length(); i++) {
      char c = text.charAt(i);
      if (needsEscape(c)) {
        shown.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** Controls, and what reorders or breaks a line. */
  static boolean needsEscape(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** The columns that printable text takes on a terminal. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      width += c < 0x300 ? 1 : width(c);
      i += Character.charCount(c);
    }
    return width;
  }

  private static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(c)
            || UnicodeScript.of(c) == UnicodeScript.HANGUL
            || (c >= 0x3000 && c <= 0x30ff) // CJK punctuation and kana
            || (c >= 0xff01 && c <= 0xff60) // full-width forms
            || (c >= 0x1f300 && c <= 0x1faff); // emoji
    return wide ? 2 : 1;
  }

  /** Four significant digits, or the whole part if that is longer: 3, 0.3333, 123457, 1E-7. */
  public static String brief(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    double size = Math.abs(number);
    if (size < 1e15 && (size >= 1000 || size == Math.rint(size))) {
      return Long.toString(Math.round(number));
    }
    BigDecimal rounded =
        BigDecimal.valueOf(number).round(new MathContext(SIGNIFICANT_DIGITS)).stripTrailingZeros();
    return size >= 1 && size < 1000 ? rounded.toPlainString() : rounded.toString();
  }

  /** All of a number's digits, without ".0" after a whole one. */
  public static String exact(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1e16
        ? Long.toString((long) number)
        : Double.toString(number);
  }

  /** 1234567 as 1,234,567. */
  public static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A number with its noun: 1 vertex, 2,708 vertices. */
  public static String counted(long number, String one, String many) {
    return grouped(number) + " " + (number == 1 ? one : many);
  }

  public static String percent(double share) {
    return brief(100 * share) + "%";
  }

  public static String millis(double millis) {
    return millis < 1000
        ? brief(Math.rint(millis * 100) / 100) + " ms"
        : brief(Math.rint(millis / 100) / 10) + " s";
  }

  public static String bytes(long bytes) {
    return bytes < 1_000_000
        ? brief(Math.rint(bytes / 100.0) / 10) + " kB"
        : brief(Math.rint(bytes / 100_000.0) / 10) + " MB";
  }

  /** A constant of the contract as a flag spells it: FILE_FORMAT_EDGE_LIST is edge-list. */
  public static String word(Enum<?> constant) {
    String prefix =
        constant.getDeclaringClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_") + "_";
    return constant
        .name()
        .replaceFirst("(?i)^" + prefix, "")
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }
}
