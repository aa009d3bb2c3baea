package org.s3gnd.spark;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;

/** Reads queries in the proto JSON of {@code s3gnd.v1.Query}, with the contract's defaults. */
public final class QueryJson {
  private QueryJson() {}

  /**
   * Reads queries that stand one a line, or pretty-printed. One without a name gets q1, q2 and so
   * on, by its place.
   *
   * @param source what errors call the text, such as its file's name
   * @throws EngineException naming the line on which the first bad query begins. One that is given
   *     by example needs {@link #parse(String, String, SparkGraph)}.
   */
  public static List<NamedQuery> parse(String source, String json) {
    return read(
        source,
        json,
        ids -> {
          throw new EngineException(
              Reason.INVALID_PATTERN, "an example needs its graph; pass that to QueryJson.parse");
        });
  }

  /** As {@link #parse(String, String)}, and copies each {@code example} from the graph. */
  public static List<NamedQuery> parse(String source, String json, SparkGraph graph) {
    return read(source, json, graph.examples(check(source, json))::pattern);
  }

  /** Finds every fault that shows without the graph, and gives the ids that examples name. */
  static Set<String> check(String source, String json) {
    Set<String> ids = new HashSet<>();
    read(
        source,
        json,
        example -> {
          Pattern outline = ExamplePattern.outline(example);
          outline.vertices().forEach(vertex -> ids.add(vertex.id()));
          return outline;
        });
    return ids;
  }

  private static List<NamedQuery> read(
      String source, String json, Function<List<String>, Pattern> examples) {
    String text = json.startsWith("\ufeff") ? json.substring(1) : json;
    List<NamedQuery> queries = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    int line = 0;
    try (JsonParser parser = new JsonFactory().createParser(text.toCharArray())) {
      for (; parser.nextToken() != null; line = 0) {
        line = parser.currentTokenLocation().getLineNr();
        org.s3gnd.v1.Query query = message(parser, text);
        String name = query.getName().isEmpty() ? "q" + (queries.size() + 1) : query.getName();
        Integer earlier = lines.put(name, line);
        if (earlier != null) {
          throw invalid(
              "line " + earlier + " has the name " + Excerpt.of(name) + " too; give each its own");
        }
        queries.add(new NamedQuery(name, Queries.toCore(query, examples)));
      }
    } catch (EngineException e) {
      throw new EngineException(e.reason(), source + ", line " + line + ": " + e.getMessage(), e);
    } catch (JsonProcessingException e) {
      int at = line == 0 && e.getLocation() != null ? e.getLocation().getLineNr() : line;
      String fault = e.getOriginalMessage().replaceFirst(" \\([^(]*\\[Source: .*", "");
      throw new EngineException(
          Reason.INVALID_REQUEST, source + ", line " + at + ": not JSON: " + fault, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (queries.isEmpty()) {
      throw invalid(source + " holds no query");
    }
    return queries;
  }

  private static org.s3gnd.v1.Query message(JsonParser parser, String text) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw invalid("expected a query, which begins with '{'");
    }
    int from = (int) parser.currentTokenLocation().getCharOffset();
    int to = (int) parser.skipChildren().currentLocation().getCharOffset();
    org.s3gnd.v1.Query.Builder query = org.s3gnd.v1.Query.newBuilder();
    try {
      JsonFormat.parser().merge(text.substring(from, to), query);
    } catch (InvalidProtocolBufferException e) {
      throw new EngineException(Reason.INVALID_REQUEST, "not a query: " + e.getMessage(), e);
    }
    return query.build();
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
