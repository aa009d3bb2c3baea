package org.s3gnd.core.search;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.search.SearchResult.Stop;

/** Whether one search's threads should stop, and why. The first reason given stands. */
final class SearchControl {
  final SearchOptions options;

  private final long began = System.nanoTime();
  private volatile Stop stop = Stop.COMPLETE;

  /** Held while the caller's sink or listener runs. */
  private final Object output = new Object();

  private volatile long nextReport;
  private volatile @Nullable Supplier<SearchProgress> progress;

  SearchControl(SearchOptions options) {
    this.options = options;
    nextReport = options.progressNanos;
  }

  void reportFrom(Supplier<SearchProgress> source) {
    progress = source;
  }

  /** The same sink, never called while the progress is being reported. */
  MatchSink guarded(MatchSink sink) {
    return batch -> {
      synchronized (output) {
        sink.accept(batch);
      }
    };
  }

  /** Whether the time is up or the caller gone. Unlike {@link #poll}, this stops nothing. */
  boolean isDue() {
    return options.cancelled.getAsBoolean() || System.nanoTime() - began >= options.timeoutNanos;
  }

  /** Whether four fifths of the time are gone. */
  boolean nearlyOutOfTime() {
    return System.nanoTime() - began >= options.timeoutNanos / 5 * 4;
  }

  Stop stop() {
    return stop;
  }

  boolean stopped() {
    return stop != Stop.COMPLETE;
  }

  synchronized void stopFor(Stop reason) {
    if (!stopped()) {
      stop = reason;
    }
  }

  /** Asks the caller and the clock, and says whether to stop. */
  boolean poll() {
    long elapsed = System.nanoTime() - began;
    if (elapsed >= nextReport) {
      report(elapsed);
    }
    if (options.cancelled.getAsBoolean()) {
      stopFor(Stop.CANCELLED);
    } else if (elapsed >= options.timeoutNanos) {
      stopFor(Stop.TIMEOUT);
    }
    return stopped();
  }

  private void report(long elapsed) {
    Supplier<SearchProgress> source = progress;
    synchronized (output) {
      if (source != null && elapsed >= nextReport) {
        nextReport = Counts.sum(elapsed, options.progressNanos);
        options.progress.accept(source.get());
      }
    }
  }
}
