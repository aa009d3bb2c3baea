package org.s3gnd.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Recipe;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;

class FilterTest {
  /** Three edges x–y, which fall short of 5 by 0, 2 and 4, and a vertex that fits nothing. */
  @Test
  void eachBoundOfTheAblationRemovesItsOwnPairs() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int weight : new int[] {5, 3, 1}) {
      builder.addVertex("x" + weight, List.of("x"));
      builder.addVertex("y" + weight, List.of("y"));
      builder.addEdge("x" + weight, "y" + weight, weight);
    }
    builder.addVertex("z", List.of("z"));
    Graph graph = builder.build();
    Query query = Query.of(PatternText.parse("(a:x) -5- (b:y)")).withThreshold(3);
    List<Probe> sum = List.of(new Probe(graph, query.withAggregate(Aggregate.SUM)));

    assertThat(Filter.postingLists(graph).count(sum)).isEqualTo(new Filter.Pairs(14, 6, 4, 2));
    assertThat(Filter.postingLists(graph).count(List.of(new Probe(graph, query))))
        .isEqualTo(new Filter.Pairs(14, 6, 4, 4));
    assertThat(Filter.s3and(graph, 128).count(sum)).isEqualTo(new Filter.Pairs(14, 6, 6, 6));
    assertThat(Filter.s3and(graph, 2).count(sum)).isEqualTo(new Filter.Pairs(14, 7, 7, 7));
  }

  @Test
  void aCrowdedBloomFilterLetsFalseCandidatesThroughAndLosesNone() {
    Dataset data = Dataset.of(Recipe.paper(2_000, Distribution.ZIPF).withKeywords(300, 1, 9));
    List<Probe> probes = Setting.MAX.probes(data, 30);
    Filter exact = Filter.postingLists(data.graph());
    Filter bloom = Filter.bloom(data.graph(), 70);

    assertThat(bloom.count(probes).afterKeywordTest())
        .isGreaterThan(exact.count(probes).afterKeywordTest());
    assertThat(probes)
        .allSatisfy(
            probe -> assertThat(bloom.candidates(probe)).isEqualTo(exact.candidates(probe)));
  }
}
