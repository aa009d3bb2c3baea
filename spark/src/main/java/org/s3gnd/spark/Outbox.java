package org.s3gnd.spark;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import scala.Tuple2;

/**
 * One task's messages to vertices, each of two numbers. Spark shuffles them in packets, since a
 * record of its own would cost a message far more than the work that it asks for.
 */
final class Outbox {
  /** A task hands its packets to Spark once they hold this many messages. */
  static final int MOST_HELD = 1 << 18;

  private static final int LONGS_PER_MESSAGE = 3;

  private final LongArrayList[] packets;
  private int held;

  /** Takes one message. */
  @FunctionalInterface
  interface Reader {
    void read(long vertex, long first, long second);
  }

  private Outbox(int blocks) {
    packets = new LongArrayList[blocks];
    Arrays.setAll(packets, block -> new LongArrayList());
  }

  /** Lets each sender write in turn, and gives the packets with the numbers of their blocks. */
  static <T> Iterator<Tuple2<Integer, long[]>> from(
      Iterator<T> senders, int blocks, BiConsumer<T, Outbox> write) {
    Outbox outbox = new Outbox(blocks);
    Deque<Tuple2<Integer, long[]>> ready = new ArrayDeque<>();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        if (ready.isEmpty()) {
          while (outbox.held < MOST_HELD && senders.hasNext()) {
            write.accept(senders.next(), outbox);
          }
          outbox.emptyInto(ready);
        }
        return !ready.isEmpty();
      }

      @Override
      public Tuple2<Integer, long[]> next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return ready.remove();
      }
    };
  }

  /** One shuffle, after which partition i holds the packets for block i, in no fixed order. */
  static JavaRDD<long[]> deliver(JavaPairRDD<Integer, long[]> packets, int blocks) {
    return packets.partitionBy(new HashPartitioner(blocks)).values();
  }

  static void read(Iterator<long[]> packets, Reader reader) {
    while (packets.hasNext()) {
      long[] packet = packets.next();
      for (int at = 0; at < packet.length; at += LONGS_PER_MESSAGE) {
        reader.read(packet[at], packet[at + 1], packet[at + 2]);
      }
    }
  }

  void send(long vertex, long first, long second) {
    packets[Math.floorMod(vertex, packets.length)].with(vertex, first, second);
    held++;
  }

  private void emptyInto(Deque<Tuple2<Integer, long[]>> ready) {
    for (int block = 0; block < packets.length; block++) {
      if (packets[block].notEmpty()) {
        ready.add(new Tuple2<>(block, packets[block].toArray()));
        packets[block] = new LongArrayList();
      }
    }
    held = 0;
  }
}
