package org.s3gnd.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.s3gnd.core.graph.ModelGraph.factsOf;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RichGraphTest {
  @ParameterizedTest(name = "directed {0}")
  @ValueSource(booleans = {false, true})
  void repeatsMergeByEndsAndType(boolean directed) {
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      GraphBuilder builder =
          new GraphBuilder(new BuildOptions(MergeRule.SUM, false, false, directed));
      ModelGraph model = new ModelGraph(directed);
      for (int record = 0; record < 150; record++) {
        String source = "v" + random.nextInt(8);
        String target = "v" + random.nextInt(8);
        String type = List.of("", "x", "y").get(random.nextInt(1 + seed % 3));
        double weight = random.nextDouble();
        builder.addEdge(source, target, " " + type, weight);
        if (!source.equals(target)) {
          model.apply(new Change.AddWeight(source, target, type, weight));
        }
      }
      assertThat(factsOf(builder.build())).isEqualTo(model.facts());
    }
  }

  @Test
  void edgesListedBothWaysAreCountedWhereDirectionIsDropped() {
    for (String type : List.of("", "t")) {
      for (boolean directed : new boolean[] {false, true}) {
        GraphBuilder builder = new GraphBuilder(BuildOptions.defaults().withDirected(directed));
        for (String ends : List.of("ab", "ba", "ab", "ba", "ac", "ac", "cb")) {
          builder.addEdge(ends.substring(0, 1), ends.substring(1), type, 1);
        }
        builder.addEdge("b", "c", type.isEmpty() ? "" : "other", 1);
        assertThat(builder.build().pairCount()).isEqualTo(3);
        assertThat(builder.edgesBothWays()).isEqualTo(directed ? 0 : type.isEmpty() ? 2 : 1);
      }
    }
  }

  @Test
  void aRefusedRepeatIsNamedWithItsDirectionAndType() {
    GraphBuilder builder = new GraphBuilder(new BuildOptions(MergeRule.REFUSE, false, false, true));
    builder.addEdge("a", "b", "calls", 1);
    builder.addEdge("b", "a", "pays", 1);
    builder.addEdge("b", "a", "calls", 1);
    builder.addEdge("b", "a", "calls", 1);
    assertThatThrownBy(builder::build)
        .hasMessageContaining("the edge of type 'calls' from 'b' to 'a' is listed more than once");
  }

  @Test
  void aColumnHoldsNumbersAndTextsAndTheLastValueStays() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    builder.addVertex("a", List.of(), Map.of("code", "old"));
    builder.addVertex("b", List.of(), Map.of("code", "007"));
    builder.addVertex("c", List.of());
    builder.addVertex("a", List.of(), Map.of(" code ", -7));
    VertexProperties properties = builder.build().properties();
    int code = properties.columnOf("code");

    assertThat(properties.number(code, 0)).isEqualTo(-7);
    assertThat(properties.text(code, 0)).isNull();
    assertThat(properties.number(code, 1)).isNaN();
    assertThat(properties.text(code, 1)).isEqualTo("007");
    assertThat(properties.value(code, 2)).isNull();
    assertThat(properties.columnOf("Code")).isEqualTo(-1);
  }
}
