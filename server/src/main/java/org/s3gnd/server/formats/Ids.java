package org.s3gnd.server.formats;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;

/** Turns the cells of one load into ids, so that one vertex has one id in all its files. */
final class Ids {
  /** How pandas, NumPy and R write a whole number that they hold as a float. */
  private static final Pattern FLOAT =
      Pattern.compile("-?\\d++\\.0++|-?\\d(\\.\\d{1,30})?[eE]\\+\\d\\d");

  private static final Pattern WHOLE = Pattern.compile("-?\\d++");
  private static final Pattern EXPONENT = Pattern.compile("\\d\\.(\\d{1,30})[eE]\\+(\\d\\d)");

  /** A spreadsheet shows numbers in full up to here. */
  private static final int LEAST_ROUNDED_EXPONENT = 11;

  private boolean judged;
  private boolean wholeNumbers;

  /** The first ids of a load decide, for all its tables, whether "1.0" means the vertex 1. */
  void judge(Columns columns, List<String> ids) {
    if (!judged) {
      judged = true;
      wholeNumbers =
          columns.isTable()
              && ids.stream()
                  .allMatch(id -> CellText.whole(id) >= 0 || WHOLE.matcher(whole(id)).matches());
    }
  }

  /** The id that a table's cell stands for. */
  String inTable(Reading reading, long line, String cell) {
    if (mayBeFloat(cell)) {
      refuseRounded(reading, line, cell);
      String whole = wholeNumbers ? whole(cell) : cell;
      if (!whole.equals(cell)) {
        reading.note("Ids such as 1.0 were read as whole numbers, such as 1.");
        return whole;
      }
    }
    return TextMark.remove(cell);
  }

  /** A form in which two spellings of one id are equal, for comparing columns. */
  static String comparable(String cell) {
    return Text.normalize(whole(TextMark.remove(cell)));
  }

  private static boolean mayBeFloat(String cell) {
    return cell.length() > 2
        && cell.charAt(0) <= '9'
        && (cell.indexOf('.') > 0 || cell.indexOf('+') > 0);
  }

  private static String whole(String cell) {
    if (!mayBeFloat(cell) || !FLOAT.matcher(cell).matches()) {
      return cell;
    }
    if (cell.indexOf('+') < 0) {
      return cell.substring(0, cell.indexOf('.'));
    }
    BigDecimal number = new BigDecimal(cell).stripTrailingZeros();
    return number.scale() <= 0 ? number.toPlainString() : cell;
  }

  private static void refuseRounded(Reading reading, long line, String cell) {
    Matcher number = EXPONENT.matcher(cell);
    if (number.matches()) {
      int exponent = Integer.parseInt(number.group(2));
      if (exponent >= LEAST_ROUNDED_EXPONENT && number.group(1).length() < exponent) {
        throw reading.invalid(
            line,
            "the id "
                + Excerpt.of(cell)
                + " is a long number that a spreadsheet has rounded, so different vertices may share it."
                + " Export the ids again as text. If it is meant as it stands, put an apostrophe before it.");
      }
    }
  }
}
