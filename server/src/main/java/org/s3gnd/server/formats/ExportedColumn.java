package org.s3gnd.server.formats;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.VertexProperties;

/**
 * A property as a column of CSV or an attribute of GraphML, written so that it loads back with its
 * name and its kind.
 */
final class ExportedColumn {

  private final VertexProperties properties;
  private final int column;
  private final boolean awkwardName;
  private boolean numbers;
  private boolean texts;
  private boolean textLikeOther;
  private boolean awkwardText;

  private ExportedColumn(Graph graph, int column) {
    properties = graph.properties();
    this.column = column;
    awkwardName = PropertyColumns.needsLiteralName(properties.name(column));
    for (int v = 0; v < graph.vertexCount(); v++) {
      Object value = graph.isRemoved(v) ? null : properties.value(column, v);
      numbers |= value instanceof Double;
      if (value instanceof String text) {
        texts = true;
        textLikeOther |=
            CellText.Form.NUMBERS.parse(text) instanceof Double || CellText.isMissing(text);
        awkwardText |=
            text.isEmpty()
                || !text.strip().equals(text)
                || text.chars().anyMatch(ListLiteral::isUnprintable);
      }
    }
  }

  static List<ExportedColumn> allOf(Graph graph) {
    return IntStream.range(0, graph.properties().columnCount())
        .filter(column -> graph.properties().frequency(column) > 0)
        .mapToObj(column -> new ExportedColumn(graph, column))
        .toList();
  }

  /** See {@link PropertyColumns#LITERAL}. */
  private boolean isLiteral() {
    return (numbers && texts) || awkwardText || awkwardName;
  }

  String name() {
    String name = properties.name(column);
    return isLiteral() ? PropertyColumns.literalName(name) : name;
  }

  /** In a table, Neo4j's suffix says that texts such as 12 are no numbers. */
  String nameInTable() {
    return name() + (textLikeOther && !isLiteral() ? ":string" : "");
  }

  /** GraphML's type, or null for none. */
  @Nullable String type() {
    return isLiteral() ? null : texts ? "string" : "double";
  }

  /** The vertex's value, or the empty text. */
  String cell(int vertex) {
    Object value = properties.value(column, vertex);
    if (value instanceof String text && isLiteral()) {
      String list = ListLiteral.format(List.of(text));
      return list.substring(1, list.length() - 1);
    }
    return value instanceof Double number
        ? GraphExport.number(number)
        : Objects.toString(value, "");
  }

  String cellInTable(int vertex) {
    return texts && !isLiteral() ? TextMark.add(cell(vertex)) : cell(vertex);
  }
}
