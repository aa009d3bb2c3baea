package org.s3gnd.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.Calls.edge;
import static org.s3gnd.server.Calls.refused;
import static org.s3gnd.server.Calls.vertex;

import com.google.protobuf.Value;
import io.grpc.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.v1.BrowseServiceGrpc;
import org.s3gnd.v1.Change;
import org.s3gnd.v1.CompleteRequest;
import org.s3gnd.v1.CompletionKind;
import org.s3gnd.v1.Direction;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.GetVerticesRequest;
import org.s3gnd.v1.GetVerticesResponse;
import org.s3gnd.v1.ListEdgesRequest;
import org.s3gnd.v1.ListEdgesResponse;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateServiceGrpc;
import org.s3gnd.v1.Vertex;
import org.s3gnd.v1.VertexFields;
import org.s3gnd.v1.VertexKey;

class BrowseTest {
  private static final Value AGE = Value.newBuilder().setNumberValue(41).build();
  private static final Vertex BO =
      vertex("bo", "JavaScript").toBuilder()
          .putProperties("age", AGE)
          .putProperties("badge", Value.newBuilder().setStringValue("007").build())
          .build();

  private Calls calls;
  private BrowseServiceGrpc.BrowseServiceBlockingStub browse;

  @BeforeEach
  void load(@TempDir Path data) {
    calls = new Calls(EmbeddedServer.open(data, false));
    browse = BrowseServiceGrpc.newBlockingStub(calls.server().channel());
    LoadGraphRequest.Builder header = Calls.header("g").toBuilder();
    header.getHeaderBuilder().getOptionsBuilder().setDirected(true);
    calls.load(
        header.build(),
        Calls.records(
            RecordBatch.newBuilder()
                .addVertices(vertex("ann", "no java").toBuilder().addKeywords("JAVA"))
                .addVertices(BO)
                .addVertices(vertex("cy", "no java").toBuilder().addKeywords("javac"))
                .addVertices(vertex("Straße", "java").toBuilder().addKeywords("javac"))
                .addEdges(edge("ann", "bo", 1).toBuilder().setType("calls"))
                .addEdges(edge("bo", "ann", 5).toBuilder().setType("calls"))
                .addEdges(edge("ann", "cy", 3).toBuilder().setType("pays"))
                .addEdges(edge("ann", "Straße", 3))));
  }

  @AfterEach
  void close() {
    calls.close();
  }

  @Test
  void verticesComeInTheOrderAskedForAndUnknownIdsAreNamed() throws Exception {
    GetVerticesRequest.Builder request = GetVerticesRequest.newBuilder().setGraph("g");
    GetVerticesResponse found =
        browse.getVertices(request.addAllIds(List.of(" bo", "nobody", "ann")).build());
    assertThat(found.getVertices(0)).isEqualTo(BO);
    assertThat(found.getEdgeCountsList()).containsExactly(2L, 4L);
    assertThat(found.getUnknownIdsList()).containsExactly("nobody");
    assertThat(found.getGraphVersion()).isEqualTo(calls.info("g").getVersion());

    request.addAllIds(Collections.nCopies(10_000, "bo"));
    refused(
        () -> browse.getVertices(request.build()),
        Status.Code.INVALID_ARGUMENT,
        "INVALID_REQUEST",
        "ids has 10003");
  }

  @Test
  void pagesOfAnySizeListEachEdgeOnceWithTheStrongestNeighborFirst() {
    for (int size : new int[] {0, 1, 2, 3, -1}) {
      assertThat(allPages(ofAnn().setPageSize(size)))
          .containsExactly(
              "bo>ann calls 5.0", "ann>bo calls 1.0", "ann>cy pays 3.0", "ann>Straße  3.0");
    }
  }

  @Test
  void edgesAreChosenByDirectionAndType() {
    assertThat(allPages(ofAnn().setDirection(Direction.DIRECTION_INCOMING)))
        .containsExactly("bo>ann calls 5.0");
    ListEdgesRequest.Builder outgoing = ofAnn().setDirection(Direction.DIRECTION_OUTGOING);
    assertThat(allPages(outgoing.addTypes("calls").addTypes("").setPageSize(1)))
        .containsExactly("ann>bo calls 1.0", "ann>Straße  3.0");
    assertThat(allPages(ofAnn().addTypes("unheard of"))).isEmpty();
  }

  @Test
  void anUndirectedGraphsEdgesStartAtTheVertexAskedFor() {
    calls.load(Calls.header("g"), Calls.PEOPLE);
    assertThat(allPages(ofAnn().setVertexId("bo").setDirection(Direction.DIRECTION_INCOMING)))
        .containsExactly("bo>ann  5.0", "bo>cy  2.0");
  }

  @Test
  void neighborsComeWithTheFieldsAskedFor() {
    assertThat(browse.listEdges(ofAnn().build()).getNeighborsList()).isEmpty();
    VertexFields.Builder fields = VertexFields.newBuilder().addProperties("age").addProperties("x");
    assertThat(browse.listEdges(ofAnn().setVertexFields(fields).build()).getNeighborsList())
        .hasSize(4)
        .startsWith(Vertex.newBuilder().setId("bo").putAllProperties(Map.of("age", AGE)).build());
  }

  @Test
  void aPageOfLargeNeighborsEndsEarly() {
    Value text = Value.newBuilder().setStringValue("x".repeat(100_000)).build();
    RecordBatch.Builder star = RecordBatch.newBuilder();
    for (int i = 0; i < 50; i++) {
      star.addVertices(Vertex.newBuilder().setId("v" + i).putProperties("note", text));
      star.addEdges(edge("ann", "v" + i, 1));
    }
    calls.load(Calls.header("g"), Calls.records(star));
    ListEdgesRequest.Builder request =
        ofAnn().setVertexFields(VertexFields.newBuilder().setAllProperties(true));
    assertThat(browse.listEdges(request.build()).getSerializedSize()).isLessThan(4 << 20);
    assertThat(allPages(request)).hasSize(50).doesNotHaveDuplicates();
  }

  @Test
  void aChangeBetweenPagesLosesNoOtherEdge() {
    String token = browse.listEdges(ofAnn().setPageSize(2).build()).getNextPageToken();
    UpdateServiceGrpc.newBlockingStub(calls.server().channel())
        .update(
            UpdateRequest.newBuilder()
                .setGraph("g")
                .addChanges(Change.newBuilder().setRemoveVertex(VertexKey.newBuilder().setId("bo")))
                .build());
    assertThat(browse.listEdges(ofAnn().setPageToken(token).build()).getEdgesList())
        .extracting(Edge::getTarget)
        .containsExactly("cy", "Straße");
    assertThat(complete(CompletionKind.COMPLETION_KIND_ID, "bo", 0)).isEmpty();
    assertThat(complete(CompletionKind.COMPLETION_KIND_TYPE, "", 0)).containsExactly("pays 1");
  }

  @Test
  void anUnknownVertexAndAMadeUpTokenAreRefused() throws Exception {
    refused(
        () -> browse.listEdges(ofAnn().setVertexId("Ann").build()),
        Status.Code.NOT_FOUND,
        "VERTEX_NOT_FOUND",
        "Did you mean 'ann'?");
    for (String token : List.of("2", "?!", "YSBiIGM")) {
      refused(
          () -> browse.listEdges(ofAnn().setPageToken(token).build()),
          Status.Code.INVALID_ARGUMENT,
          "INVALID_REQUEST",
          "page_token");
    }
  }

  @Test
  void completionsAreTheTextThenItsContinuationsThenWhatContainsIt() {
    assertThat(complete(CompletionKind.COMPLETION_KIND_UNSPECIFIED, "java", 0))
        .containsExactly("java 1", "JAVA 1", "javac 2", "JavaScript 1", "no java 2");
    assertThat(complete(CompletionKind.COMPLETION_KIND_KEYWORD, "AV", 2))
        .containsExactly("no java 2", "javac 2");
    assertThat(complete(CompletionKind.COMPLETION_KIND_TYPE, "", 0))
        .containsExactly("calls 2", "pays 1");
    assertThat(complete(CompletionKind.COMPLETION_KIND_ID, "a", 0))
        .containsExactly("ann 3", "Straße 1");
    assertThat(complete(CompletionKind.COMPLETION_KIND_ID, "STRASS", 0))
        .containsExactly("Straße 1");
  }

  private static ListEdgesRequest.Builder ofAnn() {
    return ListEdgesRequest.newBuilder().setGraph("g").setVertexId("ann");
  }

  private List<String> allPages(ListEdgesRequest.Builder request) {
    List<String> edges = new ArrayList<>();
    ListEdgesResponse page;
    do {
      page = browse.listEdges(request.build());
      for (Edge e : page.getEdgesList()) {
        edges.add(e.getSource() + ">" + e.getTarget() + " " + e.getType() + " " + e.getWeight());
      }
      request.setPageToken(page.getNextPageToken());
    } while (!page.getNextPageToken().isEmpty());
    assertThat(page.getTotalCount()).isEqualTo(edges.size());
    return edges;
  }

  private List<String> complete(CompletionKind kind, String text, int limit) {
    CompleteRequest request =
        CompleteRequest.newBuilder()
            .setGraph("g")
            .setKind(kind)
            .setText(text)
            .setLimit(limit)
            .build();
    return browse.complete(request).getCompletionsList().stream()
        .map(completion -> completion.getText() + " " + completion.getCount())
        .toList();
  }
}
