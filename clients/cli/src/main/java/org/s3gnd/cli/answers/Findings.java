package org.s3gnd.cli.answers;

import static org.s3gnd.cli.terminal.Text.brief;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.ExtraEdge;
import org.s3gnd.v1.MatchExplanation;
import org.s3gnd.v1.UnmetWish;

/** An answer's explanation, for people. What falls short only by rounding counts as whole. */
record Findings(Answer answer, List<EdgeLine> edges, List<UnmetWish> unmetWishes) {

  /** An answer without an explanation must be one that is known to be perfect. */
  static Findings of(Answer answer) {
    if (answer.explanation().isEmpty()) {
      return new Findings(answer, List.of(), List.of());
    }
    MatchExplanation explanation = answer.explanation().get();
    List<EdgeLine> edges = new ArrayList<>();
    for (EdgeExplanation edge : explanation.getEdgesList()) {
      edges.add(EdgeLine.of(edge));
    }
    for (ExtraEdge edge : explanation.getExtraEdgesList()) {
      edges.add(EdgeLine.of(edge));
    }
    return new Findings(answer, edges, explanation.getUnmetWishesList());
  }

  boolean isPerfect() {
    for (EdgeLine edge : edges) {
      if (edge.isFlaw()) {
        return false;
      }
    }
    return unmetWishes.isEmpty();
  }

  boolean lacksAnEdge() {
    return edges.stream().anyMatch(edge -> edge.kind() == EdgeLine.Kind.MISSING);
  }

  /** The weak and missing edges and the unmet wishes in words; empty for a perfect match. */
  String flaws() {
    StringJoiner flaws = new StringJoiner(", ");
    for (EdgeLine edge : edges) {
      if (edge.isFlaw()) {
        flaws.add(edge.ends() + " " + edge.label());
      }
    }
    unmetWishes.forEach(wish -> flaws.add(lack(wish)));
    return flaws.toString();
  }

  /** One for each edge and unmet wish. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    edges.forEach(edge -> sentences.add(edge.sentence()));
    unmetWishes.forEach(wish -> sentences.add(lack(wish) + ": costs " + brief(wish.getWeight())));
    return sentences;
  }

  String score() {
    return isPerfect() ? "0" : brief(answer.score());
  }

  /** For example: score 0, strength 12. */
  String standing() {
    return "score "
        + score()
        + (answer.strength().isPresent()
            ? ", strength " + brief(answer.strength().getAsDouble())
            : "");
  }

  /** The ND of a vertex, by its place in the pattern. */
  double neighborDifference(int vertex) {
    String id = answer.patternVertexIds().get(vertex);
    boolean flawed =
        !unmetWishes(id).isEmpty()
            || edges.stream()
                .anyMatch(e -> e.isFlaw() && (e.source().equals(id) || e.target().equals(id)));
    return flawed ? answer.explanation().orElseThrow().getNeighborDifferences(vertex) : 0;
  }

  List<UnmetWish> unmetWishes(String patternVertexId) {
    return unmetWishes.stream()
        .filter(w -> w.getPatternVertexId().equals(patternVertexId))
        .toList();
  }

  private static String lack(UnmetWish wish) {
    return wish.getPatternVertexId() + " lacks " + wish.getKeyword();
  }
}
