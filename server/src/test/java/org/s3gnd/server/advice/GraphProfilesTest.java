package org.s3gnd.server.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.server.formats.Loader;
import org.s3gnd.v1.GraphProfile;
import org.s3gnd.v1.Spread;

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
    assertThat(profile.getWeights())
        .isEqualTo(
            Spread.newBuilder()
                .setMin(1)
                .setP25(1)
                .setMedian(2)
                .setP75(3)
                .setMax(10)
                .setMean(4)
                .build());
    assertThat(profile.getDegrees())
        .isEqualTo(
            Spread.newBuilder()
                .setMin(1)
                .setP25(1)
                .setMedian(2)
                .setP75(2)
                .setMax(3)
                .setMean(2)
                .build());
  }

  @Test
  void aLargeGraphHasExactEndsAndSampledQuartiles() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int i = 0; i <= 120_000; i++) {
      builder.addVertex("v" + i, List.of("k" + i % 50));
      builder.addEdge("v" + i, "v" + (i + 1), i);
    }
    GraphProfile profile = GraphProfiles.of(builder.build());
    assertThat(profile.getTopKeywordsCount()).isEqualTo(20);
    assertThat(profile.getWeights().getMax()).isEqualTo(120_000);
    assertThat(profile.getWeights().getP75()).isCloseTo(90_000, within(1000.0));
  }

  @Test
  void aGraphWithoutEdgesHasNoSpreadOfWeights() {
    assertThat(GraphProfiles.of(new Loader().vertices("id\na\n").build()).hasWeights()).isFalse();
  }
}
