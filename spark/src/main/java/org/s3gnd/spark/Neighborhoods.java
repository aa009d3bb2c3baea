package org.s3gnd.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;

/**
 * Finds the parts that need each vertex: those with a start vertex from which the pattern can reach
 * it. Parts travel as bits, so one message along an arc speaks for a <i>word</i> of 64 of them.
 */
final class Neighborhoods {
  /** A word w, those of the parts 64w to 64w + 63 that need the vertex, and its owner if there. */
  static final StructType SCHEMA =
      StructType.fromDDL("vertex long, word int, parts long, owner long");

  /** What has reached a block: an entry for each place and word that has a part. */
  private static final class Reach implements Serializable {
    private static final long serialVersionUID = 1L;

    final int[] owners;

    /** Ascending, each a place and then a word. */
    final long[] keys;

    final long[] parts;

    /** Those of the parts that came with the last step. */
    final long[] fresh;

    Reach(int[] owners, LongLongHashMap partsByKey) {
      this.owners = owners;
      keys = partsByKey.keySet().toSortedArray();
      parts = Arrays.stream(keys).map(partsByKey::get).toArray();
      fresh = parts.clone();
    }

    /** The first entry whose key is at least this. */
    int entryFrom(long key) {
      int found = Arrays.binarySearch(keys, key);
      return found < 0 ? ~found : found;
    }
  }

  private Neighborhoods() {}

  /** Walks so many steps from the start vertices, and gives rows of {@link #SCHEMA}. */
  static JavaRDD<Row> of(Blocks blocks, JavaRDD<int[]> owners, int radius) {
    JavaRDD<Reach> reach = owners.map(Neighborhoods::atStarts);
    for (int step : IntStream.rangeClosed(1, radius).toArray()) {
      reach =
          blocks.round(
              reach,
              (block, its, place, outbox) -> sendParts(block, its, place, step, outbox),
              Neighborhoods::takeParts);
    }
    return blocks.map(reach, Neighborhoods::rows).flatMap(rows -> rows);
  }

  private static Reach atStarts(int[] owners) {
    LongLongHashMap parts = new LongLongHashMap();
    for (int place = 0; place < owners.length; place++) {
      if (owners[place] != Owners.NOBODY) {
        parts.put(key(place, owners[place] / Long.SIZE), bitOf(owners[place]));
      }
    }
    return new Reach(owners, parts);
  }

  /** An arc that was open at the step before has carried all but the fresh parts. */
  private static void sendParts(Block block, Reach reach, int place, int step, Outbox outbox) {
    for (int entry = reach.entryFrom(key(place, 0));
        entry < reach.keys.length && placeIn(reach.keys[entry]) == place;
        entry++) {
      for (int arc = block.firstArc[place]; arc < block.firstArc[place + 1]; arc++) {
        boolean open = (block.steps[arc] & 1 << step) != 0;
        boolean wasOpen = (block.steps[arc] & 1 << (step - 1)) != 0;
        long parts = wasOpen ? reach.fresh[entry] : reach.parts[entry];
        if (open && parts != 0) {
          outbox.send(block.neighbors[arc], parts, wordIn(reach.keys[entry]));
        }
      }
    }
  }

  private static Reach takeParts(Block block, Reach before, Iterator<long[]> packets) {
    LongLongHashMap parts = new LongLongHashMap();
    for (int entry = 0; entry < before.keys.length; entry++) {
      parts.put(before.keys[entry], before.parts[entry]);
    }
    Outbox.read(
        packets,
        (vertex, more, word) -> {
          long key = key(block.placeOf(vertex), (int) word);
          parts.put(key, parts.get(key) | more);
        });
    Reach after = new Reach(before.owners, parts);
    for (int entry = 0; entry < before.keys.length; entry++) {
      after.fresh[after.entryFrom(before.keys[entry])] &= ~before.parts[entry];
    }
    return after;
  }

  private static Iterator<Row> rows(Block block, Reach reach) {
    return IntStream.range(0, reach.keys.length)
        .mapToObj(
            entry -> {
              int place = placeIn(reach.keys[entry]);
              int word = wordIn(reach.keys[entry]);
              int owner = reach.owners[place];
              boolean inWord = owner != Owners.NOBODY && owner / Long.SIZE == word;
              return RowFactory.create(
                  block.vertices[place], word, reach.parts[entry], inWord ? bitOf(owner) : 0L);
            })
        .iterator();
  }

  private static long bitOf(int part) {
    return 1L << (part % Long.SIZE);
  }

  private static long key(int place, int word) {
    return (long) place << Integer.SIZE | word;
  }

  private static int placeIn(long key) {
    return (int) (key >>> Integer.SIZE);
  }

  private static int wordIn(long key) {
    return (int) key;
  }
}
