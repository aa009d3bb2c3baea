package org.s3gnd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.testing.PlainGraph;

class QueryJsonTest {
  private static final String SINGLE = "\"pattern\": {\"vertices\": [{\"id\": \"a\"}]}";

  @Test
  void aPatternMayBeText() {
    assertThat(
            QueryJson.parse("f", "{\"text\": \"(a:x) -2- (b)\"}").get(0).query().pattern().edges())
        .containsExactly(new Pattern.Edge("a", "b", 2, false));
  }

  @Test
  void aPrettyPrintedQueryKeepsEveryField() {
    String json =
        """
        \ufeff{"name": "team}", "aggregate": "AGGREGATE_AVG", "threshold": 2, "top_k": 3,
         "distinct": true, "exclude": ["v9"],
         "pattern": {
           "vertices": [{"id": "a", "keywords": ["x"], "pin": "v1"}, {"id": "b"}, {"id": "c"}],
           "edges": [{"source": "a", "target": "b"},
                     {"source": "b", "target": "c", "weight": 0, "required": true}]}}
        """;
    Pattern pattern =
        new Pattern(
            List.of(
                new Pattern.Vertex("a", List.of("x"), "v1"),
                new Pattern.Vertex("b", List.of()),
                new Pattern.Vertex("c", List.of())),
            List.of(new Pattern.Edge("a", "b", 1, false), new Pattern.Edge("b", "c", 0, true)));
    Query query =
        Query.of(pattern)
            .withAggregate(Aggregate.AVG)
            .withThreshold(2)
            .withMode(Mode.top(3))
            .withDistinct(true)
            .withExclude(List.of("v9"));

    assertThat(QueryJson.parse("f", json)).containsExactly(new NamedQuery("team}", query));
  }

  @Test
  void whatIsLeftOutHasTheContractsDefault() {
    String json =
        """
        {%1$s}
        {%1$s, "threshold": 0}
        {%1$s, "all": true}
        {%1$s, "count": true}
        {%1$s, "limit": "5"}
        {%1$s, "topK": 4294967295}
        """
            .formatted(SINGLE);

    List<NamedQuery> queries = QueryJson.parse("f", json);

    assertThat(queries).map(NamedQuery::name).startsWith("q1", "q2");
    assertThat(queries.get(0).query().aggregate()).isEqualTo(Aggregate.MAX);
    assertThat(queries.get(0).query().threshold()).isEmpty();
    assertThat(queries)
        .map(named -> named.query().mode())
        .containsExactly(
            Mode.top(10),
            Mode.all(),
            Mode.all(),
            Mode.count(),
            Mode.limit(5),
            Mode.top(Integer.MAX_VALUE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {SINGLE, "treshold": 1}            | not a query: Cannot find field: treshold
          {SINGLE, "threshold": -1}          | the threshold is -1.0
          {SINGLE, "topK": 0}                | top k is 0
          {SINGLE, "aggregate": 9}           | there is no aggregate 9
          {SINGLE, "name": "q1"}             | line 1 has the name 'q1' too
          {"pattern": {"vertices": [{}]}}    | pattern vertex 1 has no id
          {}                                 | the query has no pattern
          {"text": "(a:x"}                   | Pattern, column 5
          {"example": {"vertexIds": ["v1"]}} | an example needs its graph
          [{SINGLE}]                         | expected a query
          {SINGLE                            | the query that begins here never ends
          (a:x) -- (b:y)                     | expected a query
          {SINGLE, "upToSymmetry": true}     | the query 'q2' has upToSymmetry, which Spark does not
          {SINGLE, "maxShared": 0}           | the query 'q2' has maxShared
          {SINGLE, "strongest": true}        | the query 'q2' has strongest
          {SINGLE, "tally": true}            | the query 'q2' has tally
          """)
  void aBadQueryIsNamedByItsLine(String query, String fault) {
    String json = ("{SINGLE}\n\n" + query + "\n").replace("SINGLE", SINGLE);

    assertThatThrownBy(() -> QueryJson.parse("q.jsonl", json))
        .isInstanceOf(EngineException.class)
        .hasMessageStartingWith("q.jsonl, line 3: " + fault);
  }

  @Test
  void anExampleCopiesItsVerticesAndTheEdgesAmongThem() {
    PlainGraph plain =
        new PlainGraph(
            Map.of("a", List.of("x"), "b", List.of("y", "z"), "c", List.of(), "d", List.of("x")),
            Map.of(Set.of("a", "b"), 2.5, Set.of("b", "c"), 0.0, Set.of("c", "d"), 1.0));
    String json =
        """
        {"example": {"vertexIds": ["b", " a ", "c"]}}
        {"example": {"vertexIds": ["d"]}}
        """;

    try (SparkGraph graph = LocalSpark.load(plain)) {
      assertThat(QueryJson.parse("f", json, graph))
          .map(named -> named.query().pattern())
          .containsExactly(
              PatternText.parse("(b:y,z) -2.5- (a:x); (b) -0- (c)"), PatternText.parse("(d:x)"));
      assertThatThrownBy(() -> QueryJson.parse("f", json.replace("\"d\"", "\"e\""), graph))
          .hasMessage("f, line 2: the example names 'e', which is no vertex of the graph.");
      assertThatThrownBy(() -> QueryJson.parse("f", "\n\n{\"example\": {}}", graph))
          .hasMessageStartingWith("f, line 3: the example has 0 vertices");
    }
  }

  @Test
  void aFileWithoutQueriesIsRefused() {
    assertThatThrownBy(() -> QueryJson.parse("q.jsonl", "\n"))
        .hasMessage("q.jsonl holds no query.");
  }
}
