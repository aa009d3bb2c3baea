package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.s3gnd.core.CellText;

/** Chooses the columns that feed keywords, and gathers a row's keywords from them. */
final class KeywordColumns {
  private static final String FLAG = "--keyword-column";

  /** How the cells of a column give keywords. */
  private enum Form {
    PLAIN,
    /** As PLAIN, but NA is a keyword. */
    CODES,
    /** Brackets make a list, even around one bare word. */
    LISTS,
    /** A true cell gives the column's name. */
    FLAG
  }

  private final Reading reading;
  private final Columns columns;
  private final List<String> options;
  private final KeywordSplitter splitter;
  private final List<Column> chosen = new ArrayList<>();
  private final Map<Column, Form> forms = new HashMap<>();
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
  void choose(Sample sample, Column id, List<Column> free) {
    if (!options.isEmpty()) {
      resolveOptions(columns.isTable());
    } else if (!id.name().equals(WordLists.WHOLE_LINE)) {
      chosen.addAll(detect(sample, free));
    }
    columnsJudged = columns.all().size();
    List<String> cells = new ArrayList<>();
    for (Column column : chosen) {
      Form form = formOf(column, sample.of(column));
      forms.put(column, form);
      for (Row row : form == Form.FLAG ? List.<Row>of() : sample.rows) {
        if (row.items(column) == null
            && (form != Form.LISTS || ListLiteral.parseAnyList(row.text(column)) == null)) {
          cells.add(row.text(column));
        }
      }
    }
    splitter.detect(cells);
  }

  private Form formOf(Column column, Profile values) {
    // One column that was asked for by name keeps its values: they are not mixed with others'.
    boolean mayBeFlag =
        !isNamedForKeywords(column)
            && columns.origin != Columns.Origin.POSITION
            && options.size() != 1;
    boolean digits = values.all(value -> CellText.whole(value) >= 0);
    boolean letters = values.all(value -> value.length() == 1) && values.distinct.size() < 2;
    if (mayBeFlag
        && values.isFlag()
        && !values.all(CellText::isMissing)
        && (digits ? options.size() > 1 : !letters)
        && !ColumnNames.CATEGORY.contains(column.key())) {
      reading.note("A column of true and false gives its name as a keyword where it is true.");
      return Form.FLAG;
    }
    if (ListLiteral.areLists(values.distinct)) {
      return Form.LISTS;
    }
    return values.isLetterCodes() ? Form.CODES : Form.PLAIN;
  }

  private List<Column> detect(Sample sample, List<Column> free) {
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
  private boolean holdsCategories(Sample sample, Column column) {
    Profile values = sample.of(column);
    if (values.isEmpty()
        || ColumnNames.NOT_KEYWORDS.contains(column.key())
        || reading.isOwnAttribute(column)) {
      return false;
    }
    boolean repeatedLabel =
        column.key().equals("label")
            && columns.isTable()
            && values.distinct.size() * 2 <= values.values.size()
            && values.distinct.size() > 1;
    if (ColumnNames.CATEGORY.contains(column.key())
        || (repeatedLabel && columns.withKeys(ColumnNames.KEY).isEmpty())) {
      return true;
    }
    boolean bracketed = ListLiteral.areLists(values.distinct);
    List<String> words = new ArrayList<>();
    int lists = 0;
    for (Row row : sample.rows) {
      String text = row.text(column);
      List<String> items = row.items(column);
      if (items == null) {
        items = bracketed ? ListLiteral.parseAnyList(text) : ListLiteral.parse(text);
      }
      lists +=
          (items != null && !items.isEmpty()) || text.contains(";") || text.contains("|") ? 1 : 0;
      words.addAll(items == null ? List.of(text.split("[;|]", -1)) : items);
    }
    words.removeIf(String::isBlank);
    boolean text =
        words.stream()
                        .filter(word -> Weights.looksNumeric(word) || CellText.isMissing(word))
                        .count()
                    * 2
                < words.size()
            || (words.stream().noneMatch(Weights::looksNumeric)
                && !words.stream().allMatch(CellText::isMissing));
    int different = new HashSet<>(words).size();
    return text
        && different > 1
        && (lists * 2 >= values.values.size() || different * 2 <= words.size());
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

  boolean takes(Column column) {
    return chosen.contains(column);
  }

  List<String> of(Row row) {
    List<String> keywords = new ArrayList<>();
    for (Column column : chosen) {
      List<String> items = row.items(column);
      if (items == null) {
        addCell(row, column, keywords);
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

  private void addCell(Row row, Column column, List<String> keywords) {
    String cell = row.text(column);
    Form form = forms.getOrDefault(column, Form.PLAIN);
    if (form == Form.FLAG && (Flags.isTrue(cell) || Flags.isFalse(cell))) {
      if (Flags.isTrue(cell)) {
        keywords.add(ColumnNames.withoutType(column.name()));
      }
    } else if (form != Form.CODES
        && CellText.isMissing(cell)
        && !splitter.keepsCellsWhole()
        && !reading.hasNulls()) {
      reading.note(
          "A cell such as NA or null gave no keyword. To keep each cell as it is, pass --keyword-separator ''.");
    } else if (cell.startsWith(":")
        && column.key().equals("labels")
        && !splitter.keepsCellsWhole()) {
      // Neo4j's ":Person:Actor".
      keywords.addAll(List.of(cell.substring(1).split(":", -1)));
    } else {
      splitter.split(row.line(), cell, form == Form.LISTS, keywords);
    }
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
