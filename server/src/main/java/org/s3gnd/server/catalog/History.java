package org.s3gnd.server.catalog;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphEditor;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.store.LogReader;
import org.s3gnd.server.store.LoggedBatch;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.PartName;
import org.s3gnd.server.store.StoredFile;

/**
 * Makes one graph's past versions again, from a base and its logs.
 *
 * <p>A replay costs a copy of the graph's edges, and after an outage all watches come back at once.
 * So replayed versions form a chain of {@link Step}s, which those who come shortly after share. A
 * chain keeps as much as may wait for one subscription. Who falls further behind begins another.
 */
final class History {
  private static final int SHARED_SECONDS = 30;

  private final long maxWeight;

  /** The start of the latest chain. */
  private @Nullable Step shared;

  History(Limits limits) {
    maxWeight = limits.get(Limit.WATCH_LAG);
  }

  /** Reads the commits from a version that the logs of {@code present} reach, up to that one. */
  synchronized Cursor open(GraphVersion present, long version) {
    Manifest manifest = present.manifest();
    Step start = shared;
    if (start == null
        || start.state.version() > version
        || start.state.version() < manifest.oldestVersion()) {
      start = replayTo(present, version);
      share(start);
    }
    Cursor cursor = new Cursor(new Batches(manifest, start.state.version()), start, present);
    try {
      cursor.skipTo(version);
      return cursor;
    } catch (RuntimeException | Error e) {
      cursor.close();
      throw e;
    }
  }

  private void share(Step start) {
    shared = start;
    long version = start.state.version();
    CompletableFuture.delayedExecutor(SHARED_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> forget(version));
  }

  private synchronized void forget(long version) {
    if (shared != null && shared.state.version() == version) {
      shared = null;
    }
  }

  private Step replayTo(GraphVersion present, long version) {
    Manifest manifest = present.manifest();
    boolean previous = version < manifest.baseVersion();
    Graph base =
        previous
            ? Part.ofGraph(manifest.require(PartName.PREVIOUS_GRAPH), null).get()
            : present.generation.graph.get();
    Searcher searcher =
        previous ? Searcher.overPostingLists(base) : present.generation.postingLists().searcher();
    Replay replay = new Replay(base);
    try (Batches batches =
        new Batches(manifest, previous ? manifest.oldestVersion() : manifest.baseVersion())) {
      for (LoggedBatch batch = batches.next(version);
          batch != null;
          batch = batches.next(version)) {
        replay.add(batch);
      }
    }
    GraphEditor editor = replay.editor();
    GraphState state = GraphState.of(present.graphId(), version, editor.graph(), searcher);
    return new Step(new Chain(editor), state, null);
  }

  /** An editor, and the latest steps that it made. Only who extends its last step uses it. */
  private static final class Chain {
    private record Link(Step from, long weight) {}

    final GraphEditor editor;
    private final Queue<Link> links = new ArrayDeque<>();
    private long weight;

    Chain(GraphEditor editor) {
      this.editor = editor;
    }

    /** Cuts the oldest links, or whoever stays behind would keep every later version in memory. */
    void link(Step from, Step to, long linkWeight, long maxWeight) {
      while (weight > maxWeight) {
        Link oldest = links.remove();
        oldest.from.next = null;
        weight -= oldest.weight;
      }
      links.add(new Link(from, linkWeight));
      weight += linkWeight;
      from.next = to;
    }
  }

  /** One version of a chain. */
  private final class Step {
    final GraphState state;
    final @Nullable Commit arrival;
    volatile @Nullable Step next;

    /** Set while this is its last step, whose state is that of the editor. */
    private @Nullable Chain chain;

    Step(Chain chain, GraphState state, @Nullable Commit arrival) {
      this.chain = chain;
      this.state = state;
      this.arrival = arrival;
    }

    /** Everyone passes the same batch: the first that follows this version. */
    synchronized Step next(LoggedBatch batch) {
      Step following = next;
      if (following == null) {
        Chain own = chain != null ? chain : new Chain(new GraphEditor(state.graph()));
        chain = null;
        Commit commit = Commit.of(state, batch.version(), own.editor.apply(Changes.of(batch)));
        following = new Step(own, commit.after(), commit);
        own.link(this, following, Subscription.Queued.of(commit).weight(), maxWeight);
      }
      return following;
    }
  }

  /** One subscription's place in the past. The caller keeps the files from being deleted. */
  static final class Cursor implements AutoCloseable {
    private final Batches batches;
    private final long end;
    private Step step;

    /** Later than the step's own where the versions between were new models or indexes. */
    private GraphState state;

    private Cursor(Batches batches, Step step, GraphVersion present) {
      this.batches = batches;
      this.step = step;
      state = step.state;
      end = present.number();
    }

    GraphState state() {
      return state;
    }

    /** The next commit, or null once the present is reached. */
    @Nullable Commit next() {
      return nextUpTo(end);
    }

    @Override
    public void close() {
      batches.close();
    }

    private void skipTo(long version) {
      while (state.version() < version) {
        nextUpTo(version);
      }
    }

    private @Nullable Commit nextUpTo(long last) {
      long version = state.version() + 1;
      if (version > last) {
        return null;
      }
      LoggedBatch batch = batches.next(version);
      Commit commit = Commit.ofNoChange(state, version);
      if (batch != null) {
        step = step.next(batch);
        Commit made = Objects.requireNonNull(step.arrival);
        commit = new Commit(state, made.after(), made.vertices(), made.pairs());
      }
      state = commit.after();
      return commit;
    }
  }

  /** The batches after some version: from the previous log as far as need be, then the present. */
  private static final class Batches implements AutoCloseable {
    private @Nullable LogReader reader;
    private @Nullable StoredFile following;
    private @Nullable LoggedBatch ahead;
    private long passed;

    Batches(Manifest manifest, long after) {
      passed = after;
      following = manifest.part(PartName.LOG);
      if (after < manifest.baseVersion()) {
        reader = LogReader.open(manifest.require(PartName.PREVIOUS_LOG), LogReader.START);
      }
    }

    /** The next batch, unless it is later than {@code last}. */
    @Nullable LoggedBatch next(long last) {
      // The logs overlap by the batches that came during the compaction.
      while (ahead == null || ahead.version() <= passed) {
        ahead = reader == null ? null : reader.next();
        if (ahead == null) {
          close();
          if (following == null) {
            return null;
          }
          reader = LogReader.open(following, LogReader.START);
          following = null;
        }
      }
      if (ahead.version() > last) {
        return null;
      }
      passed = ahead.version();
      return ahead;
    }

    @Override
    public void close() {
      if (reader != null) {
        reader.close();
        reader = null;
      }
    }
  }
}
