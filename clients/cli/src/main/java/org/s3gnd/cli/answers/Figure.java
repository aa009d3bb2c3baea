package org.s3gnd.cli.answers;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;

/** A pattern or a match, as something to draw. */
record Figure(List<Node> nodes, List<EdgeLine> edges) {

  /**
   * A box of two lines.
   *
   * @param id the pattern vertex's id, which edges name
   */
  record Node(String id, String title, String subtitle) {}

  static Figure of(Pattern pattern) {
    List<Node> nodes = new ArrayList<>();
    for (Pattern.Vertex vertex : pattern.vertices()) {
      String title = vertex.id() + (vertex.pin() == null ? "" : " = " + vertex.pin());
      nodes.add(new Node(vertex.id(), title, demands(vertex)));
    }
    return new Figure(nodes, pattern.edges().stream().map(EdgeLine::of).toList());
  }

  static Figure of(Answer answer, Shown shown) {
    Findings findings = Findings.of(answer);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < answer.vertexIds().size(); i++) {
      String id = answer.patternVertexIds().get(i);
      List<String> parts = new ArrayList<>(List.of(id));
      if (findings.neighborDifference(i) > 0) {
        parts.add("ND " + Text.brief(findings.neighborDifference(i)));
      }
      parts.addAll(shown.values(answer, i));
      findings.unmetWishes(id).forEach(wish -> parts.add("lacks " + wish.getKeyword()));
      parts.removeIf(String::isEmpty);
      nodes.add(new Node(id, answer.vertexIds().get(i), String.join(" · ", parts)));
    }
    return new Figure(nodes, findings.edges());
  }

  private static String demands(Pattern.Vertex vertex) {
    List<String> parts = new ArrayList<>(vertex.keywords());
    vertex.anyOf().forEach(group -> parts.add(String.join(" or ", group)));
    vertex.noneOf().forEach(keyword -> parts.add("not " + keyword));
    vertex.conditions().forEach(condition -> parts.add(PatternText.print(condition)));
    vertex.wishes().forEach(wish -> parts.add("prefers " + wish.keyword()));
    return parts.isEmpty() ? "any keywords" : String.join(", ", parts);
  }

  /** The place in {@link #nodes} of an edge's end. */
  int indexOf(String id) {
    return nodes.stream().map(Node::id).toList().indexOf(id);
  }

  /** Printable text cut to about this many columns, since one long id must not swamp a drawing. */
  static String clipped(String text, int columns) {
    String shown = Text.printable(text);
    if (Text.width(shown) <= columns) {
      return shown;
    }
    int end = 0;
    while (Text.width(shown.substring(0, end)) < columns - 1) {
      end = shown.offsetByCodePoints(end, 1);
    }
    return shown.substring(0, end) + "…";
  }
}
