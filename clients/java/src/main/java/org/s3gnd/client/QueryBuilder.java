package org.s3gnd.client;

import java.util.List;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Comparison;
import org.s3gnd.v1.Condition;
import org.s3gnd.v1.Example;
import org.s3gnd.v1.KeywordGroup;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.Wish;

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

  /** The vertex added last must also carry at least one of these keywords. */
  public QueryBuilder anyOf(String... keywords) {
    lastVertex().addAnyOf(KeywordGroup.newBuilder().addAllKeywords(List.of(keywords)));
    return this;
  }

  /** The vertex added last must carry none of these keywords. */
  public QueryBuilder noneOf(String... keywords) {
    lastVertex().addAllNoneOf(List.of(keywords));
    return this;
  }

  /** The vertex added last should carry this keyword: lacking it costs {@code weight}. */
  public QueryBuilder wish(String keyword, double weight) {
    lastVertex().addWishes(Wish.newBuilder().setKeyword(keyword).setWeight(weight));
    return this;
  }

  /** The vertex added last must have a property that compares so with a Number or a String. */
  public QueryBuilder where(String property, Comparison comparison, Object value) {
    lastVertex()
        .addConditions(
            Condition.newBuilder()
                .setProperty(property)
                .setComparison(comparison)
                .setValue(Records.value(property, value)));
    return this;
  }

  /** Lets only one graph vertex fill a role, also of a text or an example. */
  public QueryBuilder pin(String role, String vertexId) {
    query.putPins(role, vertexId);
    return this;
  }

  /** Adds a wanted edge. An answer may have it weaker or lack it, at a cost to its score. */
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

  /** Adds an edge that every answer must have, however weak. */
  public QueryBuilder requiredEdge(String source, String target, double weight) {
    return edge(source, target, weight, true);
  }

  /** Adds an edge that no answer may have. */
  public QueryBuilder forbiddenEdge(String source, String target) {
    requireOwnPattern();
    query
        .getPatternBuilder()
        .addEdges(PatternEdge.newBuilder().setSource(source).setTarget(target).setForbidden(true));
    return this;
  }

  /** The edge added last must run from its source to its target. */
  public QueryBuilder directed() {
    lastEdge().setDirected(true);
    return this;
  }

  /** The edge added last must have one of these types. */
  public QueryBuilder types(String... types) {
    lastEdge().addAllTypes(List.of(types));
    return this;
  }

  /** The edge added last must weigh no more than this. */
  public QueryBuilder atMost(double weight) {
    lastEdge().setAtMost(weight);
    return this;
  }

  /** Allows an answer no edge beyond those of the pattern. */
  public QueryBuilder induced() {
    query.setInduced(true);
    return this;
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

  /** Asks for the number of answers, and stops counting at {@code n}. */
  public QueryBuilder countLimit(long n) {
    query.setCount(true).setCountLimit(atLeastOne(n));
    return this;
  }

  /** Asks for the number of answers that each graph vertex is in. */
  public QueryBuilder tally() {
    query.setTally(true);
    return this;
  }

  /** Ranks a top k by the sum of the weights found, the greatest first, instead of by score. */
  public QueryBuilder strongest() {
    query.setStrongest(true);
    return this;
  }

  /** Keeps one of the answers that differ only by a symmetry of the pattern. */
  public QueryBuilder upToSymmetry() {
    query.setUpToSymmetry(true);
    return this;
  }

  /** Keeps the best answer for each graph vertex that fills this role. */
  public QueryBuilder onePer(String role) {
    query.setOnePer(role);
    return this;
  }

  /** Lets each answer of a top k share at most {@code n} unpinned vertices with each before it. */
  public QueryBuilder maxShared(int n) {
    if (n < 0) {
      throw new IllegalArgumentException("maxShared must be at least 0, not " + n);
    }
    query.setMaxShared(n);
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

  private PatternVertex.Builder lastVertex() {
    requireOwnPattern();
    int count = query.getPattern().getVerticesCount();
    if (count == 0) {
      throw new IllegalStateException("This says more of a vertex: add one with vertex() first");
    }
    return query.getPatternBuilder().getVerticesBuilder(count - 1);
  }

  private PatternEdge.Builder lastEdge() {
    requireOwnPattern();
    int count = query.getPattern().getEdgesCount();
    if (count == 0) {
      throw new IllegalStateException("This says more of an edge: add one with edge() first");
    }
    return query.getPatternBuilder().getEdgesBuilder(count - 1);
  }

  private void requireOwnPattern() {
    if (query.hasText() || query.hasExample()) {
      throw new IllegalStateException(
          "A text or an example is a whole pattern: begin with pattern() to add to one");
    }
  }
}
