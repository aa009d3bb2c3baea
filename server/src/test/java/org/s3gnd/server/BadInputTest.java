package org.s3gnd.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.Calls.PEOPLE;
import static org.s3gnd.server.Calls.TEAM;
import static org.s3gnd.server.Calls.chunk;
import static org.s3gnd.server.Calls.edge;
import static org.s3gnd.server.Calls.header;
import static org.s3gnd.server.Calls.records;
import static org.s3gnd.server.Calls.refused;
import static org.s3gnd.server.Calls.request;

import com.google.protobuf.ByteString;
import com.google.protobuf.Duration;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Example;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.RecordBatch;

class BadInputTest {
  @TempDir Path data;
  private Calls calls;
  private GraphInfo earlier;

  @BeforeEach
  void loadAGraph() {
    Limits limits = Limits.defaults().with(Limit.UPLOAD_SIZE, 1000).with(Limit.STALL_TIME, 1);
    calls = new Calls(EmbeddedServer.open(data, false, limits, Device.DEVICE_CPU));
    calls.load(header("g"), PEOPLE);
    earlier = calls.info("g");
  }

  @AfterEach
  void theEarlierGraphIsAsItWas() {
    calls.close();
    assertThat(data.resolve("graphs").toFile().list()).hasSize(2);
    try (Calls reopened = new Calls(EmbeddedServer.open(data, true))) {
      assertThat(reopened.info("g")).isEqualTo(earlier);
    }
  }

  @Test
  void anUnknownGraphIsNotFound() throws Exception {
    refused(() -> calls.search(request("G", TEAM)), NOT_FOUND, "GRAPH_NOT_FOUND", "'G'", "Load");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "..", "../g", "/tmp/g", "a/b", "a\\b", "g\n", "-g", "é"})
  void aNameThatIsNotOneIsRefused(String name) throws Exception {
    refused(() -> calls.load(header(name), PEOPLE), INVALID_ARGUMENT, "INVALID_GRAPH_NAME", "path");
    refused(() -> calls.info(name), INVALID_ARGUMENT, "INVALID_GRAPH_NAME", "path");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void aWeightOrThresholdMustBeFiniteAndNotNegative(double value) throws Exception {
    RecordBatch.Builder edges = RecordBatch.newBuilder().addEdges(edge("a", "b", value));
    refused(
        () -> calls.load(header("g"), PEOPLE, records(edges)),
        INVALID_ARGUMENT,
        "INVALID_GRAPH_DATA",
        "Edge record 4",
        "at least 0");
    badQuery(text().setThreshold(value), "INVALID_REQUEST", "threshold");
    PatternEdge.Builder tie = PatternEdge.newBuilder().setSource("0").setTarget("1");
    badPattern(vertices(2).addEdges(tie.setWeight(value)), "edge 1");
  }

  @Test
  void aMalformedPatternIsRefusedWithItsPlace() throws Exception {
    badQuery(Query.newBuilder(), "INVALID_PATTERN", "no pattern");
    badPattern(vertices(0), "0 vertices");
    badQuery(
        Query.newBuilder().setExample(Example.newBuilder().addVertexIds("Ann")),
        "INVALID_PATTERN",
        "Did you mean 'ann'?");
    badPattern(vertices(33), "33 vertices");
    badPattern(vertices(2).addVertices(PatternVertex.newBuilder().setId("1")), "2 and 3");
    badPattern(
        vertices(1).addEdges(PatternEdge.newBuilder().setSource("0").setTarget("nobody")),
        "'nobody'");
  }

  @Test
  void aFieldOutOfRangeIsNeverTakenForTheDefault() throws Exception {
    badQuery(text().setTopK(0), "INVALID_REQUEST", "at least 1");
    badQuery(text().setLimit(0), "INVALID_REQUEST", "at least 1");
    badQuery(text().setAggregateValue(99), "INVALID_REQUEST", "aggregate");
    refused(
        () -> calls.search(request("g", TEAM).setTimeout(Duration.newBuilder().setSeconds(-1))),
        INVALID_ARGUMENT,
        "INVALID_REQUEST",
        "timeout");
  }

  @Test
  void aMessageThatQuotesHugeInputStillFitsInTrailers() throws Exception {
    PatternVertex.Builder wordy = PatternVertex.newBuilder().setId("語".repeat(50_000));
    badPattern(Pattern.newBuilder().addVertices(wordy).addVertices(wordy), "語 ... 語");
  }

  @Test
  void aBrokenRowIsNamedByFileAndLine() throws Exception {
    ByteString table = ByteString.copyFromUtf8("source,target,weight\na,b,1\nb,c,heavy\n");
    refused(
        () -> calls.load(header("g"), chunk("ties.csv", table)),
        INVALID_ARGUMENT,
        "INVALID_GRAPH_DATA",
        "ties.csv",
        "3");
  }

  @Test
  void aLoadsMessagesMustComeInOrder() throws Exception {
    refused(() -> calls.load(), INVALID_ARGUMENT, "INVALID_REQUEST", "header");
    refused(() -> calls.load(PEOPLE), INVALID_ARGUMENT, "INVALID_REQUEST", "header");
    refused(() -> calls.load(header("g")), INVALID_ARGUMENT, "INVALID_REQUEST", "nothing else");
    refused(
        () -> calls.load(header("g"), PEOPLE, chunk("x", ByteString.EMPTY)),
        INVALID_ARGUMENT,
        "INVALID_REQUEST",
        "either");
  }

  @Test
  void anUploadPastItsLimitIsRefused() throws Exception {
    ByteString table = ByteString.copyFromUtf8("a b 1\n".repeat(100));
    refused(
        () -> calls.load(header("g"), chunk("big", table), chunk("big", table)),
        RESOURCE_EXHAUSTED,
        "LIMIT_EXCEEDED",
        "--max-upload-size");
  }

  @Test
  void aCancelledLoadIsNotTakenForAFinishedOne() {
    var sending = calls.begin(GraphServiceGrpc.getLoadGraphMethod(), List.of(header("g"), PEOPLE));
    sending.requests().cancel("changed my mind", null);
    assertThat(sending.response()).failsWithin(java.time.Duration.ofMinutes(1));
  }

  @Test
  void aClientThatFallsSilentLosesItsPlace() throws Exception {
    var sending = calls.begin(GraphServiceGrpc.getLoadGraphMethod(), List.of(header("g"), PEOPLE));
    refused(sending.response()::join, RESOURCE_EXHAUSTED, "LIMIT_EXCEEDED", "--max-stall-time");
  }

  private static Query.Builder text() {
    return Query.newBuilder().setText(TEAM);
  }

  private static Pattern.Builder vertices(int count) {
    Pattern.Builder pattern = Pattern.newBuilder();
    for (int i = 0; i < count; i++) {
      pattern.addVertices(PatternVertex.newBuilder().setId(Integer.toString(i)));
    }
    return pattern;
  }

  private void badPattern(Pattern.Builder pattern, String says) throws Exception {
    badQuery(Query.newBuilder().setPattern(pattern), "INVALID_PATTERN", says);
  }

  private void badQuery(Query.Builder query, String reason, String says) throws Exception {
    refused(() -> calls.search(request("g", "").setQuery(query)), INVALID_ARGUMENT, reason, says);
  }
}
