package org.s3gnd.server.formats;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Heap;

/** The ids of vertices whose edges refer to them by another key, such as GML's numbers. */
final class VertexNames {
  private static final int ENTRIES_PER_CHECK = 1 << 16;
  private static final int BYTES_PER_ENTRY = 256;

  private final Map<String, String> idByKey = new HashMap<>();
  private final Set<String> ids = new HashSet<>();
  private boolean keysAreIds;

  /** Records that the vertices are named by their keys, so that no edge need wait for them. */
  void keysAreIds() {
    keysAreIds = idByKey.isEmpty();
  }

  boolean mayRename() {
    return !keysAreIds;
  }

  void put(String key, String id) {
    reserve(idByKey.size(), "the ids of a file's vertices");
    keysAreIds = false;
    idByKey.put(key, id);
    ids.add(id);
  }

  @Nullable String idOf(String key) {
    return idByKey.get(key);
  }

  boolean hasId(String id) {
    return ids.contains(id);
  }

  /** Checks now and then that a collection of this size has room to grow. */
  static void reserve(int size, String what) {
    if ((size + 1) % ENTRIES_PER_CHECK == 0) {
      Heap.require((long) ENTRIES_PER_CHECK * BYTES_PER_ENTRY + 16L * size, what);
    }
  }
}
