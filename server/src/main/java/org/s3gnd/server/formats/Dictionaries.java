package org.s3gnd.server.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dictionaries in one cell, as Python or JSON prints them: {@code {'weight': 3}}. */
final class Dictionaries {
  /** The entries that say what an object is called, in order of preference. */
  static final List<String> NAMES =
      List.of("name", "display_name", "keyword", "label", "title", "term", "tag", "text");

  private static final Pattern ENTRY =
      Pattern.compile(
          "[{,]\\s*+['\"]([^'\"]++)['\"]\\s*+:\\s*+(?:np\\.\\w++\\()?('[^']*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|[^,})]*+)");
  private static final Pattern START = Pattern.compile("\\{\\s*+(['\"][^'\"]++['\"]\\s*+:|\\}$)");
  private static final Pattern OBJECT = Pattern.compile("\\{[^{}]*+\\}");

  private Dictionaries() {}

  static boolean isOne(String cell) {
    return START.matcher(cell).lookingAt();
  }

  static Map<String, String> entries(String dictionary) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (Matcher entry = ENTRY.matcher(dictionary); entry.find(); ) {
      String value = entry.group(2).strip();
      List<String> quoted =
          value.startsWith("'") || value.startsWith("\"")
              ? ListLiteral.parse("[" + value + "]")
              : null;
      entries.putIfAbsent(entry.group(1), quoted == null ? value : String.join("", quoted));
    }
    return entries;
  }

  /** The names in a list of objects, or a dictionary's name or else its keys; null for the rest. */
  static @Nullable List<String> keywordsIn(String cell) {
    if (isOne(cell)) {
      Map<String, String> entries = entries(cell);
      return entries.containsKey("name") ? List.of(nameIn(entries)) : List.copyOf(entries.keySet());
    }
    if (!cell.startsWith("[") || !isOne(cell.substring(1).stripLeading())) {
      return null;
    }
    return OBJECT.matcher(cell).results().map(object -> nameIn(entries(object.group()))).toList();
  }

  private static String nameIn(Map<String, String> entries) {
    return NAMES.stream()
        .filter(entries::containsKey)
        .findFirst()
        .map(entries::get)
        .orElseGet(() -> entries.values().stream().findFirst().orElse(""));
  }
}
