package org.s3gnd.server.formats;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.s3gnd.core.Excerpt;

/** Reads GraphML. No DTD is read and no entity of one is expanded, so nothing is ever fetched. */
final class GraphmlReader {

  private static final Set<String> YED_LABELS = Set.of("NodeLabel", "EdgeLabel", "Label.Text");

  private final Reading reading;
  private final TextInput text;
  private final Records records;
  private final XMLStreamReader xml;
  private final GraphmlKeys nodeKeys = new GraphmlKeys("node", Set.of("id"));
  private final GraphmlKeys edgeKeys = new GraphmlKeys("edge", Set.of("source", "target"));
  private int depth;
  private int keys;

  private GraphmlReader(Load load, Reading reading, TextInput text) throws XMLStreamException {
    this.reading = reading;
    this.text = text;
    records = new Records(load, reading, text);
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    // ReadLimits bounds both, with better messages.
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Integer.MAX_VALUE);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Integer.MAX_VALUE);
    xml = factory.createXMLStreamReader(text);
  }

  static void read(Load load, Reading reading, TextInput text) throws IOException {
    try {
      while (Character.isWhitespace(text.peek())) {
        text.take();
      }
      new GraphmlReader(load, reading, text).document();
    } catch (XMLStreamException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      Location place = e.getLocation();
      String problem = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw reading.invalid(
          place == null ? Reading.WHOLE_FILE : text.line() - 1 + Math.max(place.getLineNumber(), 1),
          "this is not well-formed XML, or uses an entity, which is never expanded: "
              + Excerpt.printable(problem, 200));
    }
  }

  private void document() throws XMLStreamException {
    if (!nextChild() || !name().equals("graphml")) {
      throw reading.invalid(
          line(), "this XML is not GraphML. Export the graph as GraphML, GML or CSV.");
    }
    boolean sawGraph = false;
    while (nextChild()) {
      if (name().equals("key")) {
        key();
      } else if (name().equals("graph")) {
        graph(sawGraph);
        sawGraph = true;
      } else {
        skip();
      }
    }
    while (xml.hasNext()) {
      xml.next();
    }
    records.finish();
  }

  private void key() throws XMLStreamException {
    Columns.checkCount(reading, line(), ++keys);
    String id = attribute("id");
    String name =
        attribute("attr.name").isEmpty() ? attribute("yfiles.type") : attribute("attr.name");
    String domain = attribute("for");
    String fallback = "";
    while (nextChild()) {
      boolean isDefault = name().equals("default");
      String content = content().text;
      fallback = isDefault ? content : fallback;
    }
    GraphmlKeys.Key key = new GraphmlKeys.Key(id, name, domain, fallback);
    nodeKeys.declare(key);
    edgeKeys.declare(key);
  }

  private void graph(boolean second) throws XMLStreamException {
    if (second) {
      throw reading.secondGraph(line());
    }
    if (attribute("edgedefault").equals("directed")) {
      reading.sawDirection();
    }
    text.endRecord();
    while (nextChild()) {
      switch (name()) {
        case "node" -> records.vertex(element(nodeKeys, "id"));
        case "edge" -> {
          if (attribute("directed").equals("true")) {
            reading.sawDirection();
          }
          // The standard wants a <data> element, but some writers put the weight in the tag.
          String weight = attribute("weight");
          Attributes edge = element(edgeKeys, "source", "target");
          if (!weight.isEmpty() && !edge.has("weight")) {
            edge.add("weight", weight);
          }
          records.edge(edge);
        }
        case "hyperedge" ->
            throw reading.invalid(line(), "hyperedges are not supported. Write them as edges.");
        default -> skip();
      }
      text.endRecord();
    }
  }

  private Attributes element(GraphmlKeys keys, String... own) throws XMLStreamException {
    Attributes attributes = new Attributes(line(), keys.defaults);
    for (String name : own) {
      attributes.add(name, attribute(name));
    }
    boolean sawGraph = false;
    while (nextChild()) {
      if (name().equals("data")) {
        String name = keys.use(attribute("key"));
        Content content = content();
        if (!content.label.isEmpty() && !attributes.has("label")) {
          attributes.add("label", content.label);
        } else if (name.equals("labels") && content.text.startsWith(":")) {
          // Neo4j's ":Person:Actor".
          attributes.list(name).addAll(List.of(content.text.substring(1).split(":", -1)));
        } else if (!content.text.isBlank() || !name.equals("label")) {
          attributes.add(name, content.text);
        }
      } else if (name().equals("graph")) {
        reading.note("Nested graphs were flattened. Each group is a vertex, beside its members.");
        graph(sawGraph);
        sawGraph = true;
      } else {
        skip();
      }
    }
    return attributes;
  }

  /** An element's own text, and that of the first label that yEd drew inside it. */
  private record Content(String text, String label) {}

  private Content content() throws XMLStreamException {
    boolean isLabel = YED_LABELS.contains(name());
    StringBuilder own = new StringBuilder();
    String label = "";
    for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        String inner = content().label;
        label = label.isEmpty() ? inner : label;
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        own.append(xml.getText());
      }
    }
    return new Content(own.toString(), isLabel ? own.toString().strip() : label);
  }

  /** Passes over an element, however large: yEd keeps images in them. */
  private void skip() throws XMLStreamException {
    for (int inside = depth; depth >= inside; ) {
      next();
      if (inside <= 3) {
        text.endRecord();
      }
    }
  }

  /** Moves to the next child of the current element, or else to its end. */
  private boolean nextChild() throws XMLStreamException {
    int event = next();
    while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
      event = next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  private int next() throws XMLStreamException {
    int event = xml.next();
    if (event == XMLStreamConstants.START_ELEMENT) {
      reading.checkNesting(line(), ++depth);
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    }
    return event;
  }

  private String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** The parser counts from the first line that is not blank. */
  private long line() {
    return text.line() - 1 + xml.getLocation().getLineNumber();
  }
}
