package org.s3gnd.server.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.s3gnd.v1.ReadOptions;

/** The names that other programs give to columns and attributes, as keys: see {@link #keyOf}. */
final class ColumnNames {
  /** Each list is in order of preference. */
  static final List<String> KEY = List.of(":id", "id");

  static final List<String> LABEL = List.of("label", "name");
  static final List<String> ID =
      words(":id id nodeid vertexid node vertex identifier key name label");
  static final List<String> INDEX = List.of("index", "", "unnamed0");
  static final List<String> SOURCE =
      words(
          ":startid source src from idsource sourceid sourcenode fromid fromnode fromnodeid startid"
              + " node1 id1 vertex1 nodea start");
  static final List<String> TARGET =
      words(
          ":endid target dst to idtarget targetid targetnode toid tonode tonodeid endid"
              + " node2 id2 vertex2 nodeb end dest destination");
  static final List<String> WEIGHT = words("weight weights edgeweight");
  static final List<String> WEIGHT_LIKE =
      words("value strength score similarity count frequency w");
  static final List<String> KEYWORDS = words("keywords keyword");
  static final List<String> KEYWORDS_LIKE =
      words("labels tags tag skills topics terms categories interests");
  static final List<String> CATEGORY =
      words("type category class group role kind community cluster");

  /** Numbers on an edge that are no measure of its strength. */
  static final List<String> NOT_WEIGHT =
      words(
          "id key suid rootindex edgeid index unnamed0 time timestamp date year start end edgelabel :ignore"
              + " type");

  /** Text on a vertex that says how it is drawn. */
  static final List<String> NOT_KEYWORDS =
      words("color colour fill shape selected font style image icon :ignore");

  private static final Pattern TYPED =
      Pattern.compile(
          "(.*):(id|start_id|end_id|label|type|ignore|string|int|long|short|byte|float|double|bool"
              + "|boolean)(\\(.*\\)|\\{.*\\}|\\[\\])*+");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final int LONGEST_NAME = 200;

  private ColumnNames() {}

  private static List<String> words(String words) {
    return List.of(words.split(" ", -1));
  }

  /**
   * A name in lower case, without punctuation or the type that Neo4j and Neptune append. Neo4j's
   * role markers keep their colon, so that they outrank an ordinary column called "id".
   */
  static String keyOf(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    if (lower.length() > LONGEST_NAME) {
      return lower;
    }
    Matcher typed = TYPED.matcher(lower);
    if (!typed.matches()) {
      return lower.equals("~label") ? "labels" : PUNCTUATION.matcher(lower).replaceAll("");
    }
    return switch (typed.group(2)) {
      case "id", "start_id", "end_id", "ignore" -> ":" + typed.group(2).replace("_", "");
      case "label" -> "labels";
      case "type" -> "type";
      default -> PUNCTUATION.matcher(typed.group(1)).replaceAll("");
    };
  }

  /** How many of id, keywords, source, target and weight these cells name. */
  static int rolesNamed(ReadOptions given, String[] cells) {
    Set<String> keys = Arrays.stream(cells).map(ColumnNames::keyOf).collect(Collectors.toSet());
    List<List<String>> roles =
        List.of(
            withOptions(ID, List.of(given.getIdColumn())),
            withOptions(KEYWORDS, given.getKeywordColumnsList()),
            KEYWORDS_LIKE,
            withOptions(SOURCE, List.of(given.getSourceColumn())),
            withOptions(TARGET, List.of(given.getTargetColumn())),
            withOptions(WEIGHT, List.of(given.getWeightColumn())));
    // A key counts once, though an option may repeat a usual name of another role.
    int named = 0;
    for (List<String> role : roles) {
      named += keys.removeAll(role) ? 1 : 0;
    }
    return named;
  }

  private static List<String> withOptions(List<String> usual, List<String> options) {
    Stream<String> names =
        options.stream().filter(option -> !option.matches("\\d*")).map(ColumnNames::keyOf);
    return Stream.concat(usual.stream(), names).toList();
  }
}
