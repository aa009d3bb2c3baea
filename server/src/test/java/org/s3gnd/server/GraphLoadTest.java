package org.s3gnd.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.s3gnd.server.Calls.chunk;
import static org.s3gnd.server.Calls.edge;
import static org.s3gnd.server.Calls.header;
import static org.s3gnd.server.Calls.records;
import static org.s3gnd.server.Calls.refused;
import static org.s3gnd.server.Calls.vertex;

import com.google.protobuf.ByteString;
import com.google.protobuf.Value;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.ReadingQuestion;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.Vertex;

class GraphLoadTest {
  private static final Vertex ANN =
      vertex("ann", "java").toBuilder()
          .putProperties("age", Value.newBuilder().setNumberValue(41).build())
          .putProperties("zip", Value.newBuilder().setStringValue("007").build())
          .build();
  private static final Edge THERE = edge("ann", "bo", 2).toBuilder().setType("mails").build();
  private static final Edge BACK = edge("bo", "ann", 3).toBuilder().setType("mails").build();
  private static final LoadGraphRequest RECORDS =
      records(RecordBatch.newBuilder().addVertices(ANN).addEdges(THERE).addEdges(BACK));

  @TempDir Path data;
  private Calls calls;

  @BeforeEach
  void open() {
    calls = new Calls(EmbeddedServer.open(data, false));
  }

  @AfterEach
  void close() {
    calls.close();
  }

  private LoadGraphResponse dryRun(LoadOptions.Builder options) {
    LoadGraphRequest.Builder first = header("g").toBuilder();
    first.getHeaderBuilder().setOptions(options).setDryRun(true);
    return calls.load(first.build(), RECORDS);
  }

  @Test
  void recordsKeepDirectionTypesAndPropertiesAndADryRunStoresNone() throws Exception {
    LoadGraphResponse response = dryRun(LoadOptions.newBuilder().setDirected(true));
    assertThat(response.getSample().getVertices(0)).isEqualTo(ANN);
    assertThat(response.getSample().getEdgesList()).containsExactly(THERE, BACK);
    assertThat(response.getReport().getWarningsList()).isEmpty();
    refused(() -> calls.info("g"), Status.Code.NOT_FOUND, "GRAPH_NOT_FOUND", "'g'");
  }

  @Test
  void recordsThatLoseTheirDirectionAreWarnedOfAndPropertiesCanBeLeftOut() {
    LoadGraphResponse response = dryRun(LoadOptions.newBuilder().setNoProperties(true));
    assertThat(response.getSample().getVertices(0).getPropertiesMap()).isEmpty();
    assertThat(response.getReport().getWarningsList())
        .singleElement()
        .asString()
        .contains("--directed");
  }

  @Test
  void aPropertyOfAnotherKindIsRefusedWithItsRecord() throws Exception {
    Vertex.Builder odd =
        ANN.toBuilder().putProperties("ok", Value.newBuilder().setBoolValue(true).build());
    refused(
        () -> calls.load(header("g"), records(RecordBatch.newBuilder().addVertices(odd))),
        Status.Code.INVALID_ARGUMENT,
        "INVALID_GRAPH_DATA",
        "Vertex record 1",
        "'ok'");
  }

  @Test
  void aQuestionReachesTheClientWithChoicesThatLoad() throws IOException {
    LoadGraphRequest file = chunk("e.csv", ByteString.copyFromUtf8("from,to,km\na,b,3\n"));
    Throwable refusal = catchThrowable(() -> calls.load(header("g"), file));
    ReadingQuestion question =
        StatusProto.fromThrowable(refusal).getDetails(1).unpack(ReadingQuestion.class);
    assertThat(question.getFile()).isEqualTo("e.csv");
    LoadGraphRequest.Builder again = header("g").toBuilder();
    again.getHeaderBuilder().mergeReadOptions(question.getChoices(0).getReadOptions());
    assertThat(
            calls
                .load(again.build(), file)
                .getReport()
                .getFiles(0)
                .getReadOptions()
                .getWeightColumn())
        .isEqualTo("km");
  }
}
