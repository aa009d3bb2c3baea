package org.s3gnd.cli.answers;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.PatternVertex;

/** A pattern or a match, as something to draw. */
record Figure(List<Node> nodes, List<Tie> ties) {

  /**
   * A box of two lines.
   *
   * @param id the pattern vertex's id, which ties name
   */
  record Node(String id, String title, String subtitle) {}

  static Figure of(Pattern pattern) {
    List<Node> nodes = new ArrayList<>();
    for (PatternVertex vertex : pattern.getVerticesList()) {
      String title = vertex.getId() + (vertex.getPin().isEmpty() ? "" : " = " + vertex.getPin());
      String keywords = String.join(", ", vertex.getKeywordsList());
      nodes.add(new Node(vertex.getId(), title, keywords.isEmpty() ? "any keywords" : keywords));
    }
    return new Figure(nodes, Tie.of(pattern));
  }

  static Figure of(Answer answer) {
    List<Tie> ties = Tie.of(answer);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < answer.vertexIds().size(); i++) {
      String id = answer.patternVertexIds().get(i);
      double difference = Tie.neighborDifference(answer, ties, i);
      String subtitle = difference > 0 ? id + " · ND " + Text.brief(difference) : id;
      nodes.add(new Node(id, answer.vertexIds().get(i), subtitle));
    }
    return new Figure(nodes, ties);
  }

  /** The place in {@link #nodes} of a tie's end. */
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
