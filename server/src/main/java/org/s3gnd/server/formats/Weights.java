package org.s3gnd.server.formats;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.s3gnd.core.CellText;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;

/** Reads weights, with the decimal mark that is given or that the numbers themselves show. */
final class Weights {
  private static final char UNKNOWN = 0;
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 400;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(i -> Math.pow(10, i)).toArray();
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}(?:([., '\u00a0\u202f])\\d{3})(?:\\1\\d{3})*+(?:[.,]\\d*+)?");
  private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern NUMERIC =
      Pattern.compile("(?i)[-+]?([.,]?\\d[\\d., \u00a0]*+(e[-+]?\\d+)?|nan|inf|infinity)");

  private static final Pattern SIGN = Pattern.compile("^\\p{Sc}\\s?|\\s?[%\\p{Sc}]$");
  private static final List<Choice> MARKS =
      Stream.of(",", ".")
          .map(
              mark ->
                  Choice.of("the decimal mark is " + Excerpt.of(mark), o -> o.setDecimalMark(mark)))
          .toList();

  private final Reading reading;
  private char mark;

  Weights(Reading reading) {
    this.reading = reading;
    String given = reading.given.getDecimalMark();
    use(given.isEmpty() ? UNKNOWN : given.charAt(0));
  }

  static boolean looksNumeric(String text) {
    return NUMERIC.matcher(text).matches() || CellText.isHexadecimal(text);
  }

  /** Learns the decimal mark from a number that can be read in one way only. */
  void observe(String text) {
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (mark == UNKNOWN && last >= 0 && looksNumeric(text) && !EITHER_WAY.matcher(text).matches()) {
      char found = text.charAt(last);
      use(text.indexOf(found) == last ? found : other(found));
    }
  }

  private void use(char mark) {
    this.mark = mark;
    if (mark != UNKNOWN) {
      reading.used.setDecimalMark(String.valueOf(mark));
    }
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }

  double parse(long line, String text) {
    long digits = 0;
    int point = -1;
    int length = text.length();
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && i < EXACT_DIGITS) {
        digits = digits * 10 + (c - '0');
      } else if (c == mark && mark != UNKNOWN && point < 0 && i > 0) {
        point = i;
      } else {
        return checked(line, text, parseSlowly(line, text));
      }
    }
    // Both operands are exact, so the quotient is the correctly rounded value.
    return point < 0 ? (double) digits : digits / POWERS_OF_TEN[length - 1 - point];
  }

  private double checked(long line, String text, double weight) {
    if (weight < 0) {
      throw reading.invalid(
          line,
          "the weight "
              + Excerpt.of(text)
              + " is negative, and a weight must be at least 0. Shift the weights, name another column with --weight-column, or pass "
              + WeightColumn.NONE.flags()
              + " to make them all 1.");
    }
    if (Double.isInfinite(weight)) {
      throw notAWeight(line, text);
    }
    return weight;
  }

  private double parseSlowly(long line, String text) {
    if (text.length() > LONGEST) {
      throw notAWeight(line, text);
    }
    if (CellText.isHexadecimal(text)) {
      return Double.parseDouble(text);
    }
    String amount = SIGN.matcher(text).replaceFirst("");
    if (amount.length() < text.length() && looksNumeric(amount)) {
      return parseSlowly(line, amount) / (text.endsWith("%") ? 100 : 1);
    }
    observe(text);
    if (mark == UNKNOWN && EITHER_WAY.matcher(text).matches()) {
      if (text.contains(",") || reading.used.getSeparator().equals(";")) {
        throw reading.ask(
            line,
            "the mark in the weight "
                + Excerpt.of(text)
                + " may be a decimal mark or may group"
                + " thousands.",
            MARKS);
      }
      use('.');
    }
    String plain = text;
    if (mark != '.' || !PLAIN.matcher(text).matches()) {
      Matcher grouped = GROUPED.matcher(text);
      if (grouped.matches() && grouped.group(1).charAt(0) != mark) {
        refuseMixedMarks(line, text);
        plain = text.replace(grouped.group(1), "");
      } else if (mark != UNKNOWN && text.indexOf(other(mark)) >= 0 && looksNumeric(text)) {
        throw mixedMarks(line, text);
      }
      plain = plain.replace(',', '.');
      if (!PLAIN.matcher(plain).matches()) {
        throw notAWeight(line, text);
      }
    }
    return Double.parseDouble(plain);
  }

  /** Beside 0.5, the number 1,234 is likelier a slip than a thousand, unless the mark was given. */
  private void refuseMixedMarks(long line, String text) {
    if (reading.given.getDecimalMark().isEmpty() && EITHER_WAY.matcher(text).matches()) {
      throw mixedMarks(line, text);
    }
  }

  private EngineException mixedMarks(long line, String text) {
    return reading.ask(
        line,
        "the weight "
            + Excerpt.of(text)
            + " does not have the decimal mark '"
            + mark
            + "'. Correct it, or say which mark is meant.",
        MARKS);
  }

  private EngineException notAWeight(long line, String text) {
    return reading.invalid(
        line,
        "the weight "
            + Excerpt.of(text)
            + " is not a finite number. Correct it, leave it empty"
            + " for 1, choose another column with --weight-column, or pass --weight-column '' to make all weights 1.");
  }
}
