package org.s3gnd.server.formats;

import java.util.regex.Pattern;

/**
 * The apostrophe by which spreadsheets mark a cell as text. It goes before an id that a spreadsheet
 * would run as a formula or that {@link Ids} would take for a number, and before such an id that
 * already has apostrophes, so that removing one always undoes adding one.
 */
final class TextMark {
  private static final Pattern NEEDS_MARK =
      Pattern.compile("(?s)'*+([-=+@].*|\\d++\\.0++|\\d(\\.\\d++)?[eE]\\+\\d\\d)");

  private TextMark() {}

  static String add(String id) {
    return NEEDS_MARK.matcher(id).matches() ? "'" + id : id;
  }

  static String remove(String cell) {
    return cell.startsWith("'") && NEEDS_MARK.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
