package org.s3gnd.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.OUT_OF_RANGE;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.s3gnd.server.Batches.batch;
import static org.s3gnd.server.Calls.PEOPLE;
import static org.s3gnd.server.Calls.TEAM;
import static org.s3gnd.server.Calls.header;
import static org.s3gnd.server.Calls.refused;

import com.google.protobuf.TextFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.graph.Change;
import org.s3gnd.v1.DeleteGraphRequest;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.WatchRequest;

class WatchTest {
  /** Any two neighbours, so a clique of n has n(n - 1) answers. */
  private static final String PAIR = "(a:c) -- (b:c)";

  @TempDir Path data;
  private Calls calls;

  @AfterEach
  void close() {
    calls.close();
  }

  @Test
  void givesThePresentAnswersAndThenWhatEachBatchChanged() throws Exception {
    open(Limits.defaults());
    Watching watch = new Watching(calls, watch(TEAM, 3));
    assertThat(watch.next())
        .containsExactlyInAnyOrder("ADDED ann bo cy 1.0", "ADDED ann bo di 3.0");
    assertThat(watch.mark().getGraphId()).isEqualTo(calls.info("g").getGraphId());

    long version = update(edge("bo", "cy", 3));
    assertThat(watch.next()).containsExactly("RESCORED ann bo cy 0.0");
    assertThat(watch.mark().getVersion()).isEqualTo(version);

    // The pattern has no edge between these roles, but it is what connects the answer.
    update(new Change.RemoveEdge("ann", "di", ""));
    assertThat(watch.next()).containsExactly("REMOVED ann bo di 3.0");
  }

  @Test
  void aBatchThatChangesNothingNetGetsOnlyAMark() throws Exception {
    open(Limits.defaults());
    Watching watch = new Watching(calls, watch(TEAM, 3)).reach(1);
    long version =
        update(
            new Change.RemoveVertex("cy"),
            new Change.AddKeywords("cy", List.of("sales")),
            edge("bo", "cy", 2));
    assertThat(watch.next()).isEmpty();
    assertThat(watch.mark().getVersion()).isEqualTo(version);

    version = update(edge("far", "away", 1));
    assertThat(watch.next()).isEmpty();
    assertThat(watch.mark().getVersion()).isEqualTo(version);
  }

  @Test
  void aKeywordThatIsUnknownAtFirstIsWarnedOfAndWorksOnceItComes() throws Exception {
    open(Limits.defaults());
    Watching watch = new Watching(calls, watch("(a:rust) -- (b:design)", 0));
    assertThat(watch.next()).isEmpty();
    assertThat(watch.messages.get(0).getWarningsList()).singleElement().asString().contains("rust");

    update(new Change.AddKeywords("ann", List.of("rust")));
    assertThat(watch.next()).containsExactly("ADDED ann bo 0.0");
    assertThat(watch.messages.get(1).getWarningsList()).isEmpty();
  }

  @Test
  void explainsFromTheNewVersionAndDescribesWhatWentFromTheOld() throws Exception {
    open(Limits.defaults());
    WatchRequest.Builder request = watch(TEAM, 1).setChangesOnly(true).setExplainMatches(true);
    request.getVertexFieldsBuilder().setKeywords(true);
    Watching watch = new Watching(calls, request, Map.of(List.of("ann", "bo", "cy"), 1.0));
    assertThat(watch.next()).isEmpty();

    update(new Change.RemoveVertex("cy"), edge("bo", "di", 2.5));
    assertThat(watch.next()).containsExactly("ADDED ann bo di 0.5", "REMOVED ann bo cy 1.0");
    Match added = watch.messages.get(1).getBatch().getEvents(0).getMatch();
    Match removed = watch.messages.get(1).getBatch().getEvents(1).getMatch();
    assertThat(added.getExplanation().getEdges(1).getFound()).isEqualTo(2.5);
    assertThat(removed.hasExplanation()).isFalse();
    assertThat(removed.getVertices(2).getKeywordsList()).containsExactly("sales");
  }

  @Test
  void anExampleStaysWhatItWasAndIsResumedByItsPattern() throws Exception {
    open(Limits.defaults());
    WatchRequest.Builder request = watch(TEAM, 0);
    request.getQueryBuilder().getExampleBuilder().addVertexIds("ann").addVertexIds("bo");
    Watching watch = new Watching(calls, request).reach(1);
    Mark first = watch.mark();
    update(edge("ann", "bo", 4));
    assertThat(watch.next()).containsExactly("REMOVED ann bo 0.0");

    request.setResumeFrom(first);
    refused(new Watching(calls, request)::next, INVALID_ARGUMENT, "INVALID_REQUEST", "example");
    request.getQueryBuilder().setPattern(watch.messages.get(0).getPattern());
    Watching resumed = new Watching(calls, request, watch.answersAt(1)).reach(1);
    assertThat(resumed.next()).containsExactly("REMOVED ann bo 0.0");
  }

  @ParameterizedTest
  @CsvSource({
    "threshold: 1 top_k: 3, topK",
    "threshold: 1 limit: 3, limit",
    "threshold: 1 count: true, count",
    "threshold: 1 tally: true, tally",
    "threshold: 1 distinct: true, distinct",
    "threshold: 1 one_per: \"dev\", onePer",
    "threshold: 1 max_shared: 1, maxShared",
    "threshold: 1 strongest: true, strongest",
    "induced: true, threshold"
  })
  void refusesOtherModesByName(String fields, String name) throws Exception {
    open(Limits.defaults());
    Query query = TextFormat.parse(fields, Query.class).toBuilder().setText(TEAM).build();
    Watching watch = new Watching(calls, watch(TEAM, 0).setQuery(query));
    refused(watch::next, INVALID_ARGUMENT, "INVALID_REQUEST", name);
  }

  @Test
  void aReplacedOrDroppedGraphEndsItsWatchesAndTheirMarks() throws Exception {
    open(Limits.defaults());
    Watching watch = new Watching(calls, watch(TEAM, 3)).reach(1);
    WatchRequest.Builder resume = watch(TEAM, 3).setResumeFrom(watch.mark());
    calls.load(header("g"), PEOPLE);
    refused(watch::next, OUT_OF_RANGE, "MARK_EXPIRED", "afresh");
    refused(new Watching(calls, resume)::next, OUT_OF_RANGE, "MARK_EXPIRED", "afresh");

    Watching second = new Watching(calls, watch(TEAM, 3)).reach(1);
    calls.ask(
        GraphServiceGrpc.getDeleteGraphMethod(),
        DeleteGraphRequest.newBuilder().setGraph("g").build());
    refused(second::next, OUT_OF_RANGE, "MARK_EXPIRED", "afresh");
    refused(new Watching(calls, resume)::next, NOT_FOUND, "GRAPH_NOT_FOUND", "No graph");
  }

  @Test
  void aMarkThatTheLogNoLongerReachesIsToldToStartAfresh() throws Exception {
    open(Limits.defaults().with(Limit.LOG_SIZE, 1024));
    Mark first = new Watching(calls, watch(TEAM, 3)).reach(1).mark();
    for (int i = 0; i < 12; i++) {
      update(clique(24));
    }
    Watching resumed = new Watching(calls, watch(TEAM, 3).setResumeFrom(first));
    refused(resumed::next, OUT_OF_RANGE, "MARK_EXPIRED", "afresh");
  }

  @Test
  void aBatchThatTouchesTooManyAnswersEndsThatWatchAlone() throws Exception {
    open(Limits.defaults().with(Limit.WATCH_ANSWERS, 20));
    Watching explosive = new Watching(calls, watch(PAIR, 0)).reach(1);
    Watching modest = new Watching(calls, watch(TEAM, 3)).reach(1);
    update(clique(5));
    assertThat(explosive.next()).hasSize(20);

    update(clique(6));
    refused(explosive::next, RESOURCE_EXHAUSTED, "WATCH_OVERRUN", "--max-watch-answers");
    modest.reach(update(edge("bo", "cy", 3)));
    assertThat(modest.answersAt(4)).containsEntry(List.of("ann", "bo", "cy"), 0.0);
  }

  @Test
  @Tag("slow")
  @Timeout(60)
  void aSearchThatGoesOnTooLongEndsThatWatchAlone() throws Exception {
    open(Limits.defaults().with(Limit.WATCH_TIME, 1));
    // No odd ring lies in a bipartite graph, which only trying its paths can show.
    StringBuilder ring = new StringBuilder("(r0)");
    for (int i = 1; i <= 15; i++) {
      ring.append(" =1= (r").append(i % 15).append(")");
    }
    List<Change> bipartite = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      bipartite.add(edge("l" + i % 200, "r" + (i * i / 7 + i / 200) % 199, 1));
    }
    Watching endless = new Watching(calls, watch(ring.toString(), 0)).reach(1);
    Watching modest = new Watching(calls, watch(TEAM, 3)).reach(1);
    update(bipartite.toArray(Change[]::new));

    modest.reach(update(edge("bo", "cy", 3)));
    refused(endless::next, RESOURCE_EXHAUSTED, "WATCH_OVERRUN", "--max-watch-time");
  }

  @Test
  void aClientThatDoesNotReadHoldsUpNobodyAndCanResumeOnceItIsEnded() throws Exception {
    open(Limits.defaults().with(Limit.WATCH_LAG, 100));
    update(clique(3));
    Watching slow = new Watching(calls, watch(PAIR, 9)).reach(2);
    Watching prompt = new Watching(calls, watch(PAIR, 9)).reach(2);
    long last = 0;
    for (int i = 1; i <= 40; i++) {
      last = update(edge("c0", "c1", 1.0 / (1 + i)));
      assertThat(prompt.next()).hasSize(2);
    }
    long end = last;
    refused(() -> slow.reach(end), RESOURCE_EXHAUSTED, "WATCH_OVERRUN", "--max-watch-lag");

    Mark mark = slow.mark();
    Watching resumed =
        new Watching(calls, watch(PAIR, 9).setResumeFrom(mark), slow.answersAt(mark.getVersion()));
    assertThat(resumed.reach(last).answersAt(last)).isEqualTo(prompt.answersAt(last));
  }

  @Test
  @Timeout(60)
  void watchesHaveTheirOwnLimitAndAClosedOneFreesItsPlace() throws Exception {
    open(Limits.defaults().with(Limit.WATCHES, 1).with(Limit.SEARCHES, 1));
    Watching only = new Watching(calls, watch(TEAM, 3)).reach(1);
    assertThat(calls.search(Calls.request("g", TEAM)).matches()).hasSize(2);
    refused(
        new Watching(calls, watch(TEAM, 3))::next,
        RESOURCE_EXHAUSTED,
        "SERVER_BUSY",
        "--max-watches");

    only.close();
    while (catchThrowable(new Watching(calls, watch(TEAM, 3))::next) != null) {
      Thread.sleep(10);
    }
  }

  private void open(Limits limits) {
    calls = new Calls(EmbeddedServer.open(data, /* readOnly= */ false, limits, Device.DEVICE_CPU));
    calls.load(header("g"), PEOPLE);
  }

  private long update(Change... changes) {
    return calls.update(batch("g", changes)).getVersion();
  }

  private static WatchRequest.Builder watch(String pattern, double threshold) {
    return WatchRequest.newBuilder()
        .setGraph("g")
        .setQuery(Query.newBuilder().setText(pattern).setThreshold(threshold));
  }

  private static Change edge(String source, String target, double weight) {
    return new Change.PutEdge(source, target, "", weight);
  }

  private static Change[] clique(int size) {
    List<Change> changes = new ArrayList<>();
    for (int a = 0; a < size; a++) {
      changes.add(new Change.AddKeywords("c" + a, List.of("c")));
      for (int b = 0; b < a; b++) {
        changes.add(edge("c" + a, "c" + b, 1));
      }
    }
    return changes.toArray(Change[]::new);
  }
}
