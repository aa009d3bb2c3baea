package org.s3gnd.core.graph;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers a batch's new strings, and adds them to a {@link StringTable} if the batch is good. */
final class StringsEditor {
  private StringTable current;
  private Map<String, Integer> staged = new LinkedHashMap<>();

  /** The table that grows, copied when the first string is added. */
  private @Nullable StringTable own;

  StringsEditor(StringTable table) {
    current = table;
  }

  int indexOf(String text) {
    int index = current.indexOf(text);
    return index >= 0 ? index : staged.getOrDefault(text, -1);
  }

  int intern(String text) {
    int index = indexOf(text);
    if (index < 0) {
      Rules.requireUnicode(text);
      index = current.size() + staged.size();
      staged.put(text, index);
    }
    return index;
  }

  StringTable commit() {
    if (!staged.isEmpty()) {
      if (own == null) {
        own = current.select(index -> true);
      }
      for (String text : staged.keySet()) {
        own.intern(text);
      }
      current = own.snapshot();
      discard();
    }
    return current;
  }

  void discard() {
    staged = new LinkedHashMap<>();
  }
}
