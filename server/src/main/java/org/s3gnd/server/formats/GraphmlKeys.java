package org.s3gnd.server.formats;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** GraphML's {@code <key>} declarations, as they apply to nodes or to edges. */
final class GraphmlKeys {
  /**
   * One declaration.
   *
   * @param domain its {@code for}
   * @param fallback its {@code <default>}, or the empty text
   */
  record Key(String id, String name, String domain, String fallback) {}

  /** The default of each attribute that has one. */
  final Map<String, String> defaults = new LinkedHashMap<>();

  private final String domain;
  private final Set<String> reserved;
  private final Map<String, Key> keys = new HashMap<>();

  /** {@code reserved} are the element's own XML attributes, which no key may take the name of. */
  GraphmlKeys(String domain, Set<String> reserved) {
    this.domain = domain;
    this.reserved = reserved;
  }

  /** A key declared for something else is kept too, since writers often get {@code for} wrong. */
  void declare(Key key) {
    Key earlier = keys.get(key.id);
    if (earlier == null || !earlier.domain.equals(domain) || key.domain.equals(domain)) {
      keys.put(key.id, key);
      if (key.domain.equals(domain) || key.domain.equals("all") || key.domain.isEmpty()) {
        use(key.id);
      }
    }
  }

  /** The name of the attribute that this key stands for, whose default applies from now on. */
  String use(String id) {
    Key key = keys.get(id);
    String name = key == null || key.name.isEmpty() || reserved.contains(key.name) ? id : key.name;
    name = reserved.contains(name) ? "data_" + name : name;
    if (key != null && !key.fallback.isBlank()) {
      defaults.put(name, key.fallback);
    }
    return name;
  }
}
