package org.s3gnd.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The matcher pushes and Spark pulls, so a search runs on a thread of its own, a few batches ahead
 * of the task. Closing the stream interrupts that thread.
 */
final class AnswerStream implements Iterator<Row>, AutoCloseable {
  private static final int BATCHES_AHEAD = 4;

  /** An empty batch ends the stream. */
  private final BlockingQueue<List<Row>> batches = new ArrayBlockingQueue<>(BATCHES_AHEAD);

  private final Thread thread;
  private volatile @Nullable Throwable failure;
  private Iterator<Row> batch = Collections.emptyIterator();
  private boolean ended;

  /** Starts a search, which hands over batches that are not empty. */
  AnswerStream(Consumer<Consumer<List<Row>>> search) {
    thread = new Thread(() -> produce(search), "s3gnd-matcher");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public boolean hasNext() {
    if (!ended && !batch.hasNext()) {
      try {
        batch = batches.take().iterator();
      } catch (InterruptedException e) {
        throw interrupted();
      }
      ended = !batch.hasNext();
    }
    if (ended && failure != null) {
      throw new IllegalStateException("the search failed: " + failure.getMessage(), failure);
    }
    return !ended;
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return batch.next();
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void produce(Consumer<Consumer<List<Row>>> search) {
    try {
      search.accept(this::put);
    } catch (Throwable e) {
      failure = e;
    }
    try {
      batches.put(List.of());
    } catch (InterruptedException e) {
      // Closed: nobody waits for the end.
    }
  }

  private void put(List<Row> rows) {
    try {
      batches.put(rows);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the task was stopped");
  }
}
