package org.s3gnd.core.query;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.s3gnd.core.query.Pattern.Edge;
import org.s3gnd.core.query.Pattern.Vertex;

/**
 * Writes a pattern in {@link PatternText}'s grammar, keeping the order of its vertices and edges.
 * The text numbers vertices by first mention, so one that an edge would reach too early has those
 * before it declared alone first.
 */
final class PatternPrinter {
  private static final Predicate<String> BARE =
      java.util.regex.Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_#+/.-]*")
          .asMatchPredicate();

  private final Pattern pattern;
  private final StringBuilder text = new StringBuilder();
  private final List<String> tests = new ArrayList<>();

  /** The vertices below this number have been mentioned. */
  private int mentioned;

  /** The vertex that the last chain ends at, or -1 if it cannot go on. */
  private int last = -1;

  PatternPrinter(Pattern pattern) {
    this.pattern = pattern;
  }

  String text() {
    List<Edge> edges = pattern.edges();
    int trailing = edges.size();
    while (trailing > 0 && edges.get(trailing - 1).forbidden()) {
      trailing--;
    }
    edges.subList(0, trailing).forEach(this::append);
    declareBelow(pattern.size());

    List<String> wishes = new ArrayList<>();
    for (Vertex vertex : pattern.vertices()) {
      addTests(vertex);
      for (Wish wish : vertex.wishes()) {
        String weight = wish.weight() == 1 ? "" : " " + number(wish.weight());
        wishes.add(roleName(vertex.id()) + ":" + name(wish.keyword()) + weight);
      }
    }
    edges.subList(trailing, edges.size()).forEach(edge -> tests.add(absent(edge)));
    return text
        + (tests.isEmpty() ? "" : " WHERE " + String.join(" AND ", tests))
        + (wishes.isEmpty() ? "" : " PREFER " + String.join(", ", wishes));
  }

  private void append(Edge edge) {
    int source = pattern.indexOf(edge.source());
    int target = pattern.indexOf(edge.target());
    if (edge.forbidden()) {
      declareBelow(Math.max(source, target) + 1);
      text.append("; ").append(absent(edge));
      last = -1;
      return;
    }
    boolean leftward =
        edge.directed()
            && source != last
            && (target == last || (target < source && source >= mentioned));
    int left = leftward ? target : source;
    int right = leftward ? source : target;
    boolean inTurn = right <= mentioned || (right == left + 1 && left >= mentioned);
    declareBelow(inTurn ? left : Math.max(left, right));
    if (last != left) {
      begin(left);
    }
    text.append(' ').append(arrow(edge, leftward)).append(' ');
    mention(right);
  }

  private void declareBelow(int vertex) {
    while (mentioned < vertex) {
      begin(mentioned);
    }
  }

  private void begin(int vertex) {
    text.append(text.isEmpty() ? "" : "; ");
    mention(vertex);
  }

  private void mention(int number) {
    Vertex vertex = pattern.vertices().get(number);
    text.append('(').append(name(vertex.id()));
    if (number == mentioned) {
      mentioned++;
      String pin = vertex.pin();
      text.append(vertex.keywords().isEmpty() ? "" : ":" + names(vertex.keywords(), ","))
          .append(pin == null ? "" : " @" + name(pin));
    }
    text.append(')');
    last = number;
  }

  private void addTests(Vertex vertex) {
    String role = roleName(vertex.id());
    vertex.conditions().forEach(condition -> tests.add(role + "." + condition(condition)));
    vertex.anyOf().forEach(group -> tests.add(role + ":(" + names(group, "|") + ")"));
    vertex.noneOf().forEach(keyword -> tests.add("NOT " + role + ":" + name(keyword)));
  }

  private static String absent(Edge edge) {
    return "NOT (%s) %s (%s)"
        .formatted(name(edge.source()), arrow(edge, /* leftward= */ false), name(edge.target()));
  }

  private static String arrow(Edge edge, boolean leftward) {
    boolean bounded = edge.atMost().isPresent();
    boolean weighed = !edge.forbidden() && (bounded || edge.weight() != 1);
    String detail =
        (weighed ? number(edge.weight()) : "")
            + (bounded ? ".." + number(edge.atMost().getAsDouble()) : "");
    if (!edge.types().isEmpty()) {
      detail = "[:" + names(edge.types(), "|") + (detail.isEmpty() ? "" : " ") + detail + "]";
    }
    String stroke = edge.required() ? "=" : "-";
    String line = stroke + detail + stroke;
    return leftward ? "<" + line : edge.directed() ? line + ">" : line;
  }

  static String condition(Condition condition) {
    String sign =
        switch (condition.comparison()) {
          case EQUAL -> " = ";
          case NOT_EQUAL -> " <> ";
          case LESS -> " < ";
          case AT_MOST -> " <= ";
          case GREATER -> " > ";
          case AT_LEAST -> " >= ";
        };
    Object value = condition.value();
    return name(condition.property())
        + sign
        + (value instanceof Double number ? number(number) : quoted((String) value));
  }

  private static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  private static String names(List<String> names, String between) {
    return names.stream().map(PatternPrinter::name).collect(joining(between));
  }

  static String roleName(String id) {
    return id.contains(".") ? quoted(id) : name(id);
  }

  static String name(String name) {
    return BARE.test(name) ? name : quoted(name);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
