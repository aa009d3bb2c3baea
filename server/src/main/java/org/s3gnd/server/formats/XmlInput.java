package org.s3gnd.server.formats;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.s3gnd.core.Excerpt;

/**
 * XML, element by element. No DTD is read and none of its entities expanded, so nothing is fetched.
 */
final class XmlInput {
  /** Reads a document from its start. */
  interface Format {
    void read(XmlInput xml) throws XMLStreamException;
  }

  private final Reading reading;
  private final TextInput text;
  private final XMLStreamReader xml;
  private int depth;

  private XmlInput(Reading reading, TextInput text) throws XMLStreamException {
    this.reading = reading;
    this.text = text;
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

  static void read(Reading reading, TextInput text, Format format) throws IOException {
    try {
      while (Character.isWhitespace(text.peek())) {
        text.take();
      }
      XmlInput input = new XmlInput(reading, text);
      format.read(input);
      while (input.xml.hasNext()) {
        input.xml.next();
      }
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

  /** Moves into the outermost element, which must have this name. */
  void enter(String root, String format) throws XMLStreamException {
    if (!nextChild() || !name().equals(root)) {
      throw ForeignFormats.ofXml(reading, line(), name(), format);
    }
  }

  /** Moves to the next child of the current element, or else to its end. */
  boolean nextChild() throws XMLStreamException {
    int event = next();
    while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
      event = next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /** As {@link #nextChild}, and gathers the text on the way. */
  boolean nextChild(StringBuilder passed) throws XMLStreamException {
    int event = next();
    for (;
        event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT;
        event = next()) {
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        passed.append(xml.getText());
      }
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /** The current element's own text. Moves to its end. */
  String text() throws XMLStreamException {
    StringBuilder own = new StringBuilder();
    while (nextChild(own)) {
      skip();
    }
    return own.toString();
  }

  /** Passes over an element, however large: yEd keeps images in them. */
  void skip() throws XMLStreamException {
    for (int inside = depth; depth >= inside; ) {
      next();
      if (inside <= 3) {
        endRecord();
      }
    }
  }

  void endRecord() {
    text.endRecord();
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

  String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /** The current element's attribute, or the empty text. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** The parser counts from the first line that is not blank. */
  long line() {
    return text.line() - 1 + xml.getLocation().getLineNumber();
  }
}
