package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.s3gnd.core.query.PatternDraft.Arrow;

/** Reads the {@code edge} of {@link PatternText}'s grammar. */
final class EdgeParser {
  private final PatternScanner in;

  EdgeParser(PatternScanner in) {
    this.in = in;
  }

  boolean isAtEdge() {
    return in.peek() == '-' || in.peek() == '=' || in.peek() == '<';
  }

  Arrow edge() {
    int start = in.position();
    boolean leftward = in.take('<');
    char stroke = in.peek() == '=' ? '=' : '-';
    in.expect(stroke, "an edge such as -- or <-3-");
    int inside = in.position();
    boolean bracketed = in.take('[');
    List<String> types = bracketed && in.take(':') ? types() : List.of();
    OptionalDouble weight = in.weight();
    OptionalDouble atMost = in.take("..") ? upperBound() : OptionalDouble.empty();
    if (bracketed) {
      closeBracket(types.isEmpty());
    }
    boolean bare = in.position() == inside;
    if (in.peek() == '>' || (leftward && bare && in.peek() == '(')) {
      throw in.error(
          in.position(), "an arrow has two strokes, as in -->, -3-> and <--. Add the second.");
    }
    String closing = "'" + stroke + "' to end the edge";
    in.expect(stroke, bare ? "a weight, '[:' and types, or " + closing : closing);
    if (bare && stroke == '-' && in.weight().isPresent()) {
      throw in.error(inside, "a weight must be at least 0, and stands between the dashes: -3-.");
    }
    boolean rightward = in.take('>');
    if (leftward && rightward) {
      throw in.error(
          start, "an edge has one direction. Write -- for either way, or --> twice for both.");
    }
    return new Arrow(start, leftward, rightward, stroke == '=', types, weight, atMost);
  }

  private List<String> types() {
    List<String> types = new ArrayList<>(List.of(in.name("a type")));
    while (in.take('|')) {
      in.take(':');
      types.add(in.name("a type"));
    }
    return types;
  }

  private OptionalDouble upperBound() {
    OptionalDouble bound = in.weight();
    if (bound.isEmpty()) {
      throw in.expected("the most that the edge may weigh, as in -0..5-");
    }
    return bound;
  }

  private void closeBracket(boolean untyped) {
    if (in.peek() == '*') {
      throw in.error(in.position(), "an edge is one step. Write a longer path with its vertices.");
    }
    in.expect(']', untyped ? "':' and types, a weight, or ']'" : "'|', a weight, or ']'");
  }
}
