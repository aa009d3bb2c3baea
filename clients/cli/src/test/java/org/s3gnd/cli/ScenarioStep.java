package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import com.google.protobuf.util.Durations;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.s3gnd.client.Answer;
import org.s3gnd.client.ClientBuilder;
import org.s3gnd.client.GraphFile;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.S3gndException;
import org.s3gnd.client.Search;
import org.s3gnd.v1.CompleteRequest;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ListEdgesRequest;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.TrainOptions;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.WatchRequest;

/** One step of clients/scenarios, whose README gives the format. */
final class ScenarioStep {
  static final Path FOLDER = Shell.ROOT.resolve("clients/scenarios");

  private final JsonObject step;
  private final JsonObject expect;
  private final String graph;
  private final RuntimeException sourceError = new IllegalStateException("the source failed");
  private final List<Answer> answers = new ArrayList<>();
  private final Set<String> streamed = new HashSet<>();
  private final ScenarioLines lines = new ScenarioLines();
  private boolean progressed;
  private boolean listed;

  ScenarioStep(JsonObject step) {
    this.step = step;
    expect = step.has("expect") ? step.getAsJsonObject("expect") : new JsonObject();
    graph = step.get("graph").getAsString();
  }

  void check(String address, String writeToken) throws IOException {
    String token = step.has("token") ? step.get("token").getAsString() : writeToken;
    ClientBuilder builder = S3gndClient.builder(address);
    try (S3gndClient client = (token.isEmpty() ? builder : builder.token(token)).build()) {
      for (long round = 0; round < number("repeat", 1); round++) {
        answers.clear();
        streamed.clear();
        checkOnce(client.withDeadline(Duration.ofMillis(number("deadlineMillis", 300_000))));
      }
    }
  }

  private void checkOnce(S3gndClient client) throws IOException {
    Message result = Empty.getDefaultInstance();
    RuntimeException failure = null;
    try {
      result = run(client);
    } catch (RuntimeException e) {
      if (!expect.has("code") && !expect.has("sourceError")) {
        throw e;
      }
      failure = e;
    }
    for (String key : expect.keySet()) {
      JsonElement wanted = expect.get(key);
      String about = key + " of " + step;
      if (Set.of("code", "reason", "message", "offset", "question").contains(key)) {
        assertThat(failure).as(about).isInstanceOf(S3gndException.class);
        S3gndException e = (S3gndException) failure;
        switch (key) {
          case "code" -> assertThat(e.code().name()).as(about).isEqualTo(wanted.getAsString());
          case "reason" -> assertThat(e.reason().name()).as(about).isEqualTo(wanted.getAsString());
          case "offset" -> assertThat(e.offset()).as(about).hasValue(wanted.getAsInt());
          case "question" ->
              assertThat(e.readingQuestion().orElseThrow().getChoicesList())
                  .as(about)
                  .hasSizeGreaterThan(1);
          default -> assertThat(e.getMessage()).as(about).contains(wanted.getAsString());
        }
        continue;
      }
      switch (key) {
        case "sourceError" -> assertThat(failure).as(about).isSameAs(sourceError);
        case "result" -> holds(json(result), wanted, about);
        case "matches" -> checkMatches(wanted.getAsJsonArray().asList(), about);
        case "lines" ->
            assertThat(lines.all()).as(about).containsExactlyInAnyOrderElementsOf(texts(wanted));
        case "streamed" -> assertThat(streamed.size()).as(about).isEqualTo(wanted.getAsInt());
        case "progress" -> assertThat(progressed).as(about).isEqualTo(wanted.getAsBoolean());
        case "listed" -> assertThat(listed).as(about).isEqualTo(wanted.getAsBoolean());
        default -> throw new AssertionError("unknown expectation: " + about);
      }
    }
  }

  private Message run(S3gndClient client) throws IOException {
    return switch (step.get("op").getAsString()) {
      case "load" -> load(client);
      case "train" ->
          client.train(
              graph, merge("options", TrainOptions.newBuilder()).build(), at -> progressed = true);
      case "index" -> client.index(graph, Device.DEVICE_UNSPECIFIED, at -> progressed = true);
      case "search" -> search(client);
      case "info" -> client.info(graph);
      case "list" -> {
        listed = client.list().stream().anyMatch(info -> info.getName().equals(graph));
        yield Empty.getDefaultInstance();
      }
      case "drop" -> {
        client.drop(graph);
        yield Empty.getDefaultInstance();
      }
      case "convert" -> client.convertPattern(graph, merge("query", Query.newBuilder()).build());
      default -> {
        runForLines(client);
        yield Empty.getDefaultInstance();
      }
    };
  }

  private void runForLines(S3gndClient client) throws IOException {
    switch (step.get("op").getAsString()) {
      case "vertices" -> lines.addVertices(client.vertices(graph, texts(step.get("ids"))));
      case "edges" ->
          lines.addEdges(
              client, merge("options", ListEdgesRequest.newBuilder().setGraph(graph)).build());
      case "complete" -> {
        var asked = merge("options", CompleteRequest.newBuilder());
        client
            .complete(graph, asked.getKind(), asked.getText(), asked.getLimit())
            .forEach(found -> lines.add(found.getText(), found.getCount()));
      }
      case "update" -> {
        if (step.has("stream")) {
          client.updateAll(batches(), lines::addUpdate);
        } else {
          batches().forEach(batch -> lines.addUpdate(client.update(batch)));
        }
      }
      case "watch" -> {
        var request = merge("options", WatchRequest.newBuilder().setGraph(graph));
        merge("query", request.getQueryBuilder());
        if (step.has("vertexFields")) {
          merge("vertexFields", request.getVertexFieldsBuilder());
        }
        lines.addWatch(client, request, batches(), step.has("resume"));
      }
      default -> throw new AssertionError("unknown op: " + step);
    }
  }

  private List<UpdateRequest> batches() throws IOException {
    List<UpdateRequest> batches = new ArrayList<>();
    if (step.has("batches")) {
      for (JsonElement json : step.getAsJsonArray("batches")) {
        UpdateRequest.Builder batch = UpdateRequest.newBuilder().setGraph(graph);
        JsonFormat.parser().merge(json.toString(), batch);
        batches.add(batch.build());
      }
    }
    return batches;
  }

  private static List<String> texts(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  private Message load(S3gndClient client) throws IOException {
    LoadHeader.Builder header =
        LoadHeader.newBuilder().setGraph(graph).setDryRun(step.has("dryRun"));
    merge("options", header.getOptionsBuilder());
    merge("readOptions", header.getReadOptionsBuilder());
    if (step.has("files")) {
      List<GraphFile> files = new ArrayList<>();
      for (JsonElement element : step.getAsJsonArray("files")) {
        JsonObject file = element.getAsJsonObject();
        Path path = FOLDER.resolve(file.get("path").getAsString());
        String role = file.has("role") ? file.get("role").getAsString() : "FILE_ROLE_UNSPECIFIED";
        files.add(
            switch (FileRole.valueOf(role)) {
              case FILE_ROLE_VERTICES -> GraphFile.vertices(path);
              case FILE_ROLE_EDGES -> GraphFile.edges(path);
              default -> GraphFile.of(path);
            });
      }
      return client.load(header.build(), files);
    }
    RecordBatch.Builder records = merge("records", RecordBatch.newBuilder());
    for (int a = 0; a < number("clique", 0); a++) {
      for (int b = 0; b < a; b++) {
        records.addEdges(Edge.newBuilder().setSource("" + a).setTarget("" + b));
      }
    }
    Supplier<Edge> failing =
        () -> {
          throw sourceError;
        };
    Iterable<Edge> edges =
        step.has("thenFail")
            ? () ->
                Stream.concat(records.getEdgesList().stream(), Stream.generate(failing)).iterator()
            : records.getEdgesList();
    return client.load(header.build(), records.getVerticesList(), edges);
  }

  private Message search(S3gndClient client) throws IOException {
    SearchRequest.Builder request = SearchRequest.newBuilder().setGraph(graph);
    merge("query", request.getQueryBuilder());
    if (step.has("timeoutMillis")) {
      request.setTimeout(Durations.fromMillis(number("timeoutMillis", 0)));
    }
    if (step.has("progressMillis")) {
      request.setProgressInterval(Durations.fromMillis(number("progressMillis", 0)));
    }
    if (step.has("vertexFields")) {
      merge("vertexFields", request.getVertexFieldsBuilder());
    }
    long take = number("take", Long.MAX_VALUE);
    try (Search search = client.search(request.build()).onProgress(at -> progressed = true)) {
      Iterator<Answer> iterator = search.iterator();
      for (long taken = 0; taken < take && iterator.hasNext(); taken++) {
        Answer answer = iterator.next();
        if (expect.has("matches")) {
          answers.add(answer);
        }
        if (expect.has("lines")) {
          lines.add(answer);
        }
        if (expect.has("streamed") && !streamed.add(String.join(" ", answer.vertexIds()))) {
          throw new AssertionError(answer + " came twice");
        }
      }
      if (request.getQuery().getTally()) {
        search.tallies().forEach(tally -> lines.add(tally.getVertex(), tally.getCount()));
      }
      return step.has("take") ? Empty.getDefaultInstance() : search.summary();
    }
  }

  private void checkMatches(List<JsonElement> wanted, String about) {
    List<Map<String, String>> mappings = new ArrayList<>();
    for (JsonElement match : wanted) {
      Map<String, String> mapping = new HashMap<>();
      match
          .getAsJsonObject()
          .getAsJsonObject("mapping")
          .asMap()
          .forEach((role, id) -> mapping.put(role, id.getAsString()));
      mappings.add(mapping);
    }
    List<Map<String, String>> found = answers.stream().map(Answer::mapping).toList();
    assertThat(found).as(about).containsExactlyInAnyOrderElementsOf(mappings);
    if (step.getAsJsonObject("query").has("topK")) {
      assertThat(found).as(about).isEqualTo(mappings);
    }
    for (Answer answer : answers) {
      JsonObject match = wanted.get(mappings.indexOf(answer.mapping())).getAsJsonObject();
      assertThat(answer.score())
          .as(about)
          .isCloseTo(match.get("score").getAsDouble(), within(1e-6));
    }
  }

  private static void holds(JsonElement actual, JsonElement wanted, String about) {
    if (wanted.isJsonObject()) {
      wanted
          .getAsJsonObject()
          .asMap()
          .forEach((key, value) -> holds(actual.getAsJsonObject().get(key), value, about));
    } else {
      assertThat(actual).as(about).isEqualTo(wanted);
    }
  }

  private static JsonElement json(Message message) throws IOException {
    return JsonParser.parseString(
        JsonFormat.printer().alwaysPrintFieldsWithNoPresence().print(message));
  }

  private <B extends Message.Builder> B merge(String key, B builder) throws IOException {
    if (step.has(key)) {
      JsonFormat.parser().merge(step.get(key).toString(), builder);
    }
    return builder;
  }

  private long number(String key, long absent) {
    return step.has(key) ? step.get(key).getAsLong() : absent;
  }
}
