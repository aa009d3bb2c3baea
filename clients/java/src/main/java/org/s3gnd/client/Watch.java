package org.s3gnd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.WatchEvent;
import org.s3gnd.v1.WatchRequest;
import org.s3gnd.v1.WatchResponse;
import org.s3gnd.v1.WatchServiceGrpc;

/**
 * An open watch: the present answers as its first {@link Delta}, then one for each later mark,
 * until it is closed. One thread reads it; any thread may close it, which ends the iteration.
 *
 * <p>Once the server has answered, a lost connection is made again for as long as it takes, and the
 * watch goes on from its last mark. Events are held back until their mark has come, so none is
 * missed or delivered twice. Where the server cannot go on from the mark, reading throws with
 * {@code ERROR_REASON_MARK_EXPIRED}: forget the answers, and open a new watch.
 */
public final class Watch implements Iterable<Delta>, AutoCloseable {
  private final Channel channel;
  private final CallOptions options;
  private final Backoff backoff;
  private WatchRequest request;
  private volatile Call<WatchRequest, WatchResponse> call;
  private Consumer<S3gndException> onDisconnect = failure -> {};
  private @Nullable WatchResponse first;
  private @Nullable Delta ready;
  private boolean connected;

  Watch(Channel channel, CallOptions options, WatchRequest request, int retries) {
    this.channel = channel;
    this.options = options;
    this.request = request;
    backoff = new Backoff(retries, options.getDeadline());
    call = Call.ask(channel, WatchServiceGrpc.getWatchMethod(), options, request);
  }

  /** Tells a listener, on the reading thread, each time that a working connection is lost. */
  public Watch onDisconnect(Consumer<S3gndException> listener) {
    onDisconnect = listener;
    return this;
  }

  /** The deltas not yet read. Its methods wait, and throw {@link S3gndException} on a failure. */
  @Override
  public Iterator<Delta> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return peek() != null;
      }

      @Override
      public Delta next() {
        Delta delta = peek();
        if (delta == null) {
          throw new NoSuchElementException();
        }
        ready = null;
        return delta;
      }
    };
  }

  /** Unknown keywords, types and properties. Waits for the first delta, and leaves it unread. */
  public List<String> warnings() {
    return first().getWarningsList();
  }

  /**
   * The pattern watched, which takes an example's place in a new watch from a mark. Waits for the
   * first delta, and leaves it unread.
   */
  public Pattern pattern() {
    return first().getPattern();
  }

  /** Ends the watch. */
  @Override
  public void close() {
    backoff.stop();
    call.close();
  }

  private WatchResponse first() {
    if (first == null) {
      peek();
    }
    return first == null ? WatchResponse.getDefaultInstance() : first;
  }

  private @Nullable Delta peek() {
    while (ready == null && !backoff.isStopped()) {
      try {
        ready = readToMark();
      } catch (S3gndException e) {
        resumeAfter(e);
      }
    }
    return ready;
  }

  private Delta readToMark() {
    List<Delta.Event> events = new ArrayList<>();
    for (WatchResponse response = call.next(); response != null; response = call.next()) {
      connected = true;
      if (first == null) {
        first = response.toBuilder().clearEvent().build();
        // An example stands for what its vertices were when the watch began.
        if (request.getQuery().hasExample()) {
          var query = request.getQuery().toBuilder().setPattern(response.getPattern()).clearPins();
          request = request.toBuilder().setQuery(query).build();
        }
        backoff.reset(Long.MAX_VALUE);
      }
      if (response.hasMark()) {
        backoff.reset(Long.MAX_VALUE);
        request = request.toBuilder().setResumeFrom(response.getMark()).build();
        return new Delta(Collections.unmodifiableList(events), response.getMark());
      }
      List<String> roles = response.getBatch().getPatternVertexIdsList();
      for (WatchEvent event : response.getBatch().getEventsList()) {
        events.add(new Delta.Event(event.getChange(), Answer.of(roles, event.getMatch())));
      }
    }
    throw S3gndException.from(
        Status.UNAVAILABLE.withDescription("The server ended the watch").asException());
  }

  private void resumeAfter(S3gndException failure) {
    if (backoff.isStopped()) {
      return;
    }
    // A server that stops cancels its calls.
    boolean cancelledThere =
        failure.code() == Status.Code.CANCELLED
            && !Thread.currentThread().isInterrupted()
            && !Context.current().isCancelled();
    if (!Backoff.isTransient(failure) && !cancelledThere) {
      throw failure;
    }
    if (connected) {
      connected = false;
      onDisconnect.accept(failure);
    }
    if (backoff.pause()) {
      call = Call.ask(channel, WatchServiceGrpc.getWatchMethod(), options, request);
    } else if (!backoff.isStopped()) {
      throw failure;
    }
    if (backoff.isStopped()) {
      call.close();
    }
  }
}
