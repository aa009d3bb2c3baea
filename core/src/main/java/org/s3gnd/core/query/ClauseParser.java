package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.Text;
import org.s3gnd.core.query.Condition.Comparison;
import org.s3gnd.core.query.PatternDraft.Arrow;
import org.s3gnd.core.query.PatternDraft.Role;

/** Reads the WHERE and PREFER clauses of {@link PatternText}'s grammar. */
final class ClauseParser {
  private final PatternScanner in;
  private final PatternDraft draft;

  ClauseParser(PatternScanner in, PatternDraft draft) {
    this.in = in;
    this.draft = draft;
  }

  /** Reads to the end of the text. */
  void clauses() {
    String more = "WHERE or PREFER";
    if (in.takeWord("WHERE")) {
      do {
        test();
      } while (in.takeWord("AND"));
      more = "AND or PREFER";
    }
    if (in.takeWord("PREFER")) {
      do {
        wish();
      } while (in.take(',') || in.takeWord("AND"));
      more = "a weight, or ',' and another wish";
    }
    if (in.isAtWord("OR")) {
      throw in.error(
          in.position(), "only keywords have alternatives, and they are written a:(java|go).");
    }
    in.take(';');
    if (in.peek() != PatternScanner.END) {
      throw in.expected(more);
    }
  }

  /** What follows NOT, where that is an edge. */
  void forbiddenEdge() {
    Role left = reference();
    Arrow arrow = new EdgeParser(in).edge();
    if (arrow.required()) {
      throw in.error(
          arrow.position(), "an edge cannot be forbidden and required. Write it with -.");
    }
    if (arrow.weight().isPresent()) {
      throw in.error(
          arrow.position(), "NOT forbids an edge however weak it is. Leave the weight out.");
    }
    draft.link(left, arrow, reference(), /* forbidden= */ true);
  }

  private Role reference() {
    in.expect('(', "a vertex such as (name)");
    int start = in.position();
    Role role = draft.refer(start, Text.normalize(in.word()));
    in.expect(')', "')', as a vertex after NOT has only its name");
    return role;
  }

  private void test() {
    int start = in.position();
    boolean negated = in.takeWord("NOT");
    if (in.peek() == '(') {
      if (!negated) {
        throw in.error(start, "only NOT takes an edge here. Write a wanted edge before WHERE.");
      }
      forbiddenEdge();
      return;
    }
    Role role = role();
    if (in.take(':')) {
      keywords(role, negated != in.take('!'));
      return;
    }
    in.expect('.', "':' and a keyword, or '.' and a property");
    if (negated) {
      throw in.error(start, "write the opposite comparison in place of NOT.");
    }
    role.conditions.add(new Condition(in.name("a property"), comparison(), in.value()));
  }

  private void keywords(Role role, boolean negated) {
    int start = in.position();
    boolean grouped = in.take('(');
    List<String> keywords = new ArrayList<>();
    do {
      keywords.add(in.name("a keyword"));
    } while (in.take('|'));
    if (grouped) {
      in.expect(')', "'|' or ')'");
    } else if (negated && keywords.size() > 1) {
      throw in.error(start, "put brackets around what is ruled out, as in NOT a:(bot|guest).");
    }
    if (negated) {
      role.noneOf.addAll(keywords);
    } else if (grouped || keywords.size() > 1) {
      role.anyOf.add(keywords);
    } else {
      role.keywords.addAll(keywords);
    }
  }

  private Comparison comparison() {
    if (in.take("<>") || in.take("!=")) {
      return Comparison.NOT_EQUAL;
    }
    if (in.take("<=")) {
      return Comparison.AT_MOST;
    }
    if (in.take(">=")) {
      return Comparison.AT_LEAST;
    }
    if (in.take("==") || in.take('=')) {
      return Comparison.EQUAL;
    }
    if (in.take('<')) {
      return Comparison.LESS;
    }
    in.expect('>', "one of = <> < <= > >=");
    return Comparison.GREATER;
  }

  private void wish() {
    Role role = role();
    in.expect(':', "':' and a keyword");
    role.wishes.add(new Wish(in.name("a keyword"), in.weight().orElse(1)));
  }

  private Role role() {
    int start = in.position();
    return draft.refer(start, in.roleName());
  }
}
