package org.s3gnd.server.formats;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** The attributes that GraphML or GEXF declares, as they apply to nodes or to edges. */
final class XmlKeys {
  /**
   * One declaration.
   *
   * @param domain what it is for
   * @param type as the file spells it, or the empty text
   * @param fallback its {@code <default>}, or the empty text
   */
  record Key(String id, String name, String domain, String type, String fallback) {}

  /** The default of each attribute that has one. */
  final Map<String, String> defaults = new LinkedHashMap<>();

  private final String domain;
  private final Set<String> reserved;
  private final Map<String, Key> keys = new HashMap<>();

  /** {@code reserved} are the element's own XML attributes, which no key may take the name of. */
  XmlKeys(String domain, Set<String> reserved) {
    this.domain = domain;
    this.reserved = reserved;
  }

  /** The text of the current declaration's {@code <default>}. Moves to the declaration's end. */
  static String fallbackIn(XmlInput xml) throws XMLStreamException {
    String fallback = "";
    while (xml.nextChild()) {
      boolean isDefault = xml.name().equals("default");
      String text = xml.text();
      fallback = isDefault ? text : fallback;
    }
    return fallback;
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

  String typeOf(String id) {
    Key key = keys.get(id);
    return key == null ? "" : key.type;
  }

  Row.Kind kindOf(String id) {
    return switch (typeOf(id)) {
      case "string", "anyURI" -> Row.Kind.TEXT;
      case "int", "integer", "long", "float", "double" -> Row.Kind.NUMBER;
      default -> Row.Kind.UNSTATED;
    };
  }
}
