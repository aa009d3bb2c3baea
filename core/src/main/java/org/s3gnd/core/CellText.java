package org.s3gnd.core;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

  /** How the cells of one column are read. */
  public enum Form {
    /** A number wherever the cell spells one, and nothing where it says that it is missing. */
    NUMBERS,
    /** Text, and nothing where the cell says that it is missing. */
    WORDS,
    /** Text, NA too. */
    TEXT;

    /** A {@link Double}, a {@link String}, or null for no value. */
    public @Nullable Object parse(String cell) {
      if (cell.isEmpty() || (this != TEXT && isMissing(cell))) {
        return null;
      }
      double number = this == NUMBERS ? number(cell) : Double.NaN;
      return Double.isNaN(number) ? cell : (Object) number;
    }
  }

  private CellText() {}

  /**
   * Judges a column by its first cells that are not empty. It holds numbers if most of them are,
   * and none is a code: a column of postcodes is text throughout.
   */
  public static Form formOf(Collection<String> cells) {
    if (areLetterCodes(cells)) {
      return Form.TEXT;
    }
    List<String> present = cells.stream().filter(cell -> !isMissing(cell)).toList();
    long numbers = present.stream().filter(cell -> !Double.isNaN(number(cell))).count();
    boolean numeric = numbers * 2 > present.size() || present.isEmpty();
    return numeric && present.stream().noneMatch(CellText::isCode) ? Form.NUMBERS : Form.WORDS;
  }

  /** Whether NA is likelier Namibia or North America among these cells than a missing value. */
  public static boolean areLetterCodes(Collection<String> cells) {
    return cells.stream()
            .allMatch(
                cell -> cell.length() == 2 && cell.chars().allMatch(c -> c >= 'A' && c <= 'Z'))
        && !cells.stream().allMatch("NA"::equals);
  }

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
