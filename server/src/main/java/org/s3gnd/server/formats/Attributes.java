package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A vertex or an edge made of named values. A name that is repeated makes a list. */
final class Attributes implements Row {
  private final long line;
  private final Map<String, String> defaults;
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, List<String>> lists = new LinkedHashMap<>();

  /** These give no keywords. They keep their text, so that NaN as a weight is refused. */
  private final List<String> missing = new ArrayList<>(0);

  private final Map<String, Kind> kinds = new HashMap<>();
  private boolean mutual;

  Attributes(long line) {
    this(line, Map.of());
  }

  /** {@code defaults} stand in for absent values. The map is not copied, and may grow. */
  Attributes(long line, Map<String, String> defaults) {
    this.line = line;
    this.defaults = defaults;
  }

  void add(String name, String value) {
    if (has(name)) {
      list(name).add(value);
    } else {
      texts.put(name, value);
    }
  }

  void add(String name, String value, Kind kind) {
    add(name, value);
    kinds.put(name, kind);
  }

  /** Marks an edge that runs both ways, in a format that also has edges that do not. */
  void setMutual(boolean mutual) {
    this.mutual = mutual;
  }

  @Override
  public boolean isMutual() {
    return mutual;
  }

  @Override
  public Kind kind(Column column) {
    return kinds.getOrDefault(column.name(), Kind.UNSTATED);
  }

  /** Adds a number or a bare word. NaN is how pandas and igraph write a value that is missing. */
  void addUnquoted(String name, String value) {
    if (!has(name) && (value.equals("NaN") || value.equals("NAN"))) {
      missing.add(name);
    }
    add(name, value, Kind.NUMBER);
  }

  /** Makes the value a list, and gives it to be added to. */
  List<String> list(String name) {
    List<String> list = lists.computeIfAbsent(name, unused -> new ArrayList<>());
    String single = texts.remove(name);
    if (single != null) {
      list.add(single);
    }
    return list;
  }

  /** Sets a value of one item, or a list of several. */
  void replace(String name, List<String> items) {
    texts.remove(name);
    lists.remove(name);
    items.forEach(item -> add(name, item));
  }

  boolean has(String name) {
    return texts.containsKey(name) || lists.containsKey(name);
  }

  /** The single value of this name, or the empty text. */
  String single(String name) {
    return texts.getOrDefault(name, "");
  }

  void forEachName(Consumer<String> action) {
    texts.keySet().forEach(action);
    lists.keySet().forEach(action);
    defaults.keySet().forEach(action);
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public String text(Column column) {
    String text = texts.get(column.name());
    if (text != null) {
      return text.strip();
    }
    List<String> list = lists.get(column.name());
    if (list == null) {
      return defaults.getOrDefault(column.name(), "").strip();
    }
    // networkx names a grid's vertices by tuples, which Python prints in this way.
    return list.isEmpty() ? "" : "(" + String.join(", ", list) + ")";
  }

  @Override
  public @Nullable List<String> items(Column column) {
    return lists.getOrDefault(column.name(), missing.contains(column.name()) ? List.of() : null);
  }
}
