package org.s3gnd.spark;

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
import org.s3gnd.queries.QueryFileParser;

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
    List<NamedQuery> queries = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (QueryFileParser.Entry entry : QueryFileParser.parse(source, json)) {
      String name = entry.query().getName();
      try {
        Integer earlier = lines.put(name, entry.line());
        if (earlier != null) {
          throw new EngineException(
              Reason.INVALID_REQUEST,
              "line " + earlier + " has the name " + Excerpt.of(name) + " too; give each its own");
        }
        NamedQuery query = new NamedQuery(name, Queries.toCore(entry.query(), examples));
        query.check();
        queries.add(query);
      } catch (EngineException e) {
        throw new EngineException(
            e.reason(), source + ", line " + entry.line() + ": " + e.getMessage(), e);
      }
    }
    return queries;
  }
}
