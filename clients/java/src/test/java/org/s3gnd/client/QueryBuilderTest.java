package org.s3gnd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.TextFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.s3gnd.v1.Comparison;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.UpdateRequest;

/** The builders write what the scenarios send as the contract's messages. */
class QueryBuilderTest {
  @Test
  void eachRefinementGoesToThePartAddedLast() throws TextFormat.ParseException {
    Query query =
        QueryBuilder.pattern()
            .vertex("a")
            .anyOf("x", "y")
            .noneOf("z")
            .vertex("b")
            .wish("w", 2)
            .where("n", Comparison.COMPARISON_LESS, 3)
            .edge("a", "b", 1)
            .directed()
            .types("t")
            .atMost(4)
            .forbiddenEdge("b", "a")
            .pin("a", "v")
            .induced()
            .strongest()
            .upToSymmetry()
            .onePer("b")
            .maxShared(0)
            .countLimit(5)
            .build();
    String expected =
        """
        pattern {
          vertices { id: "a" any_of { keywords: ["x", "y"] } none_of: "z" }
          vertices {
            id: "b"
            wishes { keyword: "w" weight: 2 }
            conditions { property: "n" comparison: COMPARISON_LESS value { number_value: 3 } }
          }
          edges { source: "a" target: "b" weight: 1 directed: true types: "t" at_most: 4 }
          edges { source: "b" target: "a" forbidden: true }
        }
        pins { key: "a" value: "v" } induced: true strongest: true up_to_symmetry: true
        one_per: "b" max_shared: 0 count: true count_limit: 5
        """;
    assertThat(query).isEqualTo(TextFormat.parse(expected, Query.class));
    assertThatThrownBy(() -> QueryBuilder.pattern().vertex("a").directed())
        .hasMessageContaining("edge() first");
  }

  @Test
  void eachChangeIsWritten() throws TextFormat.ParseException {
    String expected =
        """
        changes { put_vertex { id: "a" properties { key: "p" value { string_value: "007" } } } }
        changes { add_keywords { id: "a" keywords: "x" } }
        changes { remove_keywords { id: "a" keywords: "y" } }
        changes { remove_vertex { id: "b" } }
        changes { put_edge { source: "a" target: "b" type: "t" weight: 0 } }
        changes { add_weight { source: "a" target: "b" weight: 2 } }
        changes { remove_edge { source: "a" target: "b" type: "t" } }
        """;
    assertThat(TextFormat.parse(expected, UpdateRequest.class).getChangesList())
        .containsExactly(
            Changes.putVertex(Records.vertex("a", List.of(), Map.of("p", "007"))),
            Changes.addKeywords("a", "x"),
            Changes.removeKeywords("a", "y"),
            Changes.removeVertex("b"),
            Changes.putEdge(Records.edge("a", "b", "t", 0)),
            Changes.addWeight(Records.edge("a", "b", 2)),
            Changes.removeEdge("a", "b", "t"));
    assertThatThrownBy(() -> Records.vertex("a", List.of(), Map.of("id", Long.MAX_VALUE)))
        .hasMessageContaining("lose digits");
  }
}
