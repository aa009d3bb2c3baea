package org.s3gnd.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.Quantizer;

class FalsePositivesTest {
  private static final Graph GRAPH = Graphs.skewed(400, 600, 8);

  private final SplittableRandom random = new SplittableRandom(1);
  private final int keywords = GRAPH.keywords().size();
  private final SetSample sets = SetSample.draw(GRAPH.keywordSets(), 1000, random);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8})
  void theRateIsThatOfTestingEveryPairAgainstItsQuantisedBox(int dimensions) {
    float[] vectors = Gaussian.values(keywords * dimensions, 1, random);
    Quantizer quantizer = Quantizer.fit(vectors, dimensions);
    double passed = 0;
    double lacking = 0;
    for (int set = 0; set < sets.count(); set++) {
      for (int keyword = 0; keyword < keywords; keyword++) {
        boolean inside = true;
        for (int d = 0; d < dimensions; d++) {
          int level = quantizer.level(d, vectors[keyword * dimensions + d]);
          boolean below = false;
          boolean above = false;
          for (int i = 0; i < sets.size(set); i++) {
            int member = quantizer.level(d, vectors[sets.keyword(set, i) * dimensions + d]);
            below |= member <= level;
            above |= member >= level;
          }
          inside &= below && above;
        }
        if (!sets.contains(set, keyword)) {
          lacking += GRAPH.keywordFrequency(keyword);
          passed += inside ? GRAPH.keywordFrequency(keyword) : 0;
        }
      }
    }

    assertThat(new FalsePositives(GRAPH, sets, random).ofBoxes(vectors, dimensions).sets())
        .isPositive()
        .isCloseTo(passed / lacking, within(1e-6));
  }

  @Test
  void aConstantTableLetsEverythingThrough() {
    assertThat(new FalsePositives(GRAPH, sets, random).ofBoxes(new float[keywords], 1))
        .isEqualTo(new FalsePositives.Rates(1, 1));
  }

  @Test
  void everySetIsEitherHeldOutOrTrainedOn() {
    SetSample.Split split = SetSample.split(GRAPH.keywordSets(), random);

    assertThat(split.heldOut().count()).isEqualTo(sets.count() / 8);
    assertThat(Stream.concat(keywordsOf(split.heldOut()), keywordsOf(split.training())))
        .containsExactlyInAnyOrderElementsOf(keywordsOf(sets).toList());
  }

  private static Stream<List<Integer>> keywordsOf(SetSample sample) {
    return IntStream.range(0, sample.count())
        .mapToObj(
            set ->
                IntStream.range(0, sample.size(set))
                    .mapToObj(i -> sample.keyword(set, i))
                    .toList());
  }
}
