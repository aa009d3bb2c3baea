package org.s3gnd.server;

import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.s3gnd.server.Calls.PEOPLE;
import static org.s3gnd.server.Calls.TEAM;
import static org.s3gnd.server.Calls.chunk;
import static org.s3gnd.server.Calls.header;
import static org.s3gnd.server.Calls.refused;
import static org.s3gnd.server.Calls.request;

import com.google.protobuf.ByteString;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.s3gnd.v1.BuildIndexRequest;
import org.s3gnd.v1.CandidateCounts;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.ExportGraphRequest;
import org.s3gnd.v1.ExportModelRequest;
import org.s3gnd.v1.ExtraEdge;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.ImportModelRequest;
import org.s3gnd.v1.IndexReport;
import org.s3gnd.v1.IndexServiceGrpc;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.MatchExplanation;
import org.s3gnd.v1.Objective;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.StopReason;
import org.s3gnd.v1.TrainModelRequest;
import org.s3gnd.v1.TrainOptions;
import org.s3gnd.v1.TrainReport;

@Tag("slow")
class ServicesTest {
  private static final List<String> ANSWERS = List.of("ann bo cy 1.0", "ann bo di 3.0");

  @TempDir Path data;
  private Calls calls;

  @BeforeEach
  void loadAGraph() {
    calls = new Calls(EmbeddedServer.open(data, false));
    calls.load(header("g"), PEOPLE);
  }

  @AfterEach
  void close() {
    calls.close();
  }

  @Test
  void withoutAModeAQueryGivesTheBestOrElseAllWithinItsThreshold() {
    SearchRequest.Builder request = request("g", TEAM);
    assertThat(calls.search(request).rows()).isEqualTo(ANSWERS);
    request.getQueryBuilder().setThreshold(1);
    assertThat(calls.search(request).rows()).containsExactly(ANSWERS.get(0));
    request.getQueryBuilder().setThreshold(3).setLimit(1);
    SearchSummary limited = calls.search(request).summary();
    assertThat(limited.getComplete()).isFalse();
    assertThat(limited.getStopReason()).isEqualTo(StopReason.STOP_REASON_LIMIT);
    assertThat(limited.getPattern().getEdgesCount()).isEqualTo(2);
  }

  @Test
  void aMatchExplainsItsMissingEdgeAndTheExtraOneThatConnectsIt() {
    MatchExplanation why =
        calls.search(request("g", TEAM).setExplainMatches(true)).matches().get(1).getExplanation();
    assertThat(why.getNeighborDifferencesList()).containsExactly(0.0, 3.0, 3.0);
    assertThat(why.getEdgesList())
        .extracting(
            EdgeExplanation::hasFound, EdgeExplanation::getFound, EdgeExplanation::getShortfall)
        .containsExactly(tuple(true, 5.0, 0.0), tuple(false, 0.0, 3.0));
    assertThat(why.getExtraEdgesList())
        .containsExactly(
            ExtraEdge.newBuilder().setSource("dev").setTarget("rep").setWeight(4).build());
  }

  @Test
  void theTreeAnswersOnceBuiltAndANewModelRetiresIt() throws Exception {
    SearchRequest.Builder byTree = request("g", TEAM).setPath(SearchPath.SEARCH_PATH_TREE);
    refused(() -> calls.search(byTree), FAILED_PRECONDITION, "MODEL_NOT_FOUND", "no index");
    refused(() -> index("g", Device.DEVICE_CPU), FAILED_PRECONDITION, "MODEL_NOT_FOUND", "Train");
    train(TrainOptions.newBuilder());
    assertThat(index("g", Device.DEVICE_AUTO).getGraph().getVersion()).isEqualTo(3);

    Calls.Found found = calls.search(byTree.setExplainPlan(true));
    assertThat(found.rows()).isEqualTo(ANSWERS);
    assertThat(found.summary().getWork().getNodesVisitedList()).isNotEmpty();
    assertThat(found.summary().getPlanList())
        .extracting(CandidateCounts::getPatternVertexId, CandidateCounts::getAfterKeywords)
        .containsExactly(tuple("dev", 1L), tuple("ux", 1L), tuple("rep", 2L));

    GraphInfo retrained =
        train(TrainOptions.newBuilder().setObjective(Objective.OBJECTIVE_PAPER).setDimensions(4))
            .getGraph();
    assertThat(retrained.getModel().getObjective()).isEqualTo(Objective.OBJECTIVE_PAPER);
    assertThat(retrained.getModel().getDimensions()).isEqualTo(4);
    assertThat(retrained.hasIndex()).isFalse();
    assertThat(calls.search(request("g", TEAM)).summary().getPath())
        .isEqualTo(SearchPath.SEARCH_PATH_POSTING_LISTS);
  }

  @Test
  void theEmbeddedModeTrainsBeyondASharedServersLimits() {
    int dimensions = Limits.defaults().getInt(Limit.DIMENSIONS) + 1;

    TrainReport report = train(TrainOptions.newBuilder().setDimensions(dimensions));

    assertThat(report.getGraph().getModel().getDimensions()).isEqualTo(dimensions);
  }

  @Test
  void cudaWithoutAGpuIsRefusedAndTheGraphKeepsAnswering() throws Exception {
    refused(
        () -> train(TrainOptions.newBuilder().setDevice(Device.DEVICE_CUDA)),
        FAILED_PRECONDITION,
        "DEVICE_UNAVAILABLE",
        "CUDA");
    assertThat(train(TrainOptions.newBuilder()).getDevice()).isEqualTo(Device.DEVICE_CPU);
    refused(
        () -> index("g", Device.DEVICE_CUDA), FAILED_PRECONDITION, "DEVICE_UNAVAILABLE", "CUDA");
    index("g", Device.DEVICE_CPU);
    calls.close();

    calls = new Calls(EmbeddedServer.open(data, true, Limits.defaults(), Device.DEVICE_CUDA));
    Calls.Found found = calls.search(request("g", TEAM));
    assertThat(found.rows()).isEqualTo(ANSWERS);
    assertThat(found.summary().getWarningsList()).singleElement().asString().contains("CUDA");
  }

  @Test
  void aModelTravelsAndARefusedOneLeavesTheOldInPlace() throws Exception {
    String sha256 = train(TrainOptions.newBuilder()).getGraph().getModel().getSha256();
    ByteString onnx =
        calls
            .ask(
                IndexServiceGrpc.getExportModelMethod(),
                ExportModelRequest.newBuilder().setGraph("g").build())
            .get(0)
            .getData();
    calls.load(header("copy"), PEOPLE);
    importModel(onnx.substring(0, 9), onnx.substring(9));
    GraphInfo indexed = index("copy", Device.DEVICE_CPU).getGraph();
    assertThat(indexed.getIndex().getModelSha256()).isEqualTo(sha256);

    refused(
        () -> importModel(onnx.substring(0, 9), onnx.substring(9, 99)),
        INVALID_ARGUMENT,
        "INVALID_MODEL",
        "model");
    assertThat(calls.info("copy").getVersion()).isEqualTo(indexed.getVersion());
    assertThat(calls.search(request("copy", TEAM)).rows()).isEqualTo(ANSWERS);
  }

  @ParameterizedTest
  @EnumSource(names = {"FILE_FORMAT_CSV", "FILE_FORMAT_GRAPHML", "FILE_FORMAT_UNSPECIFIED"})
  void exportedChunksLoadBackAsTheyAre(FileFormat format) {
    List<LoadGraphRequest> messages = new ArrayList<>(List.of(header("copy")));
    ExportGraphRequest request =
        ExportGraphRequest.newBuilder().setGraph("g").setFormat(format).build();
    for (var piece : calls.ask(GraphServiceGrpc.getExportGraphMethod(), request)) {
      messages.add(LoadGraphRequest.newBuilder().setChunk(piece.getChunk()).build());
    }
    calls.upload(GraphServiceGrpc.getLoadGraphMethod(), messages);
    assertThat(calls.search(request("copy", TEAM)).rows()).isEqualTo(ANSWERS);
  }

  @Test
  void aChunkMayEndWhereAGzipMemberDoes() throws Exception {
    GraphInfo loaded =
        calls
            .load(
                header("zipped"),
                chunk("edges.gz", gzip("source,target\na,b\n")),
                chunk("edges.gz", ByteString.EMPTY),
                chunk("edges.gz", gzip("b,c\n")))
            .getGraph();
    assertThat(loaded.getEdgeCount()).isEqualTo(2);
  }

  @Test
  void readersShareADirectoryButNotWithAWriter() {
    assertThatThrownBy(() -> EmbeddedServer.open(data, true)).hasMessageContaining("--server");
    calls.close();
    calls = new Calls(EmbeddedServer.open(data, true));
    try (Calls other = new Calls(EmbeddedServer.open(data, true))) {
      assertThat(other.info("g")).isEqualTo(calls.info("g"));
    }
    assertThatThrownBy(() -> EmbeddedServer.open(data, false)).hasMessageContaining("is held by");
  }

  private static ByteString gzip(String text) throws Exception {
    ByteString.Output bytes = ByteString.newOutput();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteString();
  }

  private TrainReport train(TrainOptions.Builder options) {
    TrainModelRequest request =
        TrainModelRequest.newBuilder().setGraph("g").setOptions(options.setEpochs(1)).build();
    var events = calls.ask(IndexServiceGrpc.getTrainModelMethod(), request);
    return events.get(events.size() - 1).getReport();
  }

  private IndexReport index(String name, Device device) {
    BuildIndexRequest request =
        BuildIndexRequest.newBuilder().setGraph(name).setDevice(device).build();
    var events = calls.ask(IndexServiceGrpc.getBuildIndexMethod(), request);
    return events.get(events.size() - 1).getReport();
  }

  private void importModel(ByteString start, ByteString rest) {
    calls.upload(
        IndexServiceGrpc.getImportModelMethod(),
        List.of(
            ImportModelRequest.newBuilder().setGraph("copy").setData(start).build(),
            ImportModelRequest.newBuilder().setData(rest).build()));
  }
}
