package org.s3gnd.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Pattern.Edge;
import org.s3gnd.core.query.Pattern.Vertex;

class ExamplePatternTest {
  private static Pattern example(List<String> ids) {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    builder.addVertex("alice", List.of("java", "sql"));
    builder.addVertex("bob", List.of("design"));
    builder.addEdge("alice", "bob", 5);
    builder.addEdge("bob", "cy", 0);
    builder.addEdge("alice", "di", 4);
    return ExamplePattern.of(builder.build(), ids, id -> " Advice on " + id);
  }

  @Test
  void thePatternIsTheSubgraphAmongTheVerticesWithItsWeightlessEdges() {
    assertThat(example(List.of("bob", " alice ", "cy")))
        .isEqualTo(
            new Pattern(
                List.of(
                    new Vertex("bob", List.of("design")),
                    new Vertex("alice", List.of("java", "sql")),
                    new Vertex("cy", List.of())),
                List.of(new Edge("bob", "alice", 5, false), new Edge("bob", "cy", 0, false))));
  }

  @Test
  void anUnknownRepeatedOrBlankIdOrAWrongNumberOfThemIsRefused() {
    assertThatThrownBy(() -> example(List.of("Alcie")))
        .hasMessageContainingAll("'Alcie'", "no vertex", "Advice on Alcie");
    assertThatThrownBy(() -> example(List.of("bob", " bob"))).hasMessageContaining("twice");
    assertThatThrownBy(() -> example(List.of("bob", " ")))
        .hasMessageContaining("blank id in place 2");
    assertThatThrownBy(() -> example(List.of())).hasMessageContaining("1 to 32");
    assertThatThrownBy(() -> example(Collections.nCopies(33, "bob")))
        .hasMessageContaining("1 to 32");
  }
}
