package org.s3gnd.server.watch;

import static org.s3gnd.v1.AnswerChange.ANSWER_CHANGE_ADDED;
import static org.s3gnd.v1.AnswerChange.ANSWER_CHANGE_REMOVED;
import static org.s3gnd.v1.AnswerChange.ANSWER_CHANGE_RESCORED;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Commit;
import org.s3gnd.server.catalog.GraphState;
import org.s3gnd.v1.AnswerChange;

/** Finds one query's events, on the calling thread, within the limits of a watch. */
final class DeltaSearch {
  /** About what a held answer takes on the heap, beside its vertices. */
  private static final int ANSWER_BYTES = 112;

  private static final int ANSWERS_PER_HEAP_CHECK = 1 << 14;

  /** Holds a mapping as a key. Both sides of a commit number their vertices alike. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Mapping(int[] vertices) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Mapping it && Arrays.equals(vertices, it.vertices);
    }

    /** Near vertices have near numbers, which the usual factor of 31 would make collide. */
    @Override
    public int hashCode() {
      int hash = 0;
      for (int vertex : vertices) {
        hash = (hash + vertex) * 0x9e3779b1;
      }
      return hash;
    }
  }

  private final Query query;
  private final Limits limits;
  private final Watcher watcher;
  private final BooleanSupplier cancelled;
  private final SearchOptions options;

  /** Moves on while the watcher has the thread, since waiting for a client is not work. */
  private long deadline;

  private long events;

  DeltaSearch(Query query, Limits limits, Watcher watcher, BooleanSupplier cancelled) {
    this.query = query;
    this.limits = limits;
    this.watcher = watcher;
    this.cancelled = cancelled;
    options =
        SearchOptions.defaults()
            .withRepresentativesById(true)
            .withCancellation(() -> cancelled.getAsBoolean() || System.nanoTime() - deadline > 0);
  }

  Anchors anchors(Commit commit) {
    return Anchors.of(commit, query.pattern());
  }

  /** Tells every answer as added. */
  void tellAll(GraphState state) {
    startClock();
    SearchResult result =
        search(
            state,
            options,
            (mapping, score) -> tell(ANSWER_CHANGE_ADDED, state.graph(), mapping, score));
    requireComplete(
        result, "Finding the present answers", "Narrow the query, or watch for changes only");
  }

  /** Tells what a commit did to the answers, and says whether that was anything. */
  boolean tellChanges(Anchors anchors) {
    startClock();
    long eventsBefore = events;
    GraphState before = anchors.commit().before();
    GraphState after = anchors.commit().after();
    Map<Mapping, Double> former = new LinkedHashMap<>();
    searchAround(
        before,
        anchors.before(),
        after.version(),
        (mapping, score) -> hold(former, mapping, score));
    searchAround(
        after,
        anchors.after(),
        after.version(),
        (mapping, score) -> {
          Double was = former.remove(new Mapping(mapping));
          if (was == null) {
            tell(ANSWER_CHANGE_ADDED, after.graph(), mapping, score);
          } else if (was != score) {
            tell(ANSWER_CHANGE_RESCORED, after.graph(), mapping, score);
          }
        });
    former.forEach(
        (mapping, score) -> tell(ANSWER_CHANGE_REMOVED, before.graph(), mapping.vertices, score));
    return events > eventsBefore;
  }

  private static void hold(Map<Mapping, Double> answers, int[] mapping, double score) {
    answers.put(new Mapping(mapping), score);
    if (answers.size() % ANSWERS_PER_HEAP_CHECK == 0) {
      Heap.require(ANSWERS_PER_HEAP_CHECK * (ANSWER_BYTES + 4L * mapping.length), "this watch");
    }
  }

  private void searchAround(
      GraphState state, List<int[]> anchors, long version, ObjDoubleConsumer<int[]> found) {
    if (anchors.isEmpty()) {
      return;
    }
    long most = limits.get(Limit.WATCH_ANSWERS);
    long[] count = {0};
    SearchResult result =
        search(
            state,
            options.withAnchors(anchors),
            (mapping, score) -> {
              if (++count[0] > most) {
                throw overrun(
                    "The batch of version " + version + " touches more answers",
                    Limit.WATCH_ANSWERS,
                    "Narrow the query");
              }
              found.accept(mapping, score);
            });
    requireComplete(result, "The batch of version " + version, "Narrow the query");
  }

  private SearchResult search(GraphState state, SearchOptions how, ObjDoubleConsumer<int[]> found) {
    return state
        .searcher()
        .search(
            query,
            how,
            batch -> {
              for (int i = 0; i < batch.size(); i++) {
                found.accept(batch.mapping(i), batch.score(i));
              }
            });
  }

  private void tell(AnswerChange change, Graph graph, int[] mapping, double score) {
    long began = System.nanoTime();
    watcher.event(change, graph, mapping, score);
    deadline += System.nanoTime() - began;
    events++;
  }

  private void startClock() {
    deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(limits.getInt(Limit.WATCH_TIME));
  }

  private void requireComplete(SearchResult result, String work, String remedy) {
    if (!result.complete()) {
      throw cancelled.getAsBoolean()
          ? Watch.cancellation()
          : overrun(work + " took this watch longer", Limit.WATCH_TIME, remedy);
    }
  }

  private EngineException overrun(String excess, Limit limit, String remedy) {
    return new EngineException(
        Reason.WATCH_OVERRUN,
        "%s than the limit of %s. %s, or raise that limit of the server."
            .formatted(excess, limits.describe(limit), remedy));
  }
}
