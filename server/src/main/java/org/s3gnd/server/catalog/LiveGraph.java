package org.s3gnd.server.catalog;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.server.store.Manifest;

/**
 * One graph, from its load until it is replaced or dropped: its current version, and who changes or
 * follows it. Readers take no lock. Whatever makes a version holds {@link #exclusively the lock}.
 */
final class LiveGraph {
  final Resources resources;
  final Writer writer;
  final Compactor compactor;
  final History history;
  final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

  /** Fair, or a busy writer would keep a compaction from ever finishing. */
  private final ReentrantLock lock = new ReentrantLock(true);

  /** The graph is one holder of its generation, until it ends. */
  private volatile GraphVersion current;

  private volatile @Nullable EngineException end;

  /** Whether the manifest in place may yet be lost to a power cut. Guarded by the lock. */
  private boolean unsynced;

  LiveGraph(Resources resources, GraphVersion first, boolean unsynced) {
    this.resources = resources;
    this.current = first;
    this.unsynced = unsynced;
    history = new History(resources.limits());
    writer = new Writer(this);
    compactor = new Compactor(this);
  }

  /** The current version, which lasts only while the lock is held. */
  GraphVersion current() {
    return current;
  }

  String name() {
    return current.info.getName();
  }

  /** The current version, for the caller to close, or null once the graph is gone. */
  @Nullable GraphVersion tryAcquire() {
    while (end == null) {
      GraphVersion version = current;
      if (version.generation.tryRetain()) {
        return version;
      }
    }
    return null;
  }

  GraphVersion acquire() {
    GraphVersion version = tryAcquire();
    if (version == null) {
      throw superseded();
    }
    return version;
  }

  /** Runs under the lock, or throws if the graph is gone. */
  <T> T exclusively(Supplier<T> action) {
    lock.lock();
    try {
      requireAlive();
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  void requireAlive() {
    if (end != null) {
      throw superseded();
    }
  }

  boolean isAlive() {
    return end == null;
  }

  /** Makes current a version that batches made. Needs the lock. */
  void advance(GraphVersion next) {
    current = next;
  }

  /** Passes versions that are current to the subscriptions. Needs the lock. */
  void announce(List<Commit> commits) {
    List<Subscription.Queued> queued = commits.stream().map(Subscription.Queued::of).toList();
    subscriptions.forEach(subscription -> subscription.offer(queued));
  }

  /**
   * Puts a new manifest in place and makes its version current, or throws and changes nothing.
   * Needs the lock. {@link #settle} must follow.
   *
   * @return the version that was current
   */
  GraphVersion publish(Generation generation, Part<Graph> graph) {
    GraphVersion old = current;
    GraphVersion next = new GraphVersion(generation, graph);
    Commit commit;
    try {
      commit =
          subscriptions.isEmpty() || next.number() == old.number()
              ? null
              : Commit.ofNoChange(old.state(old.number(), old.graph()), next.number());
      resources.directory().publish(generation.manifest);
    } catch (RuntimeException | Error e) {
      generation.release();
      throw e;
    }
    unsynced = true;
    current = next;
    if (commit != null) {
      announce(List.of(commit));
    }
    return old;
  }

  /** Old files may go only once the manifest that frees them is sure to outlive a power cut. */
  void settle(GraphVersion old) {
    try (old) {
      requireSynced();
      old.generation.markObsolete(current.generation.manifest);
    }
  }

  /** No batch may be acknowledged in a log whose manifest could still be lost. Needs the lock. */
  void requireSynced() {
    if (unsynced) {
      resources.directory().sync();
      unsynced = false;
    }
  }

  /**
   * Ends the graph, unless {@code removal} throws. Its last version is then the caller's to close.
   *
   * @param removal runs under the lock, and takes the graph out of the catalog
   */
  <T> T end(EngineException why, Supplier<T> removal) {
    return exclusively(
        () -> {
          T result = removal.get();
          end = why;
          writer.close();
          subscriptions.forEach(subscription -> subscription.end(why));
          return result;
        });
  }

  /** The manifest of the next version, for a model or an index to be set in. Needs the lock. */
  Manifest nextManifest() {
    return current
        .manifest()
        .with(current.info.toBuilder().setVersion(current.number() + 1).build());
  }

  /** The refusal of work that began on something which has since been replaced. */
  EngineException superseded() {
    EngineException why = end;
    return why != null && why.reason() == Reason.CANCELLED ? why : conflict(name());
  }

  static EngineException conflict(String name) {
    return new EngineException(
        Reason.CONFLICT,
        "Another call changed graph '%s' while this one ran, so this result was dropped. Try again."
            .formatted(name));
  }
}
