package org.s3gnd.core.search;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** How a search runs, as opposed to what it looks for. Immutable. */
public final class SearchOptions {
  private static final SearchOptions DEFAULTS = new SearchOptions();

  int threads = 1;
  Executor executor = Runnable::run;
  long timeoutNanos = Long.MAX_VALUE;
  BooleanSupplier cancelled = () -> false;
  long distinctBytes = 1L << 30;
  long cacheBytes = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 16);
  boolean plan;
  int start = -1;
  @Nullable IntPredicate owned;
  @Nullable List<int[]> anchors;
  boolean representativesById;
  long progressNanos = Long.MAX_VALUE;
  Consumer<SearchProgress> progress = unused -> {};

  /** The work between two looks at the clock, the caller and the other threads: some 50 µs. */
  int stepsPerPoll = 1 << 14;

  /**
   * For tests: the methods that the plan may use, whether it uses them at once, and {@link
   * Invariants}.
   */
  Set<Method> methods = EnumSet.allOf(Method.class);

  boolean eager;
  boolean checked;

  private SearchOptions() {}

  /**
   * One thread, no time-out, 1 GB for distinct, and for caches 256 MB or a sixteenth of the heap.
   */
  public static SearchOptions defaults() {
    return DEFAULTS;
  }

  /** Up to {@code count} threads: the caller's and, once the search proves long, the executor's. */
  public SearchOptions withThreads(int count, Executor helpers) {
    SearchOptions copy = copy();
    copy.threads = Math.max(1, count);
    copy.executor = helpers;
    return copy;
  }

  /** Stop after this long, with what was found. */
  public SearchOptions withTimeout(Duration timeout) {
    SearchOptions copy = copy();
    boolean endless = timeout.compareTo(Duration.ofNanos(Long.MAX_VALUE)) >= 0;
    copy.timeoutNanos = endless ? Long.MAX_VALUE : timeout.toNanos();
    return copy;
  }

  /** Stop once this is true. Every thread asks it thousands of times a second. */
  public SearchOptions withCancellation(BooleanSupplier isCancelled) {
    SearchOptions copy = copy();
    copy.cancelled = isCancelled;
    return copy;
  }

  /** The most memory for the vertex sets that a distinct search has seen. */
  public SearchOptions withDistinctBytes(long bytes) {
    SearchOptions copy = copy();
    copy.distinctBytes = bytes;
    return copy;
  }

  /**
   * The most memory for the bounds and adjacency lists that a search keeps. Less only costs time.
   */
  public SearchOptions withCacheBytes(long bytes) {
    SearchOptions copy = copy();
    copy.cacheBytes = bytes;
    return copy;
  }

  /** Also give the plan, and what each filter leaves of each pattern vertex's candidates. */
  public SearchOptions withPlan(boolean wanted) {
    SearchOptions copy = copy();
    copy.plan = wanted;
    return copy;
  }

  /**
   * Start at this pattern vertex, and find only the answers that send it to an owned graph vertex.
   * Searches whose owned vertices divide the graph divide the answers. Not for upToSymmetry.
   */
  public SearchOptions withStart(int patternVertex, IntPredicate isOwned) {
    SearchOptions copy = copy();
    copy.start = patternVertex;
    copy.owned = isOwned;
    return copy;
  }

  /**
   * Find only the answers whose images include all the vertices of some anchor, each once. An
   * anchor is one graph vertex or two. The work depends on their surroundings, not on the graph.
   */
  public SearchOptions withAnchors(List<int[]> vertices) {
    SearchOptions copy = copy();
    copy.anchors = List.copyOf(vertices);
    return copy;
  }

  /**
   * Up to symmetry, choose among equivalent answers by their vertices' ids, so that every version
   * of a graph chooses alike. Otherwise the choice is whichever is quickest.
   */
  public SearchOptions withRepresentativesById(boolean wanted) {
    SearchOptions copy = copy();
    copy.representativesById = wanted;
    return copy;
  }

  /** Report this often. The listener is never called at the same time as itself or the sink. */
  public SearchOptions withProgress(Duration interval, Consumer<SearchProgress> listener) {
    SearchOptions copy = copy();
    copy.progressNanos = interval.toNanos();
    copy.progress = listener;
    return copy;
  }

  /** For tests: makes even a tiny search recruit helpers and split its work. */
  SearchOptions pollingAtEveryStep() {
    SearchOptions copy = copy();
    copy.stepsPerPoll = 1;
    return copy;
  }

  /** For tests: uses these methods and no others, whether or not they pay, and checks each step. */
  SearchOptions forcing(Set<Method> chosen) {
    SearchOptions copy = copy();
    copy.methods = chosen;
    copy.eager = true;
    copy.checked = true;
    return copy;
  }

  private SearchOptions copy() {
    SearchOptions copy = new SearchOptions();
    copy.threads = threads;
    copy.executor = executor;
    copy.timeoutNanos = timeoutNanos;
    copy.cancelled = cancelled;
    copy.distinctBytes = distinctBytes;
    copy.cacheBytes = cacheBytes;
    copy.methods = methods;
    copy.eager = eager;
    copy.checked = checked;
    copy.plan = plan;
    copy.start = start;
    copy.owned = owned;
    copy.anchors = anchors;
    copy.representativesById = representativesById;
    copy.progressNanos = progressNanos;
    copy.progress = progress;
    copy.stepsPerPoll = stepsPerPoll;
    return copy;
  }
}
