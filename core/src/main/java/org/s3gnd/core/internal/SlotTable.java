package org.s3gnd.core.internal;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntToLongFunction;
import org.s3gnd.core.Heap;

/**
 * An open-addressing hash table of the numbers 0, 1, 2 and so on, whose keys lie in the owner's
 * packed arrays. A library map would need an object for each key.
 */
public final class SlotTable {
  /** Differs from run to run, so that no file can be written to collide. Never stored. */
  public static final long SEED = ThreadLocalRandom.current().nextLong();

  private final String what;
  private final IntToLongFunction hashOf;
  private int[] slots;
  private int size;

  /**
   * A table that already holds the entries below {@code size}. {@code what} is for {@link Heap}.
   */
  public SlotTable(String what, int size, IntToLongFunction hashOf) {
    this.what = what;
    this.hashOf = hashOf;
    this.size = size;
    this.slots = filled();
  }

  private SlotTable(SlotTable table) {
    what = table.what;
    hashOf = table.hashOf;
    size = table.size;
    slots = table.slots;
  }

  /**
   * For other threads to read while this table grows. They may see later entries, but only in slots
   * that are free now, and must take those slots for free.
   */
  public SlotTable view() {
    return new SlotTable(this);
  }

  public static long mix(long hash, int value) {
    long product = (hash ^ value) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }

  public int home(long hash) {
    return (int) hash & (slots.length - 1);
  }

  public int next(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  /** The entry in a slot, or -1 where it is free. */
  public int entry(int slot) {
    return slots[slot] - 1;
  }

  /** Puts the next number in a free slot. The owner has stored its key already. */
  public void add(int slot) {
    slots[slot] = ++size;
    if (size > slots.length / 2) {
      slots = filled();
    }
  }

  private int[] filled() {
    int capacity = Integer.highestOneBit(Math.max(size, 9) - 1) << 2;
    Heap.require(4L * capacity, what);
    int[] table = new int[capacity];
    for (int entry = 0; entry < size; entry++) {
      int slot = (int) hashOf.applyAsLong(entry) & (capacity - 1);
      while (table[slot] != 0) {
        slot = (slot + 1) & (capacity - 1);
      }
      table[slot] = entry + 1;
    }
    return table;
  }
}
