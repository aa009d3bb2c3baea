package org.s3gnd.client;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.MatchBatch;
import org.s3gnd.v1.SearchProgress;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.StopReason;
import org.s3gnd.v1.VertexTally;

/**
 * A running search: its answers, read once and lazily, then its summary. The server goes no faster
 * than the answers are read. Close it, best with try-with-resources: closing early cancels the
 * search. One thread reads it; any thread may close it.
 *
 * <p>A time-out ends the answers early, and only {@link #summary} says so. Closing such a search
 * with its summary unread logs a warning.
 */
public final class Search implements Iterable<Answer>, AutoCloseable {
  private final Responses<SearchResponse> responses;
  private final List<VertexTally> tallies = new ArrayList<>();
  private Consumer<SearchProgress> onProgress = progress -> {};
  private MatchBatch batch = MatchBatch.getDefaultInstance();
  private int place;
  private boolean ended;
  private @Nullable SearchSummary summary;
  private volatile boolean timeoutUnseen;

  Search(Responses<SearchResponse> responses) {
    this.responses = responses;
  }

  /**
   * Tells a listener, on the reading thread, what the request's {@code progress_interval} sends.
   */
  public Search onProgress(Consumer<SearchProgress> listener) {
    onProgress = listener;
    return this;
  }

  /** The answers not yet read. Its methods throw {@link S3gndException} if the search fails. */
  @Override
  public Iterator<Answer> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return fill();
      }

      @Override
      public Answer next() {
        if (!fill()) {
          throw new NoSuchElementException();
        }
        return Answer.of(batch.getPatternVertexIdsList(), batch.getMatches(place++));
      }
    };
  }

  /** The answers not yet read. Closing the stream closes the search. */
  public Stream<Answer> stream() {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(iterator(), traits), false)
        .onClose(this::close);
  }

  /** How many answers can be read without waiting for the server. */
  public int available() {
    return batch.getMatchesCount() - place;
  }

  /** Waits for the end of a tally, and gives each vertex's count, the highest first. */
  public List<VertexTally> tallies() {
    skipAnswers();
    return Collections.unmodifiableList(tallies);
  }

  /** Waits for the end of the search, skipping any unread answers, and says how it ended. */
  public SearchSummary summary() {
    skipAnswers();
    timeoutUnseen = false;
    return Objects.requireNonNull(summary);
  }

  /** Cancels the search, unless it has ended. */
  @Override
  public void close() {
    responses.close();
    if (timeoutUnseen) {
      timeoutUnseen = false;
      System.getLogger(Search.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "A search ran out of time, so its result is partial: see summary()");
    }
  }

  private void skipAnswers() {
    while (fill()) {
      place = batch.getMatchesCount();
    }
  }

  private boolean fill() {
    while (available() == 0 && !ended) {
      SearchResponse response = responses.next();
      if (response == null) {
        if (summary == null) {
          throw Call.broken("a summary");
        }
        ended = true;
      } else if (response.hasSummary()) {
        summary = response.getSummary();
        timeoutUnseen = summary.getStopReason() == StopReason.STOP_REASON_TIMEOUT;
      } else if (response.hasProgress()) {
        onProgress.accept(response.getProgress());
      } else if (response.hasTally()) {
        tallies.addAll(response.getTally().getTalliesList());
      } else {
        batch = response.getBatch();
        place = 0;
      }
    }
    return available() > 0;
  }
}
