package org.s3gnd.client;

import java.util.List;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Example;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;
import org.s3gnd.v1.Query;

/**
 * Writes a {@link Query}. The server validates it. With no threshold and no mode, a query asks for
 * the best ten answers; with a threshold alone, for all within it.
 */
public final class QueryBuilder {
  private final Query.Builder query;

  private QueryBuilder(Query.Builder query) {
    this.query = query;
  }

  /** Begins an empty pattern, for {@link #vertex} and {@link #edge} to fill. */
  public static QueryBuilder pattern() {
    return new QueryBuilder(Query.newBuilder());
  }

  /** Begins with a pattern in text, such as {@code (dev:java,sql) -3- (ux:design)}. */
  public static QueryBuilder text(String pattern) {
    return new QueryBuilder(Query.newBuilder().setText(pattern));
  }

  /** Begins with the subgraph among some vertices of the graph as the pattern. */
  public static QueryBuilder example(String... vertexIds) {
    return new QueryBuilder(
        Query.newBuilder().setExample(Example.newBuilder().addAllVertexIds(List.of(vertexIds))));
  }

  /** Adds a pattern vertex, whose image must carry all these keywords. */
  public QueryBuilder vertex(String id, String... keywords) {
    return pinnedVertex(id, "", keywords);
  }

  /** Adds a pattern vertex that only the graph vertex {@code pin} may fill. */
  public QueryBuilder pinnedVertex(String id, String pin, String... keywords) {
    requireOwnPattern();
    query
        .getPatternBuilder()
        .addVertices(
            PatternVertex.newBuilder().setId(id).setPin(pin).addAllKeywords(List.of(keywords)));
    return this;
  }

  /** Adds a wanted tie. An answer may have it weaker or lack it, at a cost to its score. */
  public QueryBuilder edge(String source, String target, double weight) {
    return edge(source, target, weight, false);
  }

  private QueryBuilder edge(String source, String target, double weight, boolean required) {
    requireOwnPattern();
    query
        .getPatternBuilder()
        .addEdges(
            PatternEdge.newBuilder()
                .setSource(source)
                .setTarget(target)
                .setWeight(weight)
                .setRequired(required));
    return this;
  }

  /** Adds a tie that every answer must have, however weak. */
  public QueryBuilder requiredEdge(String source, String target, double weight) {
    return edge(source, target, weight, true);
  }

  /** Labels the query; the summary repeats the label. */
  public QueryBuilder name(String name) {
    query.setName(name);
    return this;
  }

  /** Sets how neighbor differences make a score. The default is their maximum. */
  public QueryBuilder aggregate(Aggregate aggregate) {
    query.setAggregate(aggregate);
    return this;
  }

  /** Sets the highest score allowed. */
  public QueryBuilder threshold(double threshold) {
    query.setThreshold(threshold);
    return this;
  }

  /** Asks for the {@code k} lowest scores, best first. */
  public QueryBuilder top(int k) {
    query.setTopK((int) atLeastOne(k));
    return this;
  }

  /** Asks for any {@code n} answers. */
  public QueryBuilder limit(long n) {
    query.setLimit(atLeastOne(n));
    return this;
  }

  /** Asks for every answer. */
  public QueryBuilder all() {
    query.setAll(true);
    return this;
  }

  /** Keeps one answer for each set of graph vertices, the one with the lowest score. */
  public QueryBuilder distinct() {
    query.setDistinct(true);
    return this;
  }

  /** Keeps these graph vertices out of every answer. */
  public QueryBuilder exclude(String... vertexIds) {
    query.addAllExclude(List.of(vertexIds));
    return this;
  }

  public Query build() {
    return query.build();
  }

  /** The contract's counts are unsigned, so the server would take a negative one as huge. */
  static long atLeastOne(long answers) {
    if (answers < 1) {
      throw new IllegalArgumentException("Ask for at least 1 answer, not " + answers);
    }
    return answers;
  }

  private void requireOwnPattern() {
    if (query.hasText() || query.hasExample()) {
      throw new IllegalStateException(
          "A text or an example is a whole pattern: begin with pattern() to add to one");
    }
  }
}
