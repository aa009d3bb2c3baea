package org.s3gnd.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;

/** Reads the rows that {@link InputTable} selects. Its errors name the value, and not the place. */
record Cells(boolean foldCase, boolean directed, String keywordSeparator) implements Serializable {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  /** The id and the keywords. */
  Row vertex(Row row) {
    List<String> written;
    if (row.isNullAt(1)) {
      written = List.of();
    } else if (row.get(1) instanceof String cell) {
      written =
          keywordSeparator.isEmpty()
              ? List.of(cell)
              : List.of(cell.split(Pattern.quote(keywordSeparator), -1));
    } else {
      written = row.getList(1);
    }
    String[] keywords =
        written.stream()
            .filter(Objects::nonNull)
            .map(keyword -> decoded(foldCase ? Text.fold(keyword) : Text.normalize(keyword)))
            .filter(keyword -> !keyword.isEmpty())
            .toArray(String[]::new);
    return RowFactory.create(id(row, 0, "id"), keywords);
  }

  /**
   * The ends, type and weight, and whether the ends were swapped: undirected, the lesser is first.
   */
  Row edge(Row row) {
    String a = id(row, 0, "source");
    String b = id(row, 1, "target");
    double weight = row.get(2) instanceof Double number ? number : parseWeight(row);
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw invalid(
          "the edge between %s and %s has weight %s; a weight must be finite and at least 0"
              .formatted(Excerpt.of(a), Excerpt.of(b), weight));
    }
    String type = row.isNullAt(3) ? "" : decoded(Text.normalize(row.getString(3)));
    boolean swapped = !directed && a.compareTo(b) > 0;
    return RowFactory.create(swapped ? b : a, swapped ? a : b, type, weight, swapped);
  }

  private static double parseWeight(Row row) {
    String text = row.isNullAt(2) ? "" : Text.normalize(row.getString(2));
    if (text.isEmpty()) {
      return 1;
    }
    if (!DECIMAL.matcher(text).matches()) {
      throw invalid(
          "the weight " + Excerpt.of(text) + " is not a number; write it as in 0.5 or 2e3");
    }
    return Double.parseDouble(text);
  }

  private static String id(Row row, int column, String what) {
    String id = row.isNullAt(column) ? "" : Text.normalize(row.getString(column));
    if (id.isEmpty()) {
      throw invalid("the " + what + " is empty; give every vertex and edge end an id");
    }
    return decoded(id);
  }

  /** Spark turns bytes that are not UTF-8 into U+FFFD, which would make unlike ids one. */
  private static String decoded(String text) {
    if (text.indexOf('\ufffd') >= 0) {
      throw invalid(Excerpt.of(text) + " is not UTF-8 text; save the table as UTF-8");
    }
    return text;
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_GRAPH_DATA, message);
  }
}
