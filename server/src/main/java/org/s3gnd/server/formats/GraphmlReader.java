package org.s3gnd.server.formats;

import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** Reads GraphML. */
final class GraphmlReader {
  /** The id of the graph in an exported file. */
  static final String EXPORT_ID = "s3gnd";

  private static final Set<String> YED_LABELS = Set.of("NodeLabel", "EdgeLabel", "Label.Text");

  private final Reading reading;
  private final Records records;
  private final XmlInput xml;
  private final XmlKeys nodeKeys = new XmlKeys("node", Set.of("id"));
  private final XmlKeys edgeKeys = new XmlKeys("edge", Set.of("source", "target"));
  private int keys;

  GraphmlReader(Reading reading, XmlInput xml, Records records) {
    this.reading = reading;
    this.xml = xml;
    this.records = records;
  }

  void read() throws XMLStreamException {
    xml.enter("graphml", "GraphML or GEXF");
    boolean sawGraph = false;
    while (xml.nextChild()) {
      if (xml.name().equals("key")) {
        key();
      } else if (xml.name().equals("graph")) {
        reading.isExport = xml.attribute("id").equals(EXPORT_ID);
        graph(sawGraph);
        sawGraph = true;
      } else {
        xml.skip();
      }
    }
  }

  private void key() throws XMLStreamException {
    Columns.checkCount(reading, xml.line(), ++keys);
    String name = xml.attribute(xml.attribute("attr.name").isEmpty() ? "yfiles.type" : "attr.name");
    XmlKeys.Key key =
        new XmlKeys.Key(
            xml.attribute("id"),
            name,
            xml.attribute("for"),
            xml.attribute("attr.type"),
            XmlKeys.fallbackIn(xml));
    nodeKeys.declare(key);
    edgeKeys.declare(key);
  }

  private void graph(boolean second) throws XMLStreamException {
    if (second) {
      throw reading.secondGraph(xml.line());
    }
    if (xml.attribute("edgedefault").equals("directed")) {
      reading.sawDirection();
    }
    xml.endRecord();
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "node" -> records.vertex(element(nodeKeys, "id"));
        case "edge" -> records.edge(edge());
        case "hyperedge" ->
            throw reading.invalid(xml.line(), "hyperedges are not supported. Write them as edges.");
        default -> xml.skip();
      }
      xml.endRecord();
    }
  }

  private Attributes edge() throws XMLStreamException {
    String directed = xml.attribute("directed");
    if (directed.equals("true")) {
      reading.sawDirection();
    }
    // The standard wants a <data> element, but some writers put the weight or label in the tag.
    Map<String, String> inTag =
        Map.of("weight", xml.attribute("weight"), "label", xml.attribute("label"));
    Attributes edge = element(edgeKeys, "source", "target");
    for (String name : List.of("weight", "label")) {
      String value = inTag.getOrDefault(name, "");
      if (!value.isEmpty()
          && !edge.has(name)
          && (name.equals("weight") || !Weights.looksNumeric(value))) {
        edge.add(name, value);
      }
    }
    edge.setMutual(directed.equals("false"));
    return edge;
  }

  private Attributes element(XmlKeys keys, String... own) throws XMLStreamException {
    Attributes attributes = new Attributes(xml.line(), keys.defaults);
    for (String name : own) {
      attributes.add(name, xml.attribute(name));
    }
    boolean sawGraph = false;
    while (xml.nextChild()) {
      if (xml.name().equals("data")) {
        String key = xml.attribute("key");
        String name = keys.use(key);
        Content content = content();
        if (!content.label.isEmpty() && !attributes.has("label")) {
          attributes.add("label", content.label);
        } else if (!content.text.isBlank() || !name.equals("label")) {
          attributes.add(name, content.text, keys.kindOf(key));
        }
      } else if (xml.name().equals("graph")) {
        reading.note("Nested graphs were flattened. Each group is a vertex, beside its members.");
        graph(sawGraph);
        sawGraph = true;
      } else {
        xml.skip();
      }
    }
    return attributes;
  }

  /** An element's own text, and that of the first label that yEd drew inside it. */
  private record Content(String text, String label) {}

  private Content content() throws XMLStreamException {
    boolean isLabel = YED_LABELS.contains(xml.name());
    StringBuilder own = new StringBuilder();
    String label = "";
    while (xml.nextChild(own)) {
      String inner = content().label;
      label = label.isEmpty() ? inner : label;
    }
    return new Content(own.toString(), isLabel ? own.toString().strip() : label);
  }
}
