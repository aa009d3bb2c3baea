package org.s3gnd.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;

/**
 * A folder with vertices.csv, edges.csv and workloads. NAME.jsonl holds queries, and
 * NAME.expected.jsonl the name and count of each.
 */
record CaseFolder(Path path) {
  private static final String EXPECTED = ".expected.jsonl";
  private static final int VERTICES = 1_500;
  private static final String QUERY =
      """
      {"name": "q%d", "aggregate": "AGGREGATE_%s", "threshold": %s, "distinct": %s, "all": true, \
      "pattern": {"vertices": [{"id": "a", "keywords": ["k%d"]}, {"id": "b", "keywords": [%s]}, \
      {"id": "c", "keywords": ["k0"]}, {"id": "d", "keywords": ["k1"]}], \
      "edges": [{"source": "a", "target": "b", "weight": 0.6}, \
      {"source": "b", "target": "c", "weight": 0.2}, {"source": "b", "target": "d", "weight": 0.5}]}}\
      """;

  /** Makes a graph with hubs, and takes the expected counts from a search on one machine. */
  static CaseFolder make(Path path) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    List<String> vertices = new ArrayList<>(List.of("id,keywords"));
    List<String> edges = new ArrayList<>(List.of("source,target,weight"));
    for (int vertex = 0; vertex < VERTICES; vertex++) {
      List<String> keywords = List.of("k" + random.nextInt(4), "k" + random.nextInt(12));
      builder.addVertex("v" + vertex, keywords);
      vertices.add("v" + vertex + "," + String.join(";", keywords));
      for (int i = 0; i < 4; i++) {
        int other = (int) (VERTICES * Math.pow(random.nextDouble(), 2));
        double weight = random.nextInt(10) / 10.0;
        builder.addEdge("v" + vertex, "v" + other, weight);
        edges.add("v" + vertex + ",v" + other + "," + weight);
      }
    }
    Searcher searcher = Searcher.overPostingLists(builder.build());
    List<String> queries = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      String aggregate = List.of("MAX", "SUM", "AVG").get(i % 3);
      String middle = i < 6 ? "" : "\"k11\"";
      queries.add(QUERY.formatted(i, aggregate, i % 4 / 10.0, i % 5 == 0, i, middle));
      long count =
          searcher
              .search(
                  QueryJson.parse("a query", queries.get(i)).get(0).query(),
                  SearchOptions.defaults(),
                  batch -> {})
              .count();
      expected.add("{\"name\": \"q" + i + "\", \"count\": " + count + "}");
    }
    Files.createDirectories(path);
    Files.write(path.resolve("vertices.csv"), vertices);
    Files.write(path.resolve("edges.csv"), edges);
    Files.write(path.resolve("made.jsonl"), queries);
    Files.write(path.resolve("made" + EXPECTED), expected);
    return new CaseFolder(path);
  }

  /** The counts in lines of JSON, by the field that names their query. */
  static Map<String, Long> counts(List<String> lines, String nameField) throws IOException {
    Map<String, Long> counts = new HashMap<>();
    ObjectMapper mapper = new ObjectMapper();
    for (String line : lines) {
      JsonNode json = mapper.readTree(line);
      counts.put(json.get(nameField).asText(), json.get("count").asLong());
    }
    return counts;
  }

  List<String> queries() throws IOException {
    return linesOfEveryWorkload(".jsonl");
  }

  Map<String, Long> expectedCounts() throws IOException {
    return counts(linesOfEveryWorkload(EXPECTED), "name");
  }

  private List<String> linesOfEveryWorkload(String ending) throws IOException {
    List<String> lines = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "*" + EXPECTED)) {
      for (Path file : files) {
        String name = file.getFileName().toString().replace(EXPECTED, ending);
        lines.addAll(Files.readAllLines(path.resolve(name)));
      }
    }
    return lines;
  }
}
