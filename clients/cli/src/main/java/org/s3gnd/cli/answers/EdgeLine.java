package org.s3gnd.cli.answers;

import static org.s3gnd.cli.terminal.Text.brief;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.v1.Direction;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.ExtraEdge;

/**
 * A line between two pattern vertices: what the pattern wants there, and what a match has.
 *
 * @param directed it is an arrow from source to target
 * @param type that of the edge found or else those wanted; empty for none
 */
record EdgeLine(
    String source,
    String target,
    boolean directed,
    String type,
    Kind kind,
    double wanted,
    OptionalDouble atMost,
    double found) {

  /** The allowance of a search's own test against its threshold. */
  private static final double ROUNDING = 1e-9;

  enum Kind {
    /** A pattern's edge. */
    WANTED,
    /** A pattern's edge that every match must have. */
    REQUIRED,
    /** A pattern's edge that no match has. */
    FORBIDDEN,
    /** At least as strong as wanted, but for rounding. */
    HELD,
    WEAK,
    MISSING,
    /** A graph edge that the pattern does not ask for. */
    EXTRA
  }

  static EdgeLine of(Pattern.Edge edge) {
    return new EdgeLine(
        edge.source(),
        edge.target(),
        edge.directed(),
        String.join("|", edge.types()),
        edge.forbidden() ? Kind.FORBIDDEN : edge.required() ? Kind.REQUIRED : Kind.WANTED,
        edge.weight(),
        edge.atMost(),
        0);
  }

  static EdgeLine of(EdgeExplanation edge) {
    boolean weak = edge.getShortfall() > ROUNDING * Math.min(1, edge.getWanted());
    Kind absent = edge.getForbidden() ? Kind.FORBIDDEN : Kind.MISSING;
    boolean incoming = edge.getFoundDirection() == Direction.DIRECTION_INCOMING;
    return new EdgeLine(
        incoming ? edge.getTarget() : edge.getSource(),
        incoming ? edge.getSource() : edge.getTarget(),
        edge.getDirected() || edge.getFoundDirection() != Direction.DIRECTION_UNSPECIFIED,
        edge.hasFound() ? edge.getFoundType() : String.join("|", edge.getTypesList()),
        !edge.hasFound() ? absent : weak ? Kind.WEAK : Kind.HELD,
        edge.getWanted(),
        edge.hasAtMost() ? OptionalDouble.of(edge.getAtMost()) : OptionalDouble.empty(),
        edge.getFound());
  }

  static EdgeLine of(ExtraEdge edge) {
    return new EdgeLine(
        edge.getSource(),
        edge.getTarget(),
        edge.getDirected(),
        edge.getType(),
        Kind.EXTRA,
        0,
        OptionalDouble.empty(),
        edge.getWeight());
  }

  boolean isFlaw() {
    return kind == Kind.WEAK || kind == Kind.MISSING;
  }

  String ends() {
    return source + (directed ? "→" : "–") + target;
  }

  /** The few words that fit on a drawn line. */
  String label() {
    return (type.isEmpty() ? "" : type + " ")
        + switch (kind) {
          case WANTED -> range();
          case REQUIRED -> range() + " required";
          case FORBIDDEN -> forbidden();
          case HELD, EXTRA -> brief(found);
          case WEAK -> weight(found) + " of " + weight(wanted);
          case MISSING -> "missing";
        };
  }

  /** Everything about the edge. */
  String sentence() {
    return ends()
        + (type.isEmpty() ? ": " : " " + type + ": ")
        + switch (kind) {
          case WANTED -> "wanted " + range();
          case REQUIRED -> "wanted " + range() + " required";
          case FORBIDDEN -> forbidden();
          case HELD, WEAK -> "wanted " + range() + ", found " + weight(found);
          case MISSING -> "wanted " + range() + ", missing";
          case EXTRA -> "not in the pattern, found " + brief(found);
        };
  }

  private String range() {
    return weight(wanted) + (atMost.isPresent() ? " to " + brief(atMost.getAsDouble()) : "");
  }

  private String forbidden() {
    return "forbidden" + (atMost.isPresent() ? " up to " + brief(atMost.getAsDouble()) : "");
  }

  /** One of the two weights, in full where a weak edge would otherwise read "2 of 2". */
  private String weight(double weight) {
    return kind == Kind.WEAK && brief(found).equals(brief(wanted))
        ? BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString()
        : brief(weight);
  }
}
