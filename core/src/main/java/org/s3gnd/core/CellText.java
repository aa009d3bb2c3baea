package org.s3gnd.core;

import java.util.Set;
import java.util.regex.Pattern;

/** Which trimmed cells of a table spell a number, a code or no value, for every reader alike. */
public final class CellText {
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST_NUMBER = 400;
  private static final Set<String> MISSING =
      Set.of(
          "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NaT", "NULL", "null", "None",
          "\\N");
  private static final Pattern DECIMAL =
      Pattern.compile("-?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
  private static final Pattern HEXADECIMAL =
      Pattern.compile("[-+]?0[xX]\\p{XDigit}++(\\.\\p{XDigit}*+)?[pP][-+]?\\d{1,4}");
  private static final Pattern CODE =
      Pattern.compile("-?0\\d++|-?\\d{" + (EXACT_DIGITS + 1) + ",}+|\\+\\d++");

  private CellText() {}

  /** Whether this is how R, pandas, a database or a spreadsheet writes that there is no value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell);
  }

  /** Whether these are digits that a number would not give back: 007, or a very long id. */
  public static boolean isCode(String cell) {
    return CODE.matcher(cell).matches();
  }

  /** As C's {@code %a} writes a number, and so graph-tool. */
  public static boolean isHexadecimal(String cell) {
    return HEXADECIMAL.matcher(cell).matches();
  }

  /** The finite number that the cell spells, or NaN. A code is no number. */
  public static double number(String cell) {
    long whole = whole(cell);
    if (whole >= 0) {
      return cell.length() > 1 && cell.charAt(0) == '0' ? Double.NaN : (double) whole;
    }
    if (cell.length() > LONGEST_NUMBER
        || isCode(cell)
        || !(DECIMAL.matcher(cell).matches() || isHexadecimal(cell))) {
      return Double.NaN;
    }
    double number = Double.parseDouble(cell);
    return Double.isFinite(number) ? number : Double.NaN;
  }

  /** The value of up to 15 plain digits, or -1. */
  public static long whole(String cell) {
    long value = cell.isEmpty() || cell.length() > EXACT_DIGITS ? -1 : 0;
    for (int i = 0; i < cell.length() && value >= 0; i++) {
      char c = cell.charAt(i);
      value = c >= '0' && c <= '9' ? value * 10 + (c - '0') : -1;
    }
    return value;
  }
}
