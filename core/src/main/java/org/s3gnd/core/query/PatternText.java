package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.query.PatternDraft.Arrow;
import org.s3gnd.core.query.PatternDraft.Role;

/**
 * The text form of a pattern, such as {@code (dev:java) -[:reviews 3]-> (ux) WHERE ux.age > 30}.
 *
 * <pre>
 * pattern = ["MATCH"] chain { [";" | ","] (chain | absent) } [where] [prefer] [";"]
 * chain   = vertex { edge vertex }
 * vertex  = "(" [word] [":" [word {"," word}]] ["@" word] ")"
 * edge    = ["&lt;"] ("-" detail "-" | "=" detail "=") ["&gt;"]
 * detail  = range | "[" [":" name {"|" name}] range "]"
 * range   = [number] [".." number]
 * absent  = "NOT" "(" word ")" edge "(" word ")"
 * where   = "WHERE" test {"AND" test}
 * test    = absent | ["NOT"] name ":" choice | name "." name comparison (number | quoted)
 * choice  = name | "(" name {"|" name} ")"
 * prefer  = "PREFER" name ":" name [number] {"," name ":" name [number]}
 * </pre>
 *
 * A word may hold spaces and most signs, so no operator can stand inside a vertex. A name may not.
 */
public final class PatternText {
  private final PatternScanner in;
  private final PatternDraft draft;
  private final EdgeParser edges;

  private PatternText(String text) {
    in = new PatternScanner(text);
    draft = new PatternDraft(in);
    edges = new EdgeParser(in);
  }

  /**
   * The pattern that the text stands for. Vertices are in order of first mention.
   *
   * @throws EngineException INVALID_PATTERN, with the column, and the offset in its details
   */
  public static Pattern parse(String text) {
    return new PatternText(text).pattern();
  }

  /** Text that parses to this pattern, but for the weight of a forbidden edge, which is idle. */
  public static String print(Pattern pattern) {
    return new PatternPrinter(pattern).text();
  }

  /** A keyword, type or property as a clause spells it: in quotes if it needs them. */
  public static String name(String name) {
    return PatternPrinter.name(name);
  }

  /** A vertex's id as a clause spells it. */
  public static String roleName(String id) {
    return PatternPrinter.roleName(id);
  }

  /** A condition without its vertex, as in {@code age >= 30}. */
  public static String print(Condition condition) {
    return PatternPrinter.condition(condition);
  }

  private Pattern pattern() {
    ClauseParser clauses = new ClauseParser(in, draft);
    in.takeWord("MATCH");
    do {
      if (in.takeWord("NOT")) {
        clauses.forbiddenEdge();
      } else {
        chain();
      }
      boolean separated = in.take(';') || in.take(',');
      if (!separated && in.peek() != '(' && !in.isAtWord("NOT") && !isPastChains()) {
        throw in.expected("an edge such as -3- or --, ';', WHERE or PREFER");
      }
    } while (!isPastChains());
    draft.nameTheRest();
    clauses.clauses();
    return draft.build();
  }

  private boolean isPastChains() {
    return in.peek() == PatternScanner.END || in.isAtWord("WHERE") || in.isAtWord("PREFER");
  }

  private void chain() {
    Role left = vertex();
    while (edges.isAtEdge()) {
      Arrow arrow = edges.edge();
      Role right = vertex();
      draft.link(left, arrow, right, /* forbidden= */ false);
      left = right;
    }
  }

  private Role vertex() {
    int start = in.position();
    in.expect('(', "a vertex such as (name:keyword)");
    Role role = draft.declare(start, Text.normalize(in.word()));
    String more = "':' and keywords, '@' and an id, or ')'";
    if (in.take(':')) {
      List<String> keywords = keywords();
      if (!role.keywords.isEmpty() && !Set.copyOf(keywords).equals(Set.copyOf(role.keywords))) {
        throw describedTwice(start, role, "other keywords");
      }
      role.keywords.clear();
      role.keywords.addAll(keywords);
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
        if (in.peek() == '(') {
          throw in.error(
              in.position(), "alternatives come after the edges, as in WHERE a:(java|go).");
        }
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
