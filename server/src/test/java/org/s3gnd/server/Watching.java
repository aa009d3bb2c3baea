package org.s3gnd.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.CallOptions;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.s3gnd.v1.AnswerChange;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.WatchEvent;
import org.s3gnd.v1.WatchRequest;
import org.s3gnd.v1.WatchResponse;
import org.s3gnd.v1.WatchServiceGrpc;

/** A watch's client, which adds up the events and checks that each follows from those before. */
final class Watching implements AutoCloseable {
  final List<WatchResponse> messages = new ArrayList<>();

  private final BlockingClientCall<WatchRequest, WatchResponse> call;
  private final Map<List<String>, Double> answers;
  private final NavigableMap<Long, Map<List<String>, Double>> marked = new TreeMap<>();

  Watching(Calls calls, WatchRequest.Builder request) {
    this(calls, request, Map.of());
  }

  /** For a watch that does not give the answers that it starts from. */
  Watching(Calls calls, WatchRequest.Builder request, Map<List<String>, Double> known) {
    answers = new HashMap<>(known);
    call =
        ClientCalls.blockingV2ServerStreamingCall(
            calls.server().channel(),
            WatchServiceGrpc.getWatchMethod(),
            CallOptions.DEFAULT.withDeadlineAfter(2, TimeUnit.MINUTES),
            request.build());
  }

  /** Reads to the next mark, and gives the events before it, such as "ADDED ann bo 1.0". */
  List<String> next() throws StatusException, InterruptedException {
    List<String> events = new ArrayList<>();
    while (true) {
      WatchResponse message = call.read();
      assertThat(message).as("a watch never ends well").isNotNull();
      messages.add(message);
      if (message.hasMark()) {
        long version = message.getMark().getVersion();
        assertThat(marked.ceilingKey(version)).as("an earlier mark, of no less").isNull();
        marked.put(version, Map.copyOf(answers));
        return events;
      }
      message.getBatch().getEventsList().forEach(event -> events.add(add(event)));
    }
  }

  /** Reads to a mark of this version or a later one. */
  Watching reach(long version) throws StatusException, InterruptedException {
    while (marked.ceilingKey(version) == null) {
      next();
    }
    return this;
  }

  /** The last mark read. */
  Mark mark() {
    return messages.get(messages.size() - 1).getMark();
  }

  /** A version without a mark of its own has the answers of the mark before it. */
  Map<List<String>, Double> answersAt(long version) {
    return marked.floorEntry(version).getValue();
  }

  @Override
  public void close() {
    call.cancel("The test is done", null);
  }

  private String add(WatchEvent event) {
    Match match = event.getMatch();
    List<String> ids = List.copyOf(match.getVertexIdsList());
    AnswerChange change = event.getChange();
    switch (change) {
      case ANSWER_CHANGE_ADDED -> assertThat(answers.put(ids, match.getScore())).isNull();
      case ANSWER_CHANGE_REMOVED -> assertThat(answers.remove(ids)).isEqualTo(match.getScore());
      default ->
          assertThat(answers.put(ids, match.getScore())).isNotNull().isNotEqualTo(match.getScore());
    }
    return "%s %s %s"
        .formatted(
            change.name().replace("ANSWER_CHANGE_", ""), String.join(" ", ids), match.getScore());
  }
}
