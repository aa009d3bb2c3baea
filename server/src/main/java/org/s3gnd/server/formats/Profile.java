package org.s3gnd.server.formats;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.s3gnd.core.CellText;

/** What one column holds in a sample: the evidence that is set beside its name. */
final class Profile {
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d\\d?/\\d\\d?/\\d\\d(\\d\\d)?|\\d\\d?:\\d\\d)([ T:].*)?");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(\\d{6})?");
  private static final Pattern QUANTITY =
      Pattern.compile("\\p{Sc}\\s?[\\d.,]++|[\\d.,]++\\s?[%\\p{Sc}]");

  private static final Pattern WITH_UNIT =
      Pattern.compile("\\d[\\d.,]*+( \\p{L}{1,10}|[a-z]{1,3})");

  /** In the order of the rows, without the empty ones. */
  final List<String> values;

  final Set<String> distinct;
  private final int rows;

  Profile(List<? extends Row> sample, Column column) {
    rows = sample.size();
    values = sample.stream().map(row -> row.text(column)).filter(text -> !text.isEmpty()).toList();
    distinct = new HashSet<>(values);
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  /** Whether there are values, and each passes the test. */
  boolean all(Predicate<String> test) {
    return !isEmpty() && distinct.stream().allMatch(test);
  }

  /** Whether there are values, and at least half pass the test. */
  boolean most(Predicate<String> test) {
    return !isEmpty() && values.stream().filter(test).count() * 2 >= values.size();
  }

  /** Whether each row has a value of its own. */
  boolean isUnique() {
    return distinct.size() == rows;
  }

  boolean isNearlyUnique() {
    return distinct.size() * 10L >= rows * 9L;
  }

  /** Whether at least half of the values that are not missing are numbers. */
  boolean isNumeric() {
    long numbers = values.stream().filter(Weights::looksNumeric).count();
    return numbers > 0
        && numbers * 2 >= values.stream().filter(v -> !CellText.isMissing(v)).count();
  }

  /** Whether the values are numbers with a unit, such as "5 km". */
  boolean hasUnits() {
    return all(value -> WITH_UNIT.matcher(value).matches());
  }

  /** Whether the values are numbers with a percent or currency sign. */
  boolean isQuantity() {
    return most(value -> QUANTITY.matcher(value).matches());
  }

  boolean hasFractions() {
    return all(Weights::looksNumeric)
        && distinct.stream().map(CellText::number).anyMatch(x -> !x.isNaN() && x != Math.rint(x));
  }

  /**
   * Whether the values are numbers that rise and never fall, as a record number or a clock does.
   */
  boolean isRising() {
    double last = Double.NEGATIVE_INFINITY;
    for (String value : values) {
      double next = CellText.number(value);
      if (!(next >= last)) {
        return false;
      }
      last = next;
    }
    return distinct.size() > 1;
  }

  /** Whether the values are written as dates or times of day. */
  boolean isCalendar() {
    return all(Profile::spellsTime);
  }

  static boolean spellsTime(String value) {
    return CALENDAR.matcher(value).matches();
  }

  boolean isYears() {
    return values.size() > 1
        && all(value -> CellText.whole(value) >= 1800 && CellText.whole(value) <= 2100);
  }

  /** Whether the values are dates in digits, or Unix times from 1980 on, in any usual unit. */
  boolean isTimestamps() {
    return all(value -> COMPACT_DATE.matcher(value).matches() || isUnixTime(value));
  }

  private static boolean isUnixTime(String value) {
    double time = value.matches("\\d{16,19}") ? Double.parseDouble(value) : CellText.number(value);
    while (time > 1e11) {
      time /= 1000;
    }
    return time > 3.1e8 && time < 2.2e9;
  }

  boolean isTime() {
    return isCalendar() || isYears() || isTimestamps();
  }

  /** Whether the values are true and false, in any usual spelling. */
  boolean isFlag() {
    return all(value -> Flags.isTrue(value) || Flags.isFalse(value) || CellText.isMissing(value));
  }

  /** Whether NA is likelier Namibia or North America than a missing value. */
  boolean isLetterCodes() {
    return CellText.areLetterCodes(distinct);
  }

  /** The share of values that two columns have in common, from 0 to 1: high for an edge's ends. */
  double kinship(Profile other) {
    double shared = (double) distinct.stream().filter(other.distinct::contains).count();
    return shared / Math.max(1, Math.max(distinct.size(), other.distinct.size()));
  }
}
