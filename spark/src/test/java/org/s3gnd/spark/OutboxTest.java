package org.s3gnd.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class OutboxTest {
  private static final int BLOCKS = 3;
  private static final int MESSAGES = 2 * Outbox.MOST_HELD + 5;

  @Test
  void moreMessagesThanATaskHoldsEachReachTheirBlockOnce() {
    List<Tuple2<Integer, long[]>> packets = new ArrayList<>();
    Outbox.from(
            IntStream.range(0, MESSAGES).iterator(), BLOCKS, (i, outbox) -> outbox.send(-i, i, ~i))
        .forEachRemaining(packets::add);

    BitSet intact = new BitSet();
    for (Tuple2<Integer, long[]> packet : packets) {
      Outbox.read(
          List.of(packet._2()).iterator(),
          (vertex, first, second) -> {
            if (Math.floorMod(vertex, BLOCKS) == packet._1()
                && vertex == -first
                && second == ~first) {
              intact.flip((int) first);
            }
          });
    }
    assertThat(packets).hasSize(3 * BLOCKS);
    assertThat(intact.cardinality()).isEqualTo(MESSAGES);
  }
}
