package org.s3gnd.server.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Pattern.Edge;
import org.s3gnd.core.query.Pattern.Vertex;
import org.s3gnd.server.formats.Loader;

class ExamplePatternTest {
  private final Graph graph =
      new Loader()
          .vertices("id,keywords\nalice,java;sql\nbob,design\n")
          .edges("source,target,weight\nalice,bob,5\nbob,cy,0\nalice,di,4\n")
          .build();

  @Test
  void thePatternIsTheSubgraphAmongTheVerticesWithItsWeightlessEdges() {
    assertThat(ExamplePattern.of(graph, List.of("bob", " alice ", "cy")))
        .isEqualTo(
            new Pattern(
                List.of(
                    new Vertex("bob", List.of("design")),
                    new Vertex("alice", List.of("java", "sql")),
                    new Vertex("cy", List.of())),
                List.of(new Edge("bob", "alice", 5, false), new Edge("bob", "cy", 0, false))));
  }

  @Test
  void anUnknownOrRepeatedIdOrAWrongNumberOfThemIsRefused() {
    assertThatThrownBy(() -> ExamplePattern.of(graph, List.of("Alcie")))
        .hasMessageContainingAll("'Alcie'", "Did you mean 'alice'?");
    assertThatThrownBy(() -> ExamplePattern.of(graph, List.of("bob", "bob")))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> ExamplePattern.of(graph, List.of())).hasMessageContaining("1 to 32");
    assertThatThrownBy(() -> ExamplePattern.of(graph, Collections.nCopies(33, "bob")))
        .hasMessageContaining("1 to 32");
  }
}
