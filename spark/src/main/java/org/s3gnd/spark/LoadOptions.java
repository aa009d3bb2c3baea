package org.s3gnd.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;

/** How two tables become a graph. Immutable. */
public final class LoadOptions {
  /** What a column holds. Its name is matched without regard to case. */
  public enum Field {
    ID("--id-column", "id"),
    KEYWORDS("--keyword-column", "keywords"),
    SOURCE("--source-column", "source", "src"),
    TARGET("--target-column", "target", "dst"),
    WEIGHT("--weight-column", "weight"),
    /** An edge's type. It has no usual name: edges have types only where it is given one. */
    TYPE("--type-column");

    final String flag;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> usualNames;

    Field(String flag, String... usualNames) {
      this.flag = flag;
      this.usualNames = List.of(usualNames);
    }
  }

  final BuildOptions build;
  final String separator;
  final String keywordSeparator;
  final boolean properties;

  private final Map<Field, String> columns;

  private LoadOptions(
      BuildOptions build,
      String separator,
      String keywordSeparator,
      boolean properties,
      Map<Field, String> columns) {
    this.properties = properties;
    this.build = build;
    this.separator = separator;
    this.keywordSeparator = keywordSeparator;
    this.columns = columns;
  }

  /** The usual column names, commas between fields and semicolons between keywords. */
  public static LoadOptions defaults() {
    return new LoadOptions(BuildOptions.defaults(), ",", ";", true, Map.of());
  }

  /** The merge rule, case folding, Jaccard weights and direction. */
  public LoadOptions withBuildOptions(BuildOptions value) {
    return new LoadOptions(value, separator, keywordSeparator, properties, columns);
  }

  /** What stands between the fields of a CSV file. */
  public LoadOptions withSeparator(String value) {
    if (value.isEmpty()) {
      throw new EngineException(Reason.INVALID_REQUEST, "the separator is empty; give one");
    }
    return new LoadOptions(build, value, keywordSeparator, properties, columns);
  }

  /** What stands between keywords in a text column. If it is empty, a cell is one keyword. */
  public LoadOptions withKeywordSeparator(String value) {
    return new LoadOptions(build, separator, value, properties, columns);
  }

  /** Whether the vertex columns that feed no field become properties, as they do by default. */
  public LoadOptions withProperties(boolean value) {
    return new LoadOptions(build, separator, keywordSeparator, value, columns);
  }

  /** Takes a field from the column of this name. */
  public LoadOptions withColumn(Field field, String name) {
    Map<Field, String> more = new HashMap<>(columns);
    more.put(field, name);
    return new LoadOptions(build, separator, keywordSeparator, properties, Map.copyOf(more));
  }

  /** The names to look for, in order of preference. */
  List<String> namesOf(Field field) {
    String given = columns.get(field);
    return given == null ? field.usualNames : List.of(given);
  }

  boolean mayLack(Field field) {
    return (field == Field.WEIGHT || field == Field.TYPE) && !columns.containsKey(field);
  }
}
