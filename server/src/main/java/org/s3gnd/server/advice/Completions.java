package org.s3gnd.server.advice;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.s3gnd.core.Text;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.StringTable;
import org.s3gnd.v1.Completion;

/**
 * The keywords, types or ids that contain a text in any case: the text itself, then those that
 * start with it, then the others. The highest counts come first, and among equals the oldest.
 */
public final class Completions {
  /** Above the rank of any {@link StringTable.Occurrence}. */
  private static final int SAME_CASE = StringTable.Occurrence.values().length;

  private record Found(int rank, int count, int index) {}

  private static final Comparator<Found> WORST_FIRST =
      Comparator.comparingInt(Found::rank)
          .thenComparingInt(Found::count)
          .thenComparingInt(found -> -found.index);

  private Completions() {}

  public static List<Completion> ofKeyword(Graph graph, String text, int limit) {
    IntUnaryOperator count = graph::keywordFrequency;
    return best(graph.keywords(), k -> count.applyAsInt(k) > 0, count, text, limit);
  }

  public static List<Completion> ofType(Graph graph, String text, int limit) {
    IntUnaryOperator count = graph::typeFrequency;
    return best(graph.types(), type -> count.applyAsInt(type) > 0, count, text, limit);
  }

  public static List<Completion> ofId(Graph graph, String text, int limit) {
    return best(graph.ids(), vertex -> !graph.isRemoved(vertex), graph::degree, text, limit);
  }

  @SuppressWarnings("EnumOrdinal")
  private static List<Completion> best(
      StringTable table, IntPredicate inUse, IntUnaryOperator counts, String text, int limit) {
    String written = Text.normalize(text);
    PriorityQueue<Found> best = new PriorityQueue<>(WORST_FIRST);
    table.search(
        text,
        (occurrence, index) -> {
          boolean same =
              occurrence == StringTable.Occurrence.WHOLE && table.get(index).equals(written);
          int rank = same ? SAME_CASE : occurrence.ordinal();
          int count = counts.applyAsInt(index);
          Found worst = best.size() < limit ? null : best.peek();
          boolean better =
              worst == null || (rank != worst.rank ? rank > worst.rank : count > worst.count);
          if (better && inUse.test(index)) {
            best.add(new Found(rank, count, index));
            if (best.size() > limit) {
              best.remove();
            }
          }
        });
    return best.stream()
        .sorted(WORST_FIRST.reversed())
        .map(f -> Completion.newBuilder().setText(table.get(f.index)).setCount(f.count).build())
        .toList();
  }
}
