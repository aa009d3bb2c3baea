package org.s3gnd.server.rpc;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Query;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;
import org.s3gnd.server.advice.NearSpellings;
import org.s3gnd.server.advice.SearchAdvice;
import org.s3gnd.server.watch.Watcher;
import org.s3gnd.v1.AnswerChange;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.WatchEvent;
import org.s3gnd.v1.WatchEventBatch;
import org.s3gnd.v1.WatchRequest;
import org.s3gnd.v1.WatchResponse;

/** Sends one watch's events and marks, in messages that any client's size limit lets through. */
final class WatchStream implements Watcher {
  private static final int MESSAGE_BYTES = 64 * 1024;

  /** The builder for the version that the last event was of. */
  private record Matches(Graph graph, MatchBuilder builder) {}

  private final WatchRequest request;
  private final Call<WatchResponse> call;
  private final WatchResponse.Builder message = WatchResponse.newBuilder();
  private final WatchEventBatch.Builder events = WatchEventBatch.newBuilder();
  private int eventBytes;
  private @Nullable Query query;
  private @Nullable Matches matches;

  WatchStream(WatchRequest request, Call<WatchResponse> call) {
    this.request = request;
    this.call = call;
  }

  @Override
  public Query begin(Graph graph) {
    Query read =
        Queries.toCore(
            request.getQuery(),
            ids -> ExamplePattern.of(graph, ids, id -> NearSpellings.ofId(graph, id)));
    query = read;
    events.addAllPatternVertexIds(read.pattern().ids());
    message
        .setPattern(Queries.toProto(read.pattern()))
        .addAllWarnings(SearchAdvice.unknowns(graph, read));
    for (String name : new VertexEncoder(graph, request.getVertexFields()).unknownProperties()) {
      message.addWarnings("No vertex has the property " + Excerpt.of(name) + " to show.");
    }
    return read;
  }

  @Override
  public void event(AnswerChange change, Graph graph, int[] mapping, double score) {
    if (matches == null || matches.graph() != graph) {
      boolean explain = request.getExplainMatches() && change != AnswerChange.ANSWER_CHANGE_REMOVED;
      VertexEncoder vertices =
          request.hasVertexFields() ? new VertexEncoder(graph, request.getVertexFields()) : null;
      matches =
          new Matches(
              graph, new MatchBuilder(graph, Objects.requireNonNull(query), explain, vertices));
    }
    Match match = matches.builder().build(mapping, score);
    events.addEvents(WatchEvent.newBuilder().setChange(change).setMatch(match));
    eventBytes += match.getSerializedSize();
    if (eventBytes >= MESSAGE_BYTES) {
      sendEvents();
    }
  }

  @Override
  public void mark(Mark mark) {
    // An idle watch must not keep a version of the graph in memory.
    matches = null;
    if (events.getEventsCount() > 0) {
      sendEvents();
    }
    message.setMark(mark);
    send();
  }

  @Override
  public void end(Throwable why) {
    matches = null;
    call.fail(why);
  }

  private void sendEvents() {
    message.setBatch(events);
    events.clearEvents();
    eventBytes = 0;
    send();
  }

  private void send() {
    call.send(message.build());
    message.clear();
  }
}
