package org.s3gnd.server.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** Reads Gephi's GEXF, 1.1 to 1.3. Times and drawing are passed over. */
final class GexfReader {
  private final Reading reading;
  private final Records records;
  private final XmlInput xml;
  private final XmlKeys nodeKeys = new XmlKeys("node", Set.of("id"));
  private final XmlKeys edgeKeys = new XmlKeys("edge", Set.of("source", "target"));
  private String defaultDirection = "";
  private int keys;

  GexfReader(Reading reading, XmlInput xml, Records records) {
    this.reading = reading;
    this.xml = xml;
    this.records = records;
  }

  void read() throws XMLStreamException {
    xml.enter("gexf", "GEXF");
    boolean sawGraph = false;
    while (xml.nextChild()) {
      if (!xml.name().equals("graph")) {
        xml.skip();
      } else if (sawGraph) {
        throw reading.secondGraph(xml.line());
      } else {
        sawGraph = true;
        defaultDirection = xml.attribute("defaultedgetype");
        if (xml.attribute("mode").equals("dynamic")) {
          reading.note(
              "Times were passed over: the graph has all that exists at any time, with each attribute's last value.");
        }
        while (xml.nextChild()) {
          section();
        }
      }
    }
  }

  private void section() throws XMLStreamException {
    String section = xml.name();
    String domain = xml.attribute("class");
    while (xml.nextChild()) {
      switch (section + "/" + xml.name()) {
        case "attributes/attribute" -> key(domain);
        case "nodes/node" -> records.vertex(element(nodeKeys, "id", "label"));
        case "edges/edge" -> records.edge(edge());
        default -> xml.skip();
      }
      xml.endRecord();
    }
  }

  private void key(String domain) throws XMLStreamException {
    Columns.checkCount(reading, xml.line(), ++keys);
    XmlKeys.Key key =
        new XmlKeys.Key(
            xml.attribute("id"),
            xml.attribute("title"),
            domain,
            xml.attribute("type"),
            XmlKeys.fallbackIn(xml));
    // networkx numbers parallel edges in an attribute, which is no weight.
    if (key.name().equals("networkx_key")) {
      key = new XmlKeys.Key(key.id(), "key", domain, key.type(), "");
    }
    (domain.equals("edge") ? edgeKeys : nodeKeys).declare(key);
  }

  private Attributes edge() throws XMLStreamException {
    String stated = xml.attribute("type");
    String direction = stated.isEmpty() ? defaultDirection : stated;
    if (direction.equals("directed")) {
      reading.sawDirection();
    }
    Attributes edge = element(edgeKeys, "source", "target", "weight", "kind", "label");
    edge.setMutual(
        direction.equals("mutual")
            || (stated.equals("undirected") && !defaultDirection.equals(stated)));
    if (!stated.matches("(un)?directed|mutual|") && !edge.has("type")) {
      // networkx writes an edge's own attribute of this name here.
      edge.add("type", stated);
    }
    return edge;
  }

  private Attributes element(XmlKeys declared, String... own) throws XMLStreamException {
    Attributes attributes = new Attributes(xml.line(), declared.defaults);
    Map<String, String> inTag = new LinkedHashMap<>();
    for (String name : own) {
      inTag.put(name, xml.attribute(name));
    }
    // networkx repeats the id as the label.
    inTag.remove("label", inTag.getOrDefault("id", ""));
    Map<String, String> values = new LinkedHashMap<>();
    while (xml.nextChild()) {
      if (xml.name().equals("attvalues")) {
        while (xml.nextChild()) {
          values.put(
              xml.attribute(xml.attribute("for").isEmpty() ? "id" : "for"), xml.attribute("value"));
          xml.skip();
        }
      } else if (xml.name().equals("nodes") || xml.name().equals("edges")) {
        reading.note("Nested graphs were flattened. Each group is a vertex, beside its members.");
        section();
      } else {
        xml.skip();
      }
    }
    values.keySet().forEach(key -> inTag.remove(declared.use(key)));
    inTag.forEach(
        (name, value) -> {
          if (!value.isEmpty() || name.equals(own[0]) || name.equals("target")) {
            attributes.add(name, value);
          }
        });
    values.forEach((key, value) -> add(attributes, declared, key, value));
    return attributes;
  }

  private static void add(Attributes attributes, XmlKeys declared, String key, String value) {
    String name = declared.use(key);
    if (declared.typeOf(key).startsWith("list")) {
      List<String> items = ListLiteral.parseAnyList(value.strip());
      attributes.list(name).addAll(items != null ? items : List.of(value.split("[|;,]", -1)));
    } else {
      attributes.add(name, value, declared.kindOf(key));
    }
  }
}
