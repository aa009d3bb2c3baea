package org.s3gnd.core.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;
import org.s3gnd.core.internal.SlotTable;

/**
 * Different strings, numbered from 0 and packed as UTF-8 in one array. Costs 4 bytes a string
 * beside the text, and 8 to 16 more once a string has been looked up.
 */
public final class StringTable {
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;
  private static final int MAX_STRINGS = 1 << 29;

  private byte[] bytes;
  private int[] starts;
  private int size;
  // Built at the first look-up: most searches never ask for a vertex by its id.
  private volatile @Nullable SlotTable slots;

  StringTable() {
    this(new byte[0], new int[1]);
  }

  StringTable(byte[] bytes, int[] starts) {
    this.bytes = bytes;
    this.starts = starts;
    this.size = starts.length - 1;
  }

  public int size() {
    return size;
  }

  public String get(int index) {
    return new String(bytes, starts[index], starts[index + 1] - starts[index], UTF_8);
  }

  /** The number of exactly this string, or -1. */
  public int indexOf(String text) {
    SlotTable table = slots();
    byte[] key = text.getBytes(UTF_8);
    int entry = table.entry(slotOf(table, key, hash(key, 0, key.length)));
    return entry < size ? entry : -1;
  }

  /** Where a part lies in a string, the closest match last. */
  public enum Occurrence {
    INSIDE,
    START,
    WHOLE
  }

  /** Visits each string that contains this part in any case, with its number. Reads them all. */
  public void search(String part, ObjIntConsumer<Occurrence> visitor) {
    byte[] key = folded(part);
    for (int index = 0; index < size; index++) {
      byte[] text = bytes;
      int from = starts[index];
      int to = starts[index + 1];
      if (!isAscii(from, to)) {
        text = folded(get(index));
        from = 0;
        to = text.length;
      }
      int at = find(key, text, from, to);
      if (at > from) {
        visitor.accept(Occurrence.INSIDE, index);
      } else if (at == from) {
        visitor.accept(to - from == key.length ? Occurrence.WHOLE : Occurrence.START, index);
      }
    }
  }

  /** For each text, the number that its look-up would try first, or -1. */
  void guess(String[] texts, int count, int[] guesses) {
    SlotTable table = slots();
    for (int i = 0; i < count; i++) {
      byte[] key = texts[i].getBytes(UTF_8);
      guesses[i] = table.home(hash(key, 0, key.length));
    }
    for (int i = 0; i < count; i++) {
      int entry = table.entry(guesses[i]);
      guesses[i] = entry < size ? entry : -1;
    }
  }

  /** The number of this string, which is added if it is new. Only for use while building. */
  int intern(String text) {
    byte[] key = text.getBytes(UTF_8);
    return intern(key, hash(key, 0, key.length));
  }

  /**
   * Interns some strings in turn, and gives their numbers. Each look-up reads three places that lie
   * far apart; a loop without a branch for each place lets memory serve many look-ups at once.
   */
  int[] internAll(String[] texts, int count) {
    SlotTable table = slots();
    byte[][] keys = new byte[count][];
    long[] hashes = new long[count];
    for (int i = 0; i < count; i++) {
      keys[i] = texts[i].getBytes(UTF_8);
      hashes[i] = hash(keys[i], 0, keys[i].length);
    }
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = Math.max(0, table.entry(table.home(hashes[i])));
    }
    for (int i = 0; i < count; i++) {
      numbers[i] = starts[numbers[i]];
    }
    for (int i = 0; i < count && size > 0; i++) {
      numbers[i] = bytes[numbers[i]];
    }
    for (int i = 0; i < count; i++) {
      numbers[i] = intern(keys[i], hashes[i]);
    }
    return numbers;
  }

  private int intern(byte[] key, long hash) {
    SlotTable table = slots();
    int slot = slotOf(table, key, hash);
    if (table.entry(slot) >= 0) {
      return table.entry(slot);
    }
    append(key, 0, key.length);
    table.add(slot);
    return size - 1;
  }

  /** Ends building, and gives back the spare room. */
  void trim() {
    Heap.require(starts[size] + 4L * size, "the graph");
    bytes = Arrays.copyOf(bytes, starts[size]);
    starts = Arrays.copyOf(starts, size + 1);
    slots = null;
  }

  /** The strings so far, for other threads to read while this table grows. */
  StringTable snapshot() {
    StringTable snapshot = new StringTable(bytes, starts);
    snapshot.size = size;
    snapshot.slots = slots().view();
    return snapshot;
  }

  /** A table of its own with some of the strings, in their order, and without spare room. */
  StringTable select(IntPredicate kept) {
    StringTable selected = new StringTable();
    for (int index = 0; index < size; index++) {
      if (kept.test(index)) {
        selected.append(bytes, starts[index], starts[index + 1] - starts[index]);
      }
    }
    selected.trim();
    return selected;
  }

  byte[] bytes() {
    return bytes;
  }

  int[] starts() {
    return starts;
  }

  private void append(byte[] text, int from, int length) {
    long end = (long) starts[size] + length;
    if (end > MAX_BYTES || size == MAX_STRINGS) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          "a graph's ids, and its keywords, are limited to 536,870,912 strings and 2 GB of text;"
              + " shorten them or split the graph");
    }
    if (end > bytes.length) {
      int capacity = (int) Math.min(MAX_BYTES, end + end / 2 + 64);
      Heap.require(capacity, "the graph");
      bytes = Arrays.copyOf(bytes, capacity);
    }
    if (size + 1 == starts.length) {
      Heap.require(6L * size, "the graph");
      starts = Arrays.copyOf(starts, size + size / 2 + 16);
    }
    System.arraycopy(text, from, bytes, starts[size], length);
    starts[++size] = (int) end;
  }

  private int slotOf(SlotTable table, byte[] key, long hash) {
    int slot = table.home(hash);
    for (int at = table.entry(slot); at >= 0 && at < size; at = table.entry(slot)) {
      if (Arrays.equals(bytes, starts[at], starts[at + 1], key, 0, key.length)) {
        break;
      }
      slot = table.next(slot);
    }
    return slot;
  }

  private SlotTable slots() {
    SlotTable table = slots;
    return table != null ? table : buildSlots();
  }

  private synchronized SlotTable buildSlots() {
    SlotTable table = slots;
    if (table == null) {
      table = new SlotTable("the graph", size, at -> hash(bytes, starts[at], starts[at + 1]));
      slots = table;
    }
    return table;
  }

  /** Folding spells a sigma by whether it ends a word, which a part cannot know. */
  private static byte[] folded(String text) {
    return Text.fold(text).replace('ς', 'σ').getBytes(UTF_8);
  }

  private boolean isAscii(int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      bits |= bytes[i];
    }
    return bits >= 0;
  }

  /** Where a folded key first lies in a text that is folded but for ASCII capitals, or -1. */
  private static int find(byte[] key, byte[] text, int from, int to) {
    for (int at = from; at <= to - key.length; at++) {
      int matched = 0;
      while (matched < key.length && lower(text[at + matched]) == key[matched]) {
        matched++;
      }
      if (matched == key.length) {
        return at;
      }
    }
    return -1;
  }

  private static int lower(byte letter) {
    return letter >= 'A' && letter <= 'Z' ? letter + 'a' - 'A' : letter;
  }

  private static long hash(byte[] text, int from, int to) {
    long hash = SlotTable.SEED;
    for (int i = from; i < to; i++) {
      hash = SlotTable.mix(hash, text[i]);
    }
    return hash;
  }
}
