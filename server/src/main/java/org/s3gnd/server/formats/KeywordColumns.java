package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;

/** Chooses the columns that feed keywords, and gathers a row's keywords from them. */
final class KeywordColumns {
  private static final String FLAG = "--keyword-column";

  private final Reading reading;
  private final Columns columns;
  private final List<String> options;
  private final KeywordSplitter splitter;
  private final List<Column> chosen = new ArrayList<>();
  private int columnsJudged;
  private boolean anyFound;

  KeywordColumns(Reading reading, Columns columns) {
    this.reading = reading;
    this.columns = columns;
    options = reading.given.getKeywordColumnsList();
    splitter = new KeywordSplitter(reading);
  }

  static boolean isNamedForKeywords(Column column) {
    return ColumnNames.KEYWORDS.contains(column.key())
        || ColumnNames.KEYWORDS_LIKE.contains(column.key())
        || column.name().toLowerCase(Locale.ROOT).endsWith(":string[]");
  }

  /** {@code free} are the columns that serve nothing else. */
  void choose(List<Row> sample, List<Column> free) {
    if (options.isEmpty()) {
      chosen.addAll(detect(sample, free));
      columnsJudged = columns.all().size();
    } else {
      resolveOptions(columns.isTable());
    }
    List<String> cells = new ArrayList<>();
    for (Row row : sample) {
      chosen.stream().filter(c -> row.items(c) == null).forEach(c -> cells.add(row.text(c)));
    }
    splitter.detect(cells);
  }

  private List<Column> detect(List<Row> sample, List<Column> free) {
    if (columns.origin == Columns.Origin.POSITION) {
      return free;
    }
    List<Column> named = columns.withKeys(ColumnNames.KEYWORDS);
    if (named.isEmpty()) {
      named = free.stream().filter(KeywordColumns::isNamedForKeywords).toList();
    }
    if (!named.isEmpty()) {
      return named;
    }
    List<Column> likely = free.stream().filter(c -> holdsCategories(sample, c)).toList();
    if (!likely.isEmpty()) {
      reading.note(
          "Nothing is called keywords, so they were taken from "
              + Columns.list(likely)
              + ". Choose others with "
              + FLAG
              + ".");
    }
    return likely;
  }

  /** Whether the column is called a category, or holds lists, or text that mostly repeats. */
  private static boolean holdsCategories(List<Row> sample, Column column) {
    List<String> values = SampledRows.values(sample, column);
    if (values.isEmpty() || ColumnNames.NOT_KEYWORDS.contains(column.key())) {
      return false;
    }
    if (ColumnNames.CATEGORY.contains(column.key())) {
      return true;
    }
    List<String> words = new ArrayList<>();
    int lists = 0;
    for (Row row : sample) {
      String text = row.text(column);
      List<String> items = row.items(column);
      if (items == null) {
        items = ListLiteral.parse(text);
      }
      lists +=
          (items != null && !items.isEmpty()) || text.contains(";") || text.contains("|") ? 1 : 0;
      words.addAll(items == null ? List.of(text.split("[;|]", -1)) : items);
    }
    words.removeIf(String::isBlank);
    boolean text = words.stream().filter(Weights::looksNumeric).count() * 2 < words.size();
    int different = new HashSet<>(words).size();
    return text && different > 1 && (lists * 2 >= values.size() || different * 2 <= words.size());
  }

  void chooseAmongLate() {
    if (options.isEmpty()) {
      List<Column> all = columns.all();
      all.subList(columnsJudged, all.size()).stream()
          .filter(KeywordColumns::isNamedForKeywords)
          .forEach(chosen::add);
      columnsJudged = all.size();
    } else {
      resolveOptions(false);
    }
  }

  private void resolveOptions(boolean required) {
    chosen.clear();
    for (String option : options) {
      Column column = required ? columns.require(option, FLAG) : columns.named(option);
      if (column != null) {
        chosen.add(column);
      }
    }
  }

  List<String> of(Row row) {
    List<String> keywords = new ArrayList<>();
    for (Column column : chosen) {
      List<String> items = row.items(column);
      if (items == null) {
        splitter.split(row.line(), row.text(column), keywords);
      } else {
        keywords.addAll(items);
      }
    }
    int most = reading.limits.keywordsPerVertex();
    if (keywords.size() > most) {
      throw reading.pastLimit(row.line(), "the vertex", most, "keywords");
    }
    anyFound |= !keywords.isEmpty();
    return keywords;
  }

  List<Column> conclude() {
    if (!options.isEmpty()) {
      resolveOptions(true);
    }
    if (!anyFound) {
      reading.note("No keywords were found. If a column holds them, name it with " + FLAG + ".");
    }
    chosen.forEach(column -> reading.used.addKeywordColumns(column.name()));
    return chosen;
  }
}
