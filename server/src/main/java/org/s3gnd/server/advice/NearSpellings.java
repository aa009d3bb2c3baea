package org.s3gnd.server.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.VertexProperties;

/**
 * Suggests what an unknown name may have meant: the same in another letter case, then a slip of one
 * or two letters, then a text that contains it or is a part of it.
 */
public final class NearSpellings {
  private static final int SUGGESTIONS = 3;

  /** Bounds the time that a mistyped query takes on a huge graph. */
  private static final int MOST_COMPARED = 200_000;

  private static final int COMPARED_PER_POLL = 1024;
  private static final int LONGEST = 100;

  private record Near(String text, int distance, int frequency) {}

  /**
   * Each suggestion is a pass over the vocabulary or the ids, so only the first few names get one.
   */
  private int passesLeft = 5;

  private final Graph graph;
  private final BooleanSupplier outOfTime;

  /** Each method gives a sentence with a space before it, or the empty text if nothing is near. */
  NearSpellings(Graph graph, BooleanSupplier outOfTime) {
    this.graph = graph;
    this.outOfTime = outOfTime;
  }

  /** A sentence with a space before it, or the empty text if nothing is near. */
  public static String ofId(Graph graph, String id) {
    return new NearSpellings(graph, () -> false).id(id);
  }

  String id(String id) {
    return suggest(
        id, graph.vertexCount(), graph::id, v -> graph.isRemoved(v) ? 0 : 1 + graph.degree(v));
  }

  String keyword(String keyword) {
    return suggest(
        keyword, graph.keywords().size(), graph.keywords()::get, graph::keywordFrequency);
  }

  String type(String type) {
    return suggest(type, graph.types().size(), graph.types()::get, graph::typeFrequency);
  }

  String property(String name) {
    VertexProperties properties = graph.properties();
    return suggest(name, properties.columnCount(), properties::name, properties::frequency);
  }

  /** A text of frequency 0 is no longer in the graph. */
  private String suggest(
      String unknown, int count, IntFunction<String> known, IntUnaryOperator frequency) {
    String wanted = Text.fold(unknown);
    // A number one digit away from another is no slip of the pen.
    if (wanted.length() > LONGEST
        || wanted.chars().allMatch(Character::isDigit)
        || passesLeft-- <= 0) {
      return "";
    }
    int slips = wanted.length() <= 2 ? 0 : wanted.length() <= 5 ? 1 : 2;
    DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(slips);
    List<Near> near = new ArrayList<>();
    for (int i = 0; i < Math.min(count, MOST_COMPARED); i++) {
      if (i % COMPARED_PER_POLL == 0 && outOfTime.getAsBoolean()) {
        return "";
      }
      String text = known.apply(i);
      String folded = Text.fold(text);
      int distance =
          Math.abs(folded.length() - wanted.length()) > slips ? -1 : edits.apply(wanted, folded);
      boolean overlaps =
          slips > 0 && folded.length() > 2 && (folded.contains(wanted) || wanted.contains(folded));
      if ((distance >= 0 || overlaps) && frequency.applyAsInt(i) > 0) {
        near.add(new Near(text, distance < 0 ? slips + 1 : distance, frequency.applyAsInt(i)));
      }
    }
    String best =
        near.stream()
            .sorted(Comparator.comparingInt(Near::distance).thenComparingInt(n -> -n.frequency))
            .limit(SUGGESTIONS)
            .map(n -> Excerpt.of(n.text))
            .collect(Collectors.joining(" or "));
    return best.isEmpty() ? "" : " Did you mean " + best + "?";
  }
}
