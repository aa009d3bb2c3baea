package org.s3gnd.server.catalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.Limit;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;

/**
 * The batches that wait for one graph's writer. One thread at a time takes all that have gathered
 * as a group, so those that arrive during a sync share the next.
 */
final class UpdateQueue {
  private static final int GROUP_BYTES = 1 << 20;

  /** What a waiting call costs beside its message. */
  private static final int CALL_BYTES = 1024;

  /** One batch, and what came of it. */
  static final class Entry {
    final UpdateRequest request;
    final UpdateSequence sequence;
    private final CompletableFuture<UpdateResponse> answer = new CompletableFuture<>();
    private final long bytes;
    private @Nullable UpdateResponse response;
    private @Nullable Throwable refusal;

    private Entry(UpdateRequest request, UpdateSequence sequence) {
      this.request = request;
      this.sequence = sequence;
      bytes = (long) CALL_BYTES + request.getSerializedSize();
    }

    void accept(UpdateResponse response) {
      this.response = response;
    }

    void refuse(Throwable refusal) {
      this.refusal = refusal;
      sequence.abandon();
    }
  }

  private final Resources resources;
  private final Consumer<List<Entry>> writer;
  private final AtomicLong queuedBytes;
  private final Queue<Entry> waiting = new ArrayDeque<>();
  private boolean draining;

  /** The writer accepts or refuses each entry of a group, or throws to refuse them all. */
  UpdateQueue(Resources resources, Consumer<List<Entry>> writer) {
    this.resources = resources;
    this.writer = writer;
    queuedBytes = resources.activity().queuedBytes;
  }

  /** Never blocks. The future completes on the writer's thread. */
  synchronized CompletableFuture<UpdateResponse> add(
      UpdateRequest request, UpdateSequence sequence) {
    if (!waiting.isEmpty() && queuedBytes.get() >= resources.limits().get(Limit.QUEUED_UPDATES)) {
      throw new EngineException(
          Reason.SERVER_BUSY,
          "The server is busy: the batches that wait are at their limit of %s. Try again shortly."
              .formatted(resources.limits().describe(Limit.QUEUED_UPDATES)));
    }
    Entry entry = new Entry(request, sequence);
    if (!draining) {
      try {
        resources.threads().execute(this::drain);
      } catch (RejectedExecutionException e) {
        throw Catalog.stopping();
      }
      draining = true;
    }
    waiting.add(entry);
    queuedBytes.addAndGet(entry.bytes);
    return entry.answer;
  }

  private void drain() {
    for (List<Entry> group = nextGroup(); !group.isEmpty(); group = nextGroup()) {
      try {
        writer.accept(group);
      } catch (RuntimeException | Error e) {
        group.forEach(entry -> entry.refuse(e));
      }
      for (Entry entry : group) {
        if (entry.refusal != null) {
          entry.answer.completeExceptionally(entry.refusal);
        } else {
          entry.answer.complete(entry.response);
        }
      }
    }
  }

  private synchronized List<Entry> nextGroup() {
    List<Entry> group = new ArrayList<>();
    long bytes = 0;
    while (bytes < GROUP_BYTES && !waiting.isEmpty()) {
      Entry entry = waiting.remove();
      group.add(entry);
      bytes += entry.bytes;
    }
    queuedBytes.addAndGet(-bytes);
    draining = !group.isEmpty();
    return group;
  }
}
