package org.s3gnd.core;

import java.util.List;
import java.util.stream.Collectors;

/** Users' text as it appears inside a message. */
public final class Excerpt {
  private static final int MOST_CHARS = 60;
  private static final int MOST_ITEMS = 20;

  private Excerpt() {}

  /** The text in quotes, cut short, with control characters spelled out. */
  public static String of(String text) {
    return "'" + printable(text, MOST_CHARS) + "'";
  }

  /** The first few texts, each quoted, with commas between. */
  public static String of(List<String> texts) {
    String shown =
        texts.stream().limit(MOST_ITEMS).map(Excerpt::of).collect(Collectors.joining(", "));
    return texts.size() > MOST_ITEMS ? shown + ", ..." : shown;
  }

  public static String printable(String text, int mostChars) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .limit(mostChars)
        .forEach(
            c -> {
              if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                out.append(String.format("\\u%04x", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return text.codePointCount(0, text.length()) > mostChars ? out + "..." : out.toString();
  }
}
