package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;

/**
 * A list in one cell, as JSON, Python, NumPy, R, PostgreSQL or Kuzu prints it: {@code ['a', "b",
 * 3]}, {@code c("a", "b")}, {@code {a,b}}.
 */
final class ListLiteral {
  private static final String OPENERS = "[({";
  private static final String CLOSERS = "])}";
  private static final Pattern EMPTY_CALL =
      Pattern.compile("(set|list|c)\\(\\)|(character|integer|numeric|logical)\\(0\\)");
  private static final Pattern CALL =
      Pattern.compile(
          "(?s)(?:c|list)\\((\".*|[\\d., ]++)\\)|(?:array|frozenset|list)\\([\\[{](.*)[\\]}](?:,\\s*dtype=[^()]*)?\\)");
  private static final Pattern NUMBERS = Pattern.compile("[-\\d.\\s]++");

  private final String text;
  private final int end;
  private final boolean known;
  private int next = 1;

  private ListLiteral(String text, boolean known) {
    this.text = text;
    this.known = known;
    end = text.length() - 1;
  }

  /** The items, or null if the cell is no list: "[draft]" and "(none)" are plain text. */
  static @Nullable List<String> parse(String cell) {
    return parse(cell, false);
  }

  /** As {@link #parse}, for a column that is known to hold lists. */
  static @Nullable List<String> parseAnyList(String cell) {
    return parse(cell, !cell.startsWith("("));
  }

  /**
   * Whether a column with these cells holds lists: all are in brackets, or most and one clearly.
   */
  static boolean areLists(Collection<String> cells) {
    if (cells.stream().limit(100).allMatch(cell -> parseAnyList(cell) == null)) {
      return false;
    }
    List<String> present = cells.stream().filter(cell -> !CellText.isMissing(cell)).toList();
    long lists = present.stream().filter(cell -> parseAnyList(cell) != null).count();
    return lists > 0
        && (lists == present.size()
            || (lists * 2 > present.size()
                && present.stream().anyMatch(cell -> parse(cell) != null)));
  }

  private static @Nullable List<String> parse(String cell, boolean known) {
    int bracket = cell.length() < 2 ? -1 : CLOSERS.indexOf(cell.charAt(cell.length() - 1));
    if (bracket < 0) {
      return null;
    }
    if (cell.charAt(0) != OPENERS.charAt(bracket)) {
      Matcher call = CALL.matcher(cell);
      if (call.matches()) {
        return new ListLiteral(
                "[" + Objects.requireNonNullElse(call.group(1), call.group(2)) + "]", true)
            .items();
      }
      return EMPTY_CALL.matcher(cell).matches() ? List.of() : null;
    }
    List<String> names = Dictionaries.keywordsIn(cell);
    return names != null ? names : new ListLiteral(cell, known).items();
  }

  /** The items as JSON, with every character escaped that XML or a terminal would not pass. */
  static String format(List<String> items) {
    StringBuilder out = new StringBuilder("[");
    for (String item : items) {
      out.append(out.length() > 1 ? ",\"" : "\"");
      for (int i = 0; i < item.length(); i++) {
        char c = item.charAt(i);
        if (isUnprintable(c)) {
          out.append(String.format("\\u%04x", (int) c));
        } else {
          out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
        }
      }
      out.append('"');
    }
    return out.append(']').toString();
  }

  static boolean isUnprintable(int c) {
    return Character.isISOControl(c) || c == 0xfffe || c == 0xffff;
  }

  private @Nullable List<String> items() {
    List<String> items = new ArrayList<>();
    int count = 0;
    boolean bare = false;
    while (next < end) {
      char c = text.charAt(next);
      if (isSeparator(c) || Character.isWhitespace(c)) {
        next++;
        continue;
      }
      boolean quoted = c == '\'' || c == '"';
      String item = quoted ? quotedItem(c) : bareItem();
      if (item == null) {
        return null;
      }
      count++;
      if (quoted) {
        items.add(item);
      } else if (NUMBERS.matcher(item).matches()) {
        items.addAll(List.of(item.split("\\s+", -1)));
      } else {
        bare = true;
        // Among bare words NA may be a code; R, which means a missing value by it, quotes words.
        if (!CellText.isMissing(item) || (item.equals("NA") && text.indexOf('"') < 0)) {
          items.add(item);
        }
      }
    }
    return !known && bare && (count == 1 || text.charAt(0) != '[') ? null : items;
  }

  private boolean isSeparator(char c) {
    return c == ',' || (known && (c == ';' || c == '|'));
  }

  private @Nullable String bareItem() {
    int start = next;
    while (next < end && !isSeparator(text.charAt(next))) {
      if ("[];|".indexOf(text.charAt(next++)) >= 0) {
        return null;
      }
    }
    return text.substring(start, next).strip();
  }

  private @Nullable String quotedItem(char quote) {
    StringBuilder item = new StringBuilder();
    next++;
    while (next < end) {
      char c = text.charAt(next++);
      if (c == quote) {
        return item.toString();
      }
      int meant = c == '\\' && next < end ? escaped(text.charAt(next++)) : c;
      if (!Character.isValidCodePoint(meant)) {
        return null;
      }
      item.appendCodePoint(meant);
    }
    return null;
  }

  private int escaped(char letter) {
    return switch (letter) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'x' -> hex(2);
      case 'u' -> hex(4);
      case 'U' -> hex(8);
      default -> letter;
    };
  }

  private int hex(int digits) {
    next += digits;
    try {
      return next > end ? -1 : Integer.parseInt(text, next - digits, next, 16);
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
