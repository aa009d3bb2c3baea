package org.s3gnd.trainer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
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
   * @param heldOutSets on the sets that training never saw
   * @param allSets on a sample of all sets, which is what the index holds
   * @param unions on unions of 16 similar sets of that sample, as in a leaf of the tree
   */
  public record Row(String filter, int bytes, double heldOutSets, double allSets, double unions) {}

  private final FalsePositives heldOut;
  private final FalsePositives all;

  private PruningComparison(Graph graph, long seed, SplittableRandom random) {
    heldOut = new FalsePositives(graph, Trainer.split(graph, seed).heldOut(), random);
    all = new FalsePositives(graph, SetSample.draw(graph.keywordSets(), MAX_SETS, random), random);
  }

  /**
   * Measures the model, the mean of five random tables, a Bloom filter of 2d bits and one of the
   * box's own 2d bytes, all on the same pairs. Each Bloom filter takes the number of hashes that
   * suits it best.
   *
   * @param model what {@link Trainer#train} gave for this graph and these options
   */
  public static List<Row> of(Graph graph, TrainingOptions options, TrainedModel model) {
    SplittableRandom random = new SplittableRandom(options.seed());
    PruningComparison comparison = new PruningComparison(graph, options.seed(), random);
    float[] vectors = ModelFile.read(model.onnx()).vectors();
    int dimensions = options.dimensions();
    List<Row> tables = new ArrayList<>();
    for (int i = 0; i < RANDOM_TABLES; i++) {
      tables.add(
          comparison.boxes("random table", Hgnn.gaussian(vectors.length, 1, random), dimensions));
    }
    return List.of(
        comparison.boxes("trained model", vectors, dimensions),
        mean(tables),
        comparison.bestBloom(2 * dimensions),
        comparison.bestBloom(2 * dimensions * Byte.SIZE));
  }

  private Row boxes(String name, float[] vectors, int dimensions) {
    return measure(name, 2 * dimensions, pairs -> pairs.ofBoxes(vectors, dimensions));
  }

  private Row bestBloom(int bits) {
    return IntStream.of(BLOOM_HASHES)
        .mapToObj(
            hashes ->
                measure(
                    "Bloom filter, " + bits + " bits, k = " + hashes,
                    (bits + Byte.SIZE - 1) / Byte.SIZE,
                    pairs -> pairs.of(bits, bloomBits(bits, hashes))))
        .min(Comparator.comparingDouble(Row::allSets))
        .orElseThrow();
  }

  private static IntFunction<byte[]> bloomBits(int bits, int hashes) {
    return keyword -> {
      byte[] filter = new byte[bits];
      new SplittableRandom(keyword).ints(hashes, 0, bits).forEach(bit -> filter[bit] = 1);
      return filter;
    };
  }

  private Row measure(String name, int bytes, Function<FalsePositives, Rates> filter) {
    Rates onAll = filter.apply(all);
    return new Row(name, bytes, filter.apply(heldOut).sets(), onAll.sets(), onAll.unions());
  }

  private static Row mean(List<Row> rows) {
    return new Row(
        rows.get(0).filter(),
        rows.get(0).bytes(),
        rows.stream().mapToDouble(Row::heldOutSets).sum() / rows.size(),
        rows.stream().mapToDouble(Row::allSets).sum() / rows.size(),
        rows.stream().mapToDouble(Row::unions).sum() / rows.size());
  }
}
