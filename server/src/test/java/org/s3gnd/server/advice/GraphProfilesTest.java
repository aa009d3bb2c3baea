package org.s3gnd.server.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.graph.GraphEditor;
import org.s3gnd.server.formats.Loader;
import org.s3gnd.v1.GraphProfile;
import org.s3gnd.v1.Spread;
import org.s3gnd.v1.TextFrequency;

class GraphProfilesTest {
  @Test
  void aSmallGraphsProfileIsExact() {
    GraphProfile profile =
        GraphProfiles.of(
            new Loader()
                .vertices("id,keywords\na,x;y\nb,y\nc,y;z\nd,z\n")
                .edges("source,target,weight\na,b,1\na,c,2\na,d,3\nb,c,10\n")
                .build());
    assertThat(profile.getTopKeywordsList())
        .extracting(keyword -> keyword.getKeyword() + keyword.getVertexCount())
        .containsExactly("y3", "z2", "x1");
    assertThat(profile.getWeights().toBuilder().clearBins().build())
        .isEqualTo(
            Spread.newBuilder()
                .setMin(1)
                .setP25(1)
                .setMedian(2)
                .setP75(3)
                .setMax(10)
                .setMean(4)
                .build());
    assertThat(profile.getDegrees().toBuilder().clearBins().build())
        .isEqualTo(
            Spread.newBuilder()
                .setMin(1)
                .setP25(1)
                .setMedian(2)
                .setP75(2)
                .setMax(3)
                .setMean(2)
                .build());
    assertThat(bins(profile.getDegrees())).containsExactly("1-1:1", "2-2:2", "3-3:1");
  }

  @Test
  void aLargeGraphHasExactEndsAndSampledQuartiles() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int i = 0; i <= 240_000; i++) {
      builder.addVertex("v" + i, List.of("k" + i % 50), Map.of("p", i % 4 == 0 ? "same" : "t" + i));
      builder.addEdge("v" + i, "v" + (i + 1), i);
    }
    GraphProfile profile = GraphProfiles.of(builder.build());
    assertThat(profile.getTopKeywordsCount()).isEqualTo(20);
    assertThat(profile.getWeights().getMax()).isEqualTo(240_000);
    assertThat(profile.getWeights().getP75()).isCloseTo(180_000, within(1000.0));
    assertThat(profile.getWeights().getBinsList())
        .hasSize(20)
        .allSatisfy(bin -> assertThat(bin.getCount()).isCloseTo(12_000, within(400L)));
    assertThat(profile.getProperties(0).getTopTextsList())
        .extracting(TextFrequency::getVertexCount)
        .startsWith(60_001L, 1L);
  }

  @Test
  void aChangedGraphIsDescribedByWhatItHasNow() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults().withDirected(true));
    builder.addVertex("a", List.of("x"), Map.of("size", 3, "city", "Oslo"));
    builder.addVertex("b", List.of("x"), Map.of("size", "n/a", "city", "Oslo"));
    builder.addVertex("gone", List.of("y"), Map.of("size", 99, "age", 1));
    builder.addEdge("a", "b", "calls", 1);
    builder.addEdge("b", "a", "calls", 2);
    builder.addEdge("a", "gone", "owes", 50);
    List<Change> changes =
        List.of(
            new Change.RemoveVertex("gone"),
            new Change.PutVertex("c", List.of(), Map.of("size", -1, "city", "Bern")),
            new Change.PutEdge("a", "b", "pays", 6));
    Graph changed = new GraphEditor(builder.build()).apply(changes).after();

    GraphProfile profile = GraphProfiles.of(changed);

    assertThat(profile).isEqualTo(GraphProfiles.of(changed.compacted()));
    assertThat(profile.getTopTypesList())
        .extracting(type -> type.getType() + type.getEdgeCount())
        .containsExactly("calls2", "pays1");
    assertThat(bins(profile.getWeights())).containsExactly("1-1:1", "2-2:1", "6-6:1");
    assertThat(profile.getPropertiesList())
        .extracting(p -> p.getName() + " " + p.getNumberCount() + " " + p.getTextCount())
        .containsExactly("city 0 3", "size 2 1");
    assertThat(profile.getProperties(0).getTopTextsList())
        .extracting(text -> text.getText() + text.getVertexCount())
        .containsExactly("Oslo2", "Bern1");
    assertThat(profile.getProperties(1).getNumbers().getMean()).isEqualTo(1);
  }

  @Test
  void aLongTailGetsBinsThatWiden() {
    SpreadSampler sampler = new SpreadSampler(1025);
    IntStream.rangeClosed(1, 1024).forEach(rank -> sampler.add(Math.floor(1024.0 / rank)));
    sampler.add(0);
    assertThat(bins(sampler.finish()))
        .startsWith("0-0:1", "1-1:512", "2-3:256", "4-7:128")
        .endsWith("512-1024:2");
  }

  @Test
  void theLargestNumbersDoNotOverflow() {
    SpreadSampler sampler = new SpreadSampler(41);
    IntStream.rangeClosed(-20, 20).forEach(i -> sampler.add(i / 20.0 * Double.MAX_VALUE));
    Spread spread = sampler.finish();
    assertThat(spread.getMean()).isCloseTo(0, within(1e295));
    assertThat(spread.getBinsCount()).isEqualTo(20);
  }

  private static List<String> bins(Spread spread) {
    return spread.getBinsList().stream()
        .map(bin -> (long) bin.getMin() + "-" + (long) bin.getMax() + ":" + bin.getCount())
        .toList();
  }

  @Test
  void aGraphWithoutEdgesHasNoSpreadOfWeights() {
    assertThat(GraphProfiles.of(new Loader().vertices("id\na\n").build()).hasWeights()).isFalse();
  }
}
