package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list in one cell, as JSON, Python or NumPy prints it: {@code ['a', "b", 3]}. */
final class ListLiteral {
  private static final String OPENERS = "[({";
  private static final String CLOSERS = "])}";

  private final String text;
  private final int end;
  private int next = 1;

  private ListLiteral(String text) {
    this.text = text;
    end = text.length() - 1;
  }

  /** The items, or null if the cell is no list: "[draft]" and "(none)" are plain text. */
  static @Nullable List<String> parse(String cell) {
    int bracket = cell.length() < 2 ? -1 : OPENERS.indexOf(cell.charAt(0));
    if (bracket < 0 || cell.charAt(cell.length() - 1) != CLOSERS.charAt(bracket)) {
      return cell.equals("set()") ? List.of() : null;
    }
    return new ListLiteral(cell).items();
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
    boolean bare = false;
    while (next < end) {
      char c = text.charAt(next);
      if (c == ',' || Character.isWhitespace(c)) {
        next++;
        continue;
      }
      boolean quoted = c == '\'' || c == '"';
      String item = quoted ? quotedItem(c) : bareItem();
      if (item == null) {
        return null;
      }
      bare |= !quoted && !item.matches("[-\\d.]+");
      items.add(item);
    }
    return bare && (items.size() == 1 || text.charAt(0) != '[') ? null : items;
  }

  private @Nullable String bareItem() {
    int start = next;
    while (next < end && text.charAt(next) != ',') {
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
