package org.s3gnd.server.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.graph.Graph;

/**
 * Suggests what an unknown keyword or id may have meant: the same in another letter case, then a
 * slip of one or two letters, then a text that contains it or is a part of it.
 */
public final class NearSpellings {
  private static final int SUGGESTIONS = 3;

  /** Bounds the time that a mistyped query takes on a huge graph. */
  private static final int MOST_COMPARED = 200_000;

  private static final int LONGEST = 100;

  private record Near(String text, int distance, int frequency) {}

  private NearSpellings() {}

  /** A sentence with a space before it, or the empty text if nothing is near. */
  static String ofKeyword(Graph graph, String keyword) {
    return suggest(
        keyword, graph.keywords().size(), graph.keywords()::get, graph::keywordFrequency);
  }

  /** A sentence with a space before it, or the empty text if nothing is near. */
  public static String ofId(Graph graph, String id) {
    return suggest(id, graph.vertexCount(), graph::id, graph::degree);
  }

  private static String suggest(
      String unknown, int count, IntFunction<String> known, IntUnaryOperator frequency) {
    String wanted = Text.fold(unknown);
    // A number one digit away from another is no slip of the pen.
    if (wanted.length() > LONGEST || wanted.chars().allMatch(Character::isDigit)) {
      return "";
    }
    int slips = wanted.length() <= 2 ? 0 : wanted.length() <= 5 ? 1 : 2;
    DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(slips);
    List<Near> near = new ArrayList<>();
    for (int i = 0; i < Math.min(count, MOST_COMPARED); i++) {
      String text = known.apply(i);
      String folded = Text.fold(text);
      int distance =
          Math.abs(folded.length() - wanted.length()) > slips ? -1 : edits.apply(wanted, folded);
      boolean overlaps =
          slips > 0 && folded.length() > 2 && (folded.contains(wanted) || wanted.contains(folded));
      if (distance >= 0 || overlaps) {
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
