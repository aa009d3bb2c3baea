package org.s3gnd.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.trainer.PairSampler.Pair;

/** Holds the propagation, the pair classes and the loss against the paper's formulas. */
@Tag("slow")
class PaperMethodTest {
  /** One letter a keyword. Three vertices carry "ab". */
  private static final Graph GRAPH =
      Graphs.of(
          Stream.of("ab", "ab", "ab", "abc", "cd", "ef")
              .map(set -> List.of(set.split("")))
              .toList());

  private static final int KEYWORDS = 6;

  private final SetSample sets = SetSample.draw(GRAPH.keywordSets(), 10, new SplittableRandom(1));
  @AutoClose private final Torch torch = new Torch(ComputeDevice.CPU);

  @Test
  void propagationIsTheNormalisedProductOfTheIncidenceMatrices() {
    float[] identity = new float[KEYWORDS * KEYWORDS];
    for (int keyword = 0; keyword < KEYWORDS; keyword++) {
      identity[keyword * KEYWORDS + keyword] = 1;
    }
    float[] matrix =
        new KeywordHypergraph(torch.manager(), sets, KEYWORDS)
            .propagate(Torch.matrix(torch.manager(), identity, KEYWORDS))
            .toFloatArray();

    for (int u = 0; u < KEYWORDS; u++) {
      for (int v = 0; v < KEYWORDS; v++) {
        double shared = 0;
        for (int set = 0; set < sets.count(); set++) {
          shared +=
              sets.contains(set, u) && sets.contains(set, v)
                  ? (double) sets.vertexCount(set) / sets.size(set)
                  : 0;
        }
        double degrees = Math.sqrt((double) GRAPH.keywordFrequency(u) * GRAPH.keywordFrequency(v));
        assertThat((double) matrix[u * KEYWORDS + v]).isCloseTo(shared / degrees, within(1e-6));
      }
    }
  }

  @Test
  void eachClassHoldsExactlyItsPairs() {
    PairSampler sampler = new PairSampler(sets, KEYWORDS, new SplittableRandom(1));

    assertThat(sampler.contained(200)).containsOnly(pair("ab", "abc"));
    assertThat(sampler.intersecting(200)).containsOnly(pair("abc", "cd"), pair("cd", "abc"));
    assertThat(sampler.disjoint(200))
        .containsOnly(
            pair("ab", "cd"),
            pair("cd", "ab"),
            pair("ab", "ef"),
            pair("ef", "ab"),
            pair("abc", "ef"),
            pair("ef", "abc"),
            pair("cd", "ef"),
            pair("ef", "cd"));
  }

  @Test
  void theLossIsTheSumOfTheFourClassMeans() {
    float[] line = new float[KEYWORDS];
    Map.of("a", 0, "b", 2, "c", 7, "d", 4, "e", 5, "f", 18)
        .forEach((keyword, value) -> line[GRAPH.keywords().indexOf(keyword)] = value);

    float loss =
        new PaperLoss(Torch.matrix(torch.manager(), line, 1), sets)
            .of(
                List.of(pair("ab", "abc")),
                List.of(pair("abc", "cd")),
                List.of(pair("cd", "ef"), pair("ab", "cd"), pair("ab", "ef")),
                10)
            .getFloat();

    double contained = Math.log(2);
    double intersecting = Math.log(7 - 4);
    double overlapping = Math.log(7 - 5);
    double apart = (Math.log(2) + Math.log(3) + Math.log(2) + Math.log(13)) / 2;
    assertThat((double) loss)
        .isCloseTo(contained + intersecting + overlapping + apart, within(1e-4));
  }

  private Pair pair(String a, String b) {
    List<String> names =
        IntStream.range(0, sets.count())
            .mapToObj(
                set ->
                    IntStream.range(0, sets.size(set))
                        .mapToObj(i -> GRAPH.keywords().get(sets.keyword(set, i)))
                        .sorted()
                        .collect(Collectors.joining()))
            .toList();
    return new Pair(names.indexOf(a), names.indexOf(b));
  }
}
