package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.stax.WstxOutputFactory;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;

/**
 * Writes a graph as files that {@link GraphFiles} reads back, with no options, to the same graph.
 */
public final class GraphExport {
  /** Gives the stream of each file in turn. Each is closed before the next is opened. */
  public interface FileOpener {
    /** Begins a file. */
    OutputStream open(String name, FileRole role) throws IOException;
  }

  private interface EdgeWriter<E extends Exception> {
    void write(int source, int target, String weight) throws E;
  }

  private final Graph graph;
  private final FileOpener files;

  private GraphExport(Graph graph, FileOpener files) {
    this.graph = graph;
    this.files = files;
  }

  /**
   * Writes vertices.csv and edges.csv, or graph.graphml, or by default graph.jsonl.
   *
   * @throws EngineException INVALID_REQUEST for any other format, before a file is opened
   */
  public static void write(Graph graph, FileFormat format, FileOpener files) throws IOException {
    GraphExport export = new GraphExport(graph, files);
    try {
      switch (format) {
        case FILE_FORMAT_CSV -> export.csv();
        case FILE_FORMAT_GRAPHML -> export.graphml();
        case FILE_FORMAT_JSONL, FILE_FORMAT_UNSPECIFIED -> export.jsonLines();
        default ->
            throw new EngineException(
                Reason.INVALID_REQUEST,
                "A graph is exported as csv, graphml or jsonl. Choose one.");
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void csv() throws IOException {
    CsvWriter.CsvWriterBuilder tables = CsvWriter.builder().lineDelimiter(LineDelimiter.LF);
    try (CsvWriter out = tables.build(open("vertices.csv", FileRole.FILE_ROLE_VERTICES))) {
      out.writeRecord("id", "keywords");
      for (int v = 0; v < graph.vertexCount(); v++) {
        out.writeRecord(TextMark.add(graph.id(v)), KeywordSplitter.join(graph.keywordsOf(v)));
      }
    }
    try (CsvWriter out = tables.build(open("edges.csv", FileRole.FILE_ROLE_EDGES))) {
      out.writeRecord("source", "target", "weight");
      forEachEdge(
          (a, b, weight) ->
              out.writeRecord(TextMark.add(graph.id(a)), TextMark.add(graph.id(b)), weight));
    }
  }

  private void jsonLines() throws IOException {
    JsonFactory factory = new JsonFactoryBuilder().rootValueSeparator("").build();
    try (JsonGenerator out =
        factory.createGenerator(open("graph.jsonl", FileRole.FILE_ROLE_UNSPECIFIED))) {
      for (int v = 0; v < graph.vertexCount(); v++) {
        out.writeStartObject();
        out.writeStringField("id", graph.id(v));
        out.writeArrayFieldStart("keywords");
        for (String keyword : graph.keywordsOf(v)) {
          out.writeString(keyword);
        }
        out.writeEndArray();
        out.writeEndObject();
        out.writeRaw('\n');
      }
      forEachEdge(
          (a, b, weight) -> {
            out.writeStartObject();
            out.writeStringField("source", graph.id(a));
            out.writeStringField("target", graph.id(b));
            out.writeFieldName("weight");
            out.writeNumber(weight);
            out.writeEndObject();
            out.writeRaw('\n');
          });
    }
  }

  private void graphml() throws IOException, XMLStreamException {
    // XML has no way to write most control characters, so such ids go in an attribute, as JSON.
    boolean escaped =
        IntStream.range(0, graph.vertexCount())
            .anyMatch(v -> graph.id(v).chars().anyMatch(ListLiteral::isUnprintable));
    IntFunction<String> node = v -> escaped ? "n" + v : graph.id(v);
    try (Writer file = open("graph.graphml", FileRole.FILE_ROLE_UNSPECIFIED)) {
      XMLStreamWriter out = new WstxOutputFactory().createXMLStreamWriter(file);
      out.writeStartDocument("UTF-8", "1.0");
      start(out, "graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
      key(out, "keywords", "node", "string");
      key(out, "weight", "edge", "double");
      if (escaped) {
        key(out, VertexRows.ESCAPED_ID, "node", "string");
      }
      start(out, "graph", "edgedefault", "undirected");
      for (int v = 0; v < graph.vertexCount(); v++) {
        start(out, "node", "id", node.apply(v));
        data(out, "keywords", KeywordSplitter.join(graph.keywordsOf(v)));
        if (escaped) {
          data(out, VertexRows.ESCAPED_ID, ListLiteral.format(List.of(graph.id(v))));
        }
        out.writeEndElement();
      }
      forEachEdge(
          (a, b, weight) -> {
            start(out, "edge", "source", node.apply(a), "target", node.apply(b));
            data(out, "weight", weight);
            out.writeEndElement();
          });
      out.writeCharacters("\n");
      out.writeEndDocument();
      out.close();
      file.write('\n');
    }
  }

  private static void start(XMLStreamWriter out, String element, String... attributes)
      throws XMLStreamException {
    out.writeCharacters("\n");
    out.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      out.writeAttribute(attributes[i], attributes[i + 1]);
    }
  }

  private static void key(XMLStreamWriter out, String name, String domain, String type)
      throws XMLStreamException {
    start(out, "key", "id", name, "for", domain, "attr.name", name, "attr.type", type);
    out.writeEndElement();
  }

  private static void data(XMLStreamWriter out, String key, String value)
      throws XMLStreamException {
    out.writeStartElement("data");
    out.writeAttribute("key", key);
    out.writeCharacters(value);
    out.writeEndElement();
  }

  private Writer open(String name, FileRole role) throws IOException {
    return new BufferedWriter(new OutputStreamWriter(files.open(name, role), UTF_8), 1 << 16);
  }

  private <E extends Exception> void forEachEdge(EdgeWriter<E> writer) throws E {
    for (int v = 0; v < graph.vertexCount(); v++) {
      for (int arc = graph.firstArc(v); arc < graph.endArc(v); arc++) {
        if (v < graph.target(arc)) {
          String weight = Double.toString(graph.weight(arc));
          writer.write(
              v,
              graph.target(arc),
              weight.endsWith(".0") ? weight.substring(0, weight.length() - 2) : weight);
        }
      }
    }
  }
}
