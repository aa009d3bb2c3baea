package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;

/**
 * Parses the text form of a pattern, such as {@code (dev:java,sql) -3- (ux:design)}.
 *
 * <pre>
 * pattern = chain { [";" | ","] chain } [";"]
 * chain   = vertex { edge vertex }
 * vertex  = "(" [word] [":" [word {"," word}]] ["@" word] ")"
 * edge    = "-" [number] "-"  |  "=" [number] "="
 * </pre>
 */
public final class PatternText {
  /** A vertex, as far as the text has described it. */
  private static final class Role {
    String name;
    List<String> keywords = List.of();
    @Nullable String pin;

    Role(String name) {
      this.name = name;
    }
  }

  private record Tie(Role source, Role target, double weight, boolean required) {}

  private final PatternScanner in;
  private final List<Role> roles = new ArrayList<>();
  private final List<Tie> ties = new ArrayList<>();

  private PatternText(String text) {
    in = new PatternScanner(text);
  }

  /**
   * The pattern that the text stands for. Vertices are in order of first mention.
   *
   * @throws EngineException INVALID_PATTERN, with the column
   */
  public static Pattern parse(String text) {
    return new PatternText(text).pattern();
  }

  private Pattern pattern() {
    do {
      chain();
      if (!in.take(';') && !in.take(',') && in.peek() != '(' && in.peek() != PatternScanner.END) {
        throw in.expected("an edge such as -3- or --, or ';'");
      }
    } while (in.peek() != PatternScanner.END);
    int serial = 0;
    for (Role role : roles) {
      while (role.name.isEmpty()) {
        String name = "_" + ++serial;
        role.name = named(name) == null ? name : "";
      }
    }
    return new Pattern(
        roles.stream().map(r -> new Pattern.Vertex(r.name, r.keywords, r.pin)).toList(),
        ties.stream()
            .map(t -> new Pattern.Edge(t.source.name, t.target.name, t.weight, t.required))
            .toList());
  }

  private void chain() {
    Role source = vertex();
    while (in.peek() == '-' || in.peek() == '=') {
      int start = in.position();
      char stroke = (char) in.peek();
      double weight = edge(stroke);
      Role target = vertex();
      add(start, new Tie(source, target, weight, stroke == '='));
      source = target;
    }
  }

  private double edge(char stroke) {
    in.take(stroke);
    int start = in.position();
    Double weight = in.number();
    if (weight != null && weight.isInfinite()) {
      throw in.error(start, "a weight must be finite.");
    }
    String closing = "'" + stroke + "' to end the edge";
    if (in.peek() != '>') {
      in.expect(stroke, weight == null ? "a weight, or " + closing : closing);
    }
    if (in.peek() == '>') {
      throw in.error(in.position(), "edges have no direction. Write -- or -3-, without '>'.");
    }
    if (weight == null && stroke == '-' && in.number() != null) {
      throw in.error(start, "a weight must be at least 0, and stands between the dashes: -3-.");
    }
    return weight == null ? 1 : weight;
  }

  private void add(int start, Tie tie) {
    if (tie.source.equals(tie.target)) {
      throw in.error(start, "this edge joins a vertex to itself. Give the other end its own name.");
    }
    Set<Role> ends = Set.of(tie.source, tie.target);
    if (ties.stream().anyMatch(t -> ends.contains(t.source) && ends.contains(t.target))) {
      throw in.error(start, "these two vertices have an edge already. List it once.");
    }
    ties.add(tie);
  }

  private Role vertex() {
    int start = in.position();
    in.expect('(', "a vertex such as (name:keyword)");
    Role role = role(start, Text.normalize(in.word()));
    String more = "':' and keywords, '@' and an id, or ')'";
    if (in.take(':')) {
      List<String> keywords = keywords();
      if (!role.keywords.isEmpty() && !Set.copyOf(keywords).equals(Set.copyOf(role.keywords))) {
        throw describedTwice(start, role, "other keywords");
      }
      role.keywords = keywords;
      more = "',' or ')' (put quotes around a keyword that has any of ( ) , : @ \")";
    }
    if (in.take('@')) {
      String pin = required("the id of a graph vertex");
      if (role.pin != null && !role.pin.equals(pin)) {
        throw describedTwice(start, role, "another pin");
      }
      role.pin = pin;
      more = "')' (put quotes around an id that has any of ( ) , : @ \")";
    }
    in.expect(')', more);
    return role;
  }

  private List<String> keywords() {
    List<String> keywords = new ArrayList<>();
    if (in.peek() != ')' && in.peek() != '@') {
      do {
        keywords.add(required("a keyword"));
      } while (in.take(','));
    }
    return keywords;
  }

  private String required(String what) {
    String word = Text.normalize(in.word());
    if (word.isEmpty()) {
      throw in.expected(what);
    }
    return word;
  }

  private Role role(int start, String name) {
    Role role = name.isEmpty() ? null : named(name);
    if (role == null) {
      if (roles.size() == Pattern.MAX_VERTICES) {
        throw in.error(start, "a pattern has at most " + Pattern.MAX_VERTICES + " vertices.");
      }
      role = new Role(name);
      roles.add(role);
    }
    return role;
  }

  private @Nullable Role named(String name) {
    return roles.stream().filter(role -> role.name.equals(name)).findFirst().orElse(null);
  }

  private EngineException describedTwice(int start, Role role, String what) {
    return in.error(
        start,
        Excerpt.of(role.name)
            + " was given "
            + what
            + " before. Write its name alone to mean the"
            + " same vertex, or give this one another name.");
  }
}
