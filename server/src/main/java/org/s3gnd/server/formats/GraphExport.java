package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.stax.WstxOutputFactory;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;

/**
 * Writes a graph as files that {@link GraphFiles} reads back to the same graph. The load needs no
 * options but those that the graph's own load did for direction, types (the column is {@code type})
 * and case.
 */
public final class GraphExport {
  /** Gives the stream of each file in turn. Each is closed before the next is opened. */
  public interface FileOpener {
    /** Begins a file. */
    OutputStream open(String name, FileRole role) throws IOException;
  }

  private interface EdgeWriter<E extends Exception> {
    /** {@code type} is empty for an edge without one. */
    void write(int source, int target, String weight, String type) throws E;
  }

  private final Graph graph;
  private final FileOpener files;
  private final boolean typed;

  private GraphExport(Graph graph, FileOpener files) {
    this.graph = graph;
    this.files = files;
    typed = graph.liveTypeCount() > 0;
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

  /** A number as people write it, with all its digits. */
  static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  private int[] vertices() {
    return IntStream.range(0, graph.vertexCount()).filter(v -> !graph.isRemoved(v)).toArray();
  }

  private void csv() throws IOException {
    // In double quotes, a cell's own apostrophes cannot be taken for quotes.
    QuoteStrategy apostrophes =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int field, String value) {
            return value.startsWith("'");
          }
        };
    CsvWriter.CsvWriterBuilder tables =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(apostrophes);
    List<ExportedColumn> properties = ExportedColumn.allOf(graph);
    try (CsvWriter out = tables.build(open("vertices.csv", FileRole.FILE_ROLE_VERTICES))) {
      List<String> cells = new ArrayList<>(List.of("id", "keywords"));
      properties.forEach(property -> cells.add(property.nameInTable()));
      out.writeRecord(cells);
      for (int v : vertices()) {
        cells.clear();
        cells.add(TextMark.add(graph.id(v)));
        cells.add(KeywordSplitter.join(graph.keywordsOf(v)));
        properties.forEach(property -> cells.add(property.cellInTable(v)));
        out.writeRecord(cells);
      }
    }
    try (CsvWriter out = tables.build(open("edges.csv", FileRole.FILE_ROLE_EDGES))) {
      out.writeRecord(edgeCells("source", "target", "weight", "type", "directed"));
      forEachEdge(
          (a, b, weight, type) ->
              out.writeRecord(
                  edgeCells(
                      TextMark.add(graph.id(a)),
                      TextMark.add(graph.id(b)),
                      weight,
                      TextMark.add(type),
                      "true")));
    }
  }

  private List<String> edgeCells(
      String source, String target, String weight, String type, String directed) {
    List<String> cells = new ArrayList<>(List.of(source, target, weight));
    if (typed) {
      cells.add(type);
    }
    if (graph.directed()) {
      cells.add(directed);
    }
    return cells;
  }

  private void jsonLines() throws IOException {
    JsonFactory factory = new JsonFactoryBuilder().rootValueSeparator("").build();
    try (JsonGenerator out =
        factory.createGenerator(open("graph.jsonl", FileRole.FILE_ROLE_UNSPECIFIED))) {
      for (int v : vertices()) {
        out.writeStartObject();
        out.writeStringField("id", graph.id(v));
        out.writeArrayFieldStart("keywords");
        for (String keyword : graph.keywordsOf(v)) {
          out.writeString(keyword);
        }
        out.writeEndArray();
        jsonProperties(out, graph.properties().of(v));
        out.writeEndObject();
        out.writeRaw('\n');
      }
      forEachEdge(
          (a, b, weight, type) -> {
            out.writeStartObject();
            out.writeStringField("source", graph.id(a));
            out.writeStringField("target", graph.id(b));
            out.writeFieldName("weight");
            out.writeNumber(weight);
            if (!type.isEmpty()) {
              out.writeStringField("type", type);
            }
            if (graph.directed()) {
              out.writeBooleanField("directed", true);
            }
            out.writeEndObject();
            out.writeRaw('\n');
          });
    }
  }

  private static void jsonProperties(JsonGenerator out, Map<String, Object> properties)
      throws IOException {
    if (!properties.isEmpty()) {
      out.writeObjectFieldStart("properties");
      for (Map.Entry<String, Object> property : properties.entrySet()) {
        out.writeFieldName(property.getKey());
        if (property.getValue() instanceof Double value) {
          out.writeNumber(number(value));
        } else {
          out.writeString(property.getValue().toString());
        }
      }
      out.writeEndObject();
    }
  }

  private void graphml() throws IOException, XMLStreamException {
    for (int type = 0; type < graph.types().size(); type++) {
      String text = graph.types().get(type);
      if (graph.typeFrequency(type) > 0 && text.chars().anyMatch(ListLiteral::isUnprintable)) {
        throw new EngineException(
            Reason.INVALID_REQUEST,
            "XML cannot hold the control character in the type "
                + Excerpt.of(text)
                + ". Export the graph as jsonl or csv.");
      }
    }
    // XML has no way to write most control characters, so such ids go in an attribute, as JSON.
    boolean escaped =
        Arrays.stream(vertices())
            .anyMatch(v -> graph.id(v).chars().anyMatch(ListLiteral::isUnprintable));
    IntFunction<String> node = v -> escaped ? "n" + v : graph.id(v);
    List<ExportedColumn> properties = ExportedColumn.allOf(graph);
    try (Writer file = open("graph.graphml", FileRole.FILE_ROLE_UNSPECIFIED)) {
      XMLStreamWriter out = new WstxOutputFactory().createXMLStreamWriter(file);
      out.writeStartDocument("UTF-8", "1.0");
      start(out, "graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
      graphmlKeys(out, escaped, properties);
      start(
          out,
          "graph",
          "id",
          GraphmlReader.EXPORT_ID,
          "edgedefault",
          graph.directed() ? "directed" : "undirected");
      for (int v : vertices()) {
        start(out, "node", "id", node.apply(v));
        data(out, "keywords", KeywordSplitter.join(graph.keywordsOf(v)));
        if (escaped) {
          data(out, IdColumns.ESCAPED_ID, ListLiteral.format(List.of(graph.id(v))));
        }
        for (int p = 0; p < properties.size(); p++) {
          dataIfAny(out, "p" + p, properties.get(p).cell(v));
        }
        out.writeEndElement();
      }
      forEachEdge(
          (a, b, weight, type) -> {
            start(out, "edge", "source", node.apply(a), "target", node.apply(b));
            data(out, "weight", weight);
            dataIfAny(out, "type", type);
            out.writeEndElement();
          });
      out.writeCharacters("\n");
      out.writeEndDocument();
      out.close();
      file.write('\n');
    }
  }

  private void graphmlKeys(XMLStreamWriter out, boolean escaped, List<ExportedColumn> properties)
      throws XMLStreamException {
    key(out, "keywords", "keywords", "node", "string");
    key(out, "weight", "weight", "edge", "double");
    if (typed) {
      key(out, "type", "type", "edge", "string");
    }
    if (escaped) {
      key(out, IdColumns.ESCAPED_ID, IdColumns.ESCAPED_ID, "node", "string");
    }
    for (int p = 0; p < properties.size(); p++) {
      key(out, "p" + p, properties.get(p).name(), "node", properties.get(p).type());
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

  private static void key(
      XMLStreamWriter out, String id, String name, String domain, @Nullable String type)
      throws XMLStreamException {
    start(out, "key", "id", id, "for", domain, "attr.name", name);
    if (type != null) {
      out.writeAttribute("attr.type", type);
    }
    out.writeEndElement();
  }

  private static void dataIfAny(XMLStreamWriter out, String key, String value)
      throws XMLStreamException {
    if (!value.isEmpty()) {
      data(out, key, value);
    }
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
    for (int v : vertices()) {
      for (int arc = graph.firstArc(v); arc < graph.endArc(v); arc++) {
        for (int edge = graph.firstEdge(arc); edge < graph.endEdge(arc); edge++) {
          if (graph.directed() ? graph.edgeLeaves(edge) : v < graph.target(arc)) {
            int type = graph.edgeType(edge);
            writer.write(
                v,
                graph.target(arc),
                number(graph.edgeWeight(edge)),
                type < 0 ? "" : graph.types().get(type));
          }
        }
      }
    }
  }
}
