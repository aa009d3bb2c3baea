package org.s3gnd.cli.answers;

import static org.s3gnd.cli.terminal.Text.brief;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.ExtraEdge;
import org.s3gnd.v1.MatchExplanation;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.PatternEdge;

/** A line between two pattern vertices: what the pattern wants there, and what a match has. */
record Tie(String source, String target, Kind kind, double wanted, double found) {

  /** The allowance of a search's own test against its threshold. */
  private static final double ROUNDING = 1e-9;

  enum Kind {
    /** A pattern's edge. */
    WANTED,
    /** A pattern's edge that every match must have. */
    REQUIRED,
    /** At least as strong as wanted, but for rounding. */
    HELD,
    WEAK,
    MISSING,
    /** A graph edge that the pattern does not ask for. */
    EXTRA
  }

  static List<Tie> of(Pattern pattern) {
    List<Tie> ties = new ArrayList<>();
    for (PatternEdge edge : pattern.getEdgesList()) {
      Kind kind = edge.getRequired() ? Kind.REQUIRED : Kind.WANTED;
      double weight = edge.hasWeight() ? edge.getWeight() : 1;
      ties.add(new Tie(edge.getSource(), edge.getTarget(), kind, weight, 0));
    }
    return ties;
  }

  static List<Tie> of(Answer answer) {
    MatchExplanation explanation = answer.explanation().orElseThrow();
    List<Tie> ties = new ArrayList<>();
    for (EdgeExplanation edge : explanation.getEdgesList()) {
      boolean weak = edge.getShortfall() > ROUNDING * Math.min(1, edge.getWanted());
      Kind kind = !edge.hasFound() ? Kind.MISSING : weak ? Kind.WEAK : Kind.HELD;
      ties.add(
          new Tie(edge.getSource(), edge.getTarget(), kind, edge.getWanted(), edge.getFound()));
    }
    for (ExtraEdge edge : explanation.getExtraEdgesList()) {
      ties.add(new Tie(edge.getSource(), edge.getTarget(), Kind.EXTRA, 0, edge.getWeight()));
    }
    return ties;
  }

  /** The weak and missing ties in words; empty for a perfect match. */
  static String flaws(List<Tie> ties) {
    return ties.stream()
        .filter(Tie::isFlaw)
        .map(tie -> tie.ends() + " " + tie.label())
        .collect(Collectors.joining(", "));
  }

  /** An answer's score for people: 0 where all that falls short is rounding. */
  static String score(Answer answer, List<Tie> ties) {
    return ties.stream().anyMatch(Tie::isFlaw) ? brief(answer.score()) : "0";
  }

  /** The ND of an answer's vertex, by its place: 0 where all that falls short is rounding. */
  static double neighborDifference(Answer answer, List<Tie> ties, int vertex) {
    String id = answer.patternVertexIds().get(vertex);
    return ties.stream()
            .anyMatch(tie -> tie.isFlaw() && (tie.source.equals(id) || tie.target.equals(id)))
        ? answer.explanation().orElseThrow().getNeighborDifferences(vertex)
        : 0;
  }

  private boolean isFlaw() {
    return kind == Kind.WEAK || kind == Kind.MISSING;
  }

  private String ends() {
    return source + "–" + target;
  }

  /** The few words that fit on a drawn line. */
  String label() {
    return switch (kind) {
      case WANTED -> brief(wanted);
      case REQUIRED -> brief(wanted) + " required";
      case HELD, EXTRA -> brief(found);
      case WEAK -> weight(found) + " of " + weight(wanted);
      case MISSING -> "missing";
    };
  }

  /** Everything about the tie. */
  String sentence() {
    return ends()
        + ": "
        + switch (kind) {
          case WANTED, REQUIRED -> "wanted " + label();
          case HELD, WEAK -> "wanted " + weight(wanted) + ", found " + weight(found);
          case MISSING -> "wanted " + brief(wanted) + ", missing";
          case EXTRA -> "not in the pattern, found " + brief(found);
        };
  }

  /** One of the two weights, in full where a weak tie would otherwise read "2 of 2". */
  private String weight(double weight) {
    return kind == Kind.WEAK && brief(found).equals(brief(wanted))
        ? BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString()
        : brief(weight);
  }
}
