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
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;

/**
 * Reads queries in the proto JSON of {@code s3gnd.v1.Query}, with the contract's defaults. The
 * pattern is given as {@code pattern} or {@code text}: only the server reads {@code example}.
 */
public final class QueryJson {
  private static final int DEFAULT_TOP = 10;

  private QueryJson() {}

  /**
   * Reads queries that stand one a line, or pretty-printed. One without a name gets q1, q2 and so
   * on, by its place.
   *
   * @param source what errors call the text, such as its file's name
   * @throws EngineException naming the line on which the first bad query begins
   */
  public static List<NamedQuery> parse(String source, String json) {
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
          throw invalid("line " + earlier + " has the name '" + name + "' too; give each its own");
        }
        queries.add(new NamedQuery(name, toCore(query)));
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

  private static Query toCore(org.s3gnd.v1.Query query) {
    Aggregate aggregate =
        switch (query.getAggregate()) {
          case AGGREGATE_UNSPECIFIED, AGGREGATE_MAX -> Aggregate.MAX;
          case AGGREGATE_SUM -> Aggregate.SUM;
          case AGGREGATE_AVG -> Aggregate.AVG;
          case UNRECOGNIZED -> throw invalid("there is no aggregate " + query.getAggregateValue());
        };
    OptionalDouble threshold =
        query.hasThreshold() ? OptionalDouble.of(query.getThreshold()) : OptionalDouble.empty();
    return new Query(
        pattern(query),
        aggregate,
        threshold,
        mode(query),
        query.getDistinct(),
        query.getExcludeList());
  }

  private static Pattern pattern(org.s3gnd.v1.Query query) {
    if (query.hasText()) {
      return PatternText.parse(query.getText());
    }
    if (query.hasExample()) {
      throw new EngineException(
          Reason.INVALID_PATTERN,
          "only the server reads a pattern given as \"example\"; give it as \"pattern\" or \"text\"");
    }
    return new Pattern(
        query.getPattern().getVerticesList().stream().map(QueryJson::vertex).toList(),
        query.getPattern().getEdgesList().stream().map(QueryJson::edge).toList());
  }

  private static Pattern.Vertex vertex(PatternVertex vertex) {
    String pin = vertex.getPin().isEmpty() ? null : vertex.getPin();
    return new Pattern.Vertex(vertex.getId(), vertex.getKeywordsList(), pin);
  }

  private static Pattern.Edge edge(PatternEdge edge) {
    double weight = edge.hasWeight() ? edge.getWeight() : 1;
    return new Pattern.Edge(edge.getSource(), edge.getTarget(), weight, edge.getRequired());
  }

  /** The sizes are unsigned, so a negative one is larger than any that core takes. */
  private static Mode mode(org.s3gnd.v1.Query query) {
    if (query.hasTopK()) {
      return Mode.top(query.getTopK() < 0 ? Integer.MAX_VALUE : query.getTopK());
    } else if (query.hasLimit()) {
      return Mode.limit(query.getLimit() < 0 ? Long.MAX_VALUE : query.getLimit());
    } else if (query.getCount()) {
      return Mode.count();
    }
    return query.getAll() || query.hasThreshold() ? Mode.all() : Mode.top(DEFAULT_TOP);
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
