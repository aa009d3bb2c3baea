package org.s3gnd.server.advice;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.query.PatternText;

/** Recognises an unknown keyword that is an attempt at OR, NOT or AND, and spells it rightly. */
final class OperatorHints {
  private static final int LONGEST = 200;
  private static final Pattern NOT = Pattern.compile("(?i)(?:[!~^¬]|not\\s|-(?=\\p{L}))\\s*(.+)");
  private static final Pattern OR = Pattern.compile("(?i)\\|+|\\sor\\s");
  private static final Pattern AND = Pattern.compile("(?i)&+|\\sand\\s");

  private OperatorHints() {}

  /** A sentence with a space before it, or the empty text if the keyword looks like none. */
  static String of(String role, String keyword) {
    if (keyword.length() > LONGEST) {
      return "";
    }
    String name = PatternText.roleName(role);
    Matcher not = NOT.matcher(keyword);
    boolean negated = not.matches();
    List<String> choices = parts(OR, negated ? not.group(1) : keyword);
    String choice = choices.size() > 1 ? "(" + String.join("|", choices) + ")" : "";
    if (negated && !choices.isEmpty()) {
      String test = "NOT " + name + ":" + (choice.isEmpty() ? choices.get(0) : choice);
      return hint("To rule a keyword out, end the pattern with WHERE " + test + ", or use noneOf.");
    }
    if (!choice.isEmpty()) {
      String test = name + ":" + choice;
      return hint("For one of several, end the pattern with WHERE " + test + ", or use anyOf.");
    }
    List<String> all = parts(AND, keyword);
    if (all.size() > 1) {
      return hint("For all of several, write (" + name + ":" + String.join(",", all) + ").");
    }
    return role.contains("{") && keyword.endsWith("}")
        ? hint("To test a property, end the pattern with WHERE, as in WHERE a.age = 30.")
        : "";
  }

  private static List<String> parts(Pattern operator, String keyword) {
    return operator
        .splitAsStream(keyword.replaceAll("^[\\[{]|[]}]$", ""))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .map(PatternText::name)
        .toList();
  }

  private static String hint(String sentence) {
    return " " + Excerpt.printable(sentence, 2 * LONGEST);
  }
}
