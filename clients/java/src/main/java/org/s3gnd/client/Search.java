package org.s3gnd.client;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.MatchBatch;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchSummary;

/**
 * A running search: its answers, read once and lazily, then its summary. The server goes no faster
 * than the answers are read. Close it, best with try-with-resources: closing early cancels the
 * search. One thread reads it; any thread may close it.
 */
public final class Search implements Iterable<Answer>, AutoCloseable {
  private final Responses<SearchResponse> responses;
  private MatchBatch batch = MatchBatch.getDefaultInstance();
  private int place;
  private boolean ended;
  private @Nullable SearchSummary summary;

  Search(Responses<SearchResponse> responses) {
    this.responses = responses;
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
        Match match = batch.getMatches(place++);
        return new Answer(
            match.getScore(),
            batch.getPatternVertexIdsList(),
            match.getVertexIdsList(),
            match.hasExplanation() ? Optional.of(match.getExplanation()) : Optional.empty());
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

  /** Waits for the end of the search, skipping any unread answers, and says how it ended. */
  public SearchSummary summary() {
    while (fill()) {
      place = batch.getMatchesCount();
    }
    if (summary == null) {
      throw Call.broken("a summary");
    }
    return summary;
  }

  /** Cancels the search, unless it has ended. */
  @Override
  public void close() {
    responses.close();
  }

  private boolean fill() {
    while (available() == 0 && !ended) {
      SearchResponse response = responses.next();
      if (response == null) {
        ended = true;
      } else if (response.hasSummary()) {
        summary = response.getSummary();
      } else {
        batch = response.getBatch();
        place = 0;
      }
    }
    return available() > 0;
  }
}
