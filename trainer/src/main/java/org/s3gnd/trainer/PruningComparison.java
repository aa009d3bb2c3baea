package org.s3gnd.trainer;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.trainer.FalsePositives.Rates;

/** Sets a trained model's false positives beside those of filters that need no training. */
public final class PruningComparison {
  private static final int MAX_SETS = 8192;
  private static final int RANDOM_TABLES = 5;
  private static final int[] BLOOM_HASHES = {1, 2, 3, 4, 5, 6, 8, 12, 16};

  /**
   * One filter's shares of non-matching pairs that pass, for one-keyword queries drawn by
   * frequency.
   *
   * @param filter what was measured, for people to read
   * @param bytes what it stores for each keyword set
   * @param sets on a sample of the graph's keyword sets, which is what the index holds
   * @param unions on unions of 16 similar sets of that sample, as in a leaf of the tree
   */
  public record Row(String filter, int bytes, double sets, double unions) {}

  private PruningComparison() {}

  /**
   * Measures the model, the mean of five random tables, a Bloom filter of 2d bits and one of the
   * box's own 2d bytes, all on the same pairs. Each Bloom filter takes the number of hashes that
   * suits it best.
   *
   * @throws org.s3gnd.core.EngineException with INVALID_MODEL if the model lacks a keyword of the
   *     graph
   */
  public static List<Row> of(Graph graph, ModelFile model) {
    SplittableRandom random = new SplittableRandom(0);
    FalsePositives pairs =
        new FalsePositives(graph, SetSample.draw(graph.keywordSets(), MAX_SETS, random), random);
    float[] vectors = model.vectorsOf(graph);
    int dimensions = model.dimensions();
    int sides = 2 * dimensions;
    Rates trained = pairs.ofBoxes(vectors, dimensions);
    double sets = 0;
    double unions = 0;
    for (int i = 0; i < RANDOM_TABLES; i++) {
      Rates table = pairs.ofBoxes(Gaussian.values(vectors.length, 1, random), dimensions);
      sets += table.sets() / RANDOM_TABLES;
      unions += table.unions() / RANDOM_TABLES;
    }
    return List.of(
        new Row("model", sides, trained.sets(), trained.unions()),
        new Row("random table", sides, sets, unions),
        bestBloom(pairs, sides),
        bestBloom(pairs, sides * Byte.SIZE));
  }

  private static Row bestBloom(FalsePositives pairs, int bits) {
    return IntStream.of(BLOOM_HASHES)
        .mapToObj(hashes -> bloom(pairs, bits, hashes))
        .min(Comparator.comparingDouble(Row::sets).thenComparingDouble(Row::unions))
        .orElseThrow();
  }

  private static Row bloom(FalsePositives pairs, int bits, int hashes) {
    Rates rates =
        pairs.of(
            bits,
            keyword -> {
              byte[] filter = new byte[bits];
              new SplittableRandom(keyword).ints(hashes, 0, bits).forEach(bit -> filter[bit] = 1);
              return filter;
            });
    int bytes = (bits + Byte.SIZE - 1) / Byte.SIZE;
    return new Row(
        "Bloom filter, " + bits + " bits, k = " + hashes, bytes, rates.sets(), rates.unions());
  }
}
