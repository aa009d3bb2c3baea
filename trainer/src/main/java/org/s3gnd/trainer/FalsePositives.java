package org.s3gnd.trainer;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.Quantizer;

/**
 * Measures how often a box lets through a keyword that its set lacks, with boxes quantised as the
 * index's are. The pairs of set and query are fixed, so two tables are measured on the same ones.
 */
final class FalsePositives {
  private static final int MAX_QUERIES = 4096;
  private static final int UNION_SIZE = 16;
  private static final int TOP_LEVEL = 255;

  /**
   * Shares of non-matching pairs that pass, or zero where there is no such pair.
   *
   * @param sets with the boxes of single sets
   * @param unions with the boxes of 16 similar sets, as in a leaf of the tree
   */
  record Rates(double sets, double unions) {}

  private final SetSample sets;
  private final QuerySample queries;
  private final int[] setsHolding;
  private final int[] unionsHolding;

  FalsePositives(Graph graph, SetSample sample, SplittableRandom random) {
    sets = sample.bySimilarity(random);
    queries = new QuerySample(graph, MAX_QUERIES, random);
    setsHolding = groupsHolding(graph.keywords().size(), 1);
    unionsHolding = groupsHolding(graph.keywords().size(), UNION_SIZE);
  }

  /** The rates of the boxes of a table of vectors. */
  Rates ofBoxes(float[] vectors, int dimensions) {
    Quantizer quantizer = Quantizer.fit(vectors, dimensions);
    int sides = 2 * dimensions;
    byte[][] reach = new byte[vectors.length / dimensions][];
    IntFunction<byte[]> reachOf =
        keyword -> {
          if (reach[keyword] == null) {
            reach[keyword] = new byte[sides];
            for (int d = 0; d < dimensions; d++) {
              int level = quantizer.level(d, vectors[keyword * dimensions + d]);
              reach[keyword][2 * d] = (byte) level;
              reach[keyword][2 * d + 1] = (byte) (TOP_LEVEL - level);
            }
          }
          return reach[keyword];
        };
    return of(sides, reachOf);
  }

  /**
   * The rates of any filter that gives a keyword an unsigned byte on each side, gives a set the
   * largest of its keywords' bytes, and passes a keyword that nowhere exceeds the set. Boxes and
   * Bloom filters are both of this kind.
   */
  Rates of(int sides, IntFunction<byte[]> reachOf) {
    byte[][] ofSets = new byte[sides][sets.count()];
    byte[][] ofUnions = new byte[sides][(sets.count() + UNION_SIZE - 1) / UNION_SIZE];
    int[] box = new int[sides];
    for (int set = 0; set < sets.count(); set++) {
      Arrays.fill(box, 0);
      for (int i = 0; i < sets.size(set); i++) {
        byte[] reach = reachOf.apply(sets.keyword(set, i));
        for (int side = 0; side < sides; side++) {
          box[side] = Math.max(box[side], reach[side] & 0xFF);
        }
      }
      for (int side = 0, union = set / UNION_SIZE; side < sides; side++) {
        ofSets[side][set] = (byte) box[side];
        ofUnions[side][union] = (byte) Math.max(ofUnions[side][union] & 0xFF, box[side]);
      }
    }
    return new Rates(rate(ofSets, setsHolding, reachOf), rate(ofUnions, unionsHolding, reachOf));
  }

  private double rate(byte[][] groupsBySide, int[] holding, IntFunction<byte[]> reachOf) {
    int[] alive = new int[groupsBySide[0].length];
    double passed = 0;
    double lacking = 0;
    for (int query = 0; query < queries.count(); query++) {
      int keyword = queries.keyword(query);
      int passing = passing(groupsBySide, reachOf.apply(keyword), holding[keyword], alive);
      passed += (double) queries.weight(query) * (passing - holding[keyword]);
      lacking += (double) queries.weight(query) * (alive.length - holding[keyword]);
    }
    return lacking == 0 ? 0 : passed / lacking;
  }

  /**
   * Sifts the groups side by side, from the keyword's furthest, until only its holders can be left.
   */
  private static int passing(byte[][] groupsBySide, byte[] reach, int holders, int[] alive) {
    int furthest = 0;
    for (int side = 1; side < reach.length; side++) {
      if ((reach[side] & 0xFF) > (reach[furthest] & 0xFF)) {
        furthest = side;
      }
    }
    Arrays.setAll(alive, group -> group);
    int count = alive.length;
    for (int turn = 0; turn < reach.length && count > holders; turn++) {
      int side = (furthest + turn) % reach.length;
      int needed = reach[side] & 0xFF;
      if (needed > 0) {
        byte[] groups = groupsBySide[side];
        int kept = 0;
        for (int i = 0; i < count; i++) {
          alive[kept] = alive[i];
          kept += (groups[alive[i]] & 0xFF) >= needed ? 1 : 0;
        }
        count = kept;
      }
    }
    return count;
  }

  private int[] groupsHolding(int keywordCount, int groupSize) {
    int[] holding = new int[keywordCount];
    int[] lastGroup = new int[keywordCount];
    Arrays.fill(lastGroup, -1);
    for (int set = 0; set < sets.count(); set++) {
      for (int i = 0; i < sets.size(set); i++) {
        int keyword = sets.keyword(set, i);
        if (lastGroup[keyword] != set / groupSize) {
          lastGroup[keyword] = set / groupSize;
          holding[keyword]++;
        }
      }
    }
    return holding;
  }
}
