package org.s3gnd.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.s3gnd.server.Calls.PEOPLE;
import static org.s3gnd.server.Calls.TEAM;
import static org.s3gnd.server.Calls.header;
import static org.s3gnd.server.Calls.refused;
import static org.s3gnd.server.Calls.request;

import com.google.rpc.ErrorInfo;
import io.grpc.protobuf.StatusProto;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.v1.ConvertPatternRequest;
import org.s3gnd.v1.ConvertPatternResponse;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchServiceGrpc;

class SearchServiceTest {
  private static Calls calls;

  @BeforeAll
  static void loadAGraph(@TempDir Path data) {
    calls = new Calls(EmbeddedServer.open(data, false));
    calls.load(header("g"), PEOPLE);
  }

  @AfterAll
  static void close() {
    calls.close();
  }

  private static ConvertPatternResponse convert(String graph, Query.Builder query) {
    return calls
        .ask(
            SearchServiceGrpc.getConvertPatternMethod(),
            ConvertPatternRequest.newBuilder().setGraph(graph).setQuery(query).build())
        .get(0);
  }

  @Test
  void textAndPatternConvertBothWaysWithoutAGraph() {
    ConvertPatternResponse both = convert("", Query.newBuilder().setText("(a)<-2-(b) prefer a:x"));
    assertThat(both.getText()).isEqualTo("(a) <-2- (b) PREFER a:x");
    assertThat(convert("", Query.newBuilder().setPattern(both.getPattern()))).isEqualTo(both);
  }

  @Test
  void anExampleConvertsWithItsPins() {
    Query.Builder example = Query.newBuilder().putPins("bo", "bo");
    example.getExampleBuilder().addVertexIds("ann").addVertexIds("bo");
    assertThat(convert("g", example).getText()).isEqualTo("(ann:java) -5- (bo:design @bo)");
  }

  @Test
  void aSyntaxErrorHasItsOffsetInCodePoints() throws Exception {
    Throwable thrown =
        catchThrowable(() -> convert("", Query.newBuilder().setText("(😀)\n ? (b)")));
    assertThat(
            StatusProto.fromThrowable(thrown)
                .getDetails(0)
                .unpack(ErrorInfo.class)
                .getMetadataMap())
        .containsEntry("offset", "5");
  }

  @Test
  void aSummaryNamesTheGraphThatAnswered() {
    assertThat(calls.search(request("g", TEAM)).summary().getGraphId())
        .isNotEmpty()
        .isEqualTo(calls.info("g").getGraphId());
  }

  @Test
  void progressIsNotSentMoreOftenThanEveryTenMilliseconds() throws Exception {
    SearchRequest.Builder request = request("g", TEAM);
    request.getProgressIntervalBuilder().setNanos(9_000_000);
    refused(() -> calls.search(request), INVALID_ARGUMENT, "INVALID_REQUEST", "progressInterval");
  }
}
