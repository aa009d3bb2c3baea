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

  /** A vertex's list of other vertices. */
  static final List<String> NEIGHBOURS =
      words("neighbors neighbours adjacency adj adjacent children edges");

  /** An edge's type. */
  static final List<String> TYPE =
      words(
          "type kind relation relationship interaction predicate rel reltype edgetype label labels");

  /** What an edge has beside its ends. */
  static final List<String> NOT_END =
      words(
          "year date time timestamp datetime edgeid row rowid rownumber recordid no nr relation relationship predicate interaction rel reltype edgetype type");

  /** Two ends, alone or as the start or the end of their names. */
  private static final List<String> PAIRS =
      words(
          "source/target src/dst src/dest src/tgt src/trg from/to start/end origin/destination origin/dest orig/dest"
              + " pre/post presynaptic/postsynaptic head/tail subject/object sender/receiver sender/recipient caller/callee citing/cited"
              + " follower/followee follower/followed parent/child out/in left/right first/second winner/loser"
              + " bait/prey regulator/target tf/target ego/alter predator/prey exporter/importer departure/arrival");

  /** What vertices commonly stand for. */
  private static final List<String> THINGS =
      words(
          "user item person friend actor movie author paper gene protein drug disease word city country member product customer company");

  private static final List<String> MARKS = words("1/2 0/1 a/b i/j u/v x/y");
  private static final List<String> DIRECTED_SOURCES =
      words(":startid pre presynaptic citing follower sender");
  private static final Pattern TIME =
      Pattern.compile(".*(time|date|stamp|epoch|created|updated|since).*|ts|t|when");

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
    if (lower.length() > LONGEST_NAME || name.startsWith(PropertyColumns.LITERAL)) {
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

  /** The name without the type that Neo4j and Neptune append. */
  static String withoutType(String name) {
    boolean typed =
        name.length() <= LONGEST_NAME && TYPED.matcher(name.toLowerCase(Locale.ROOT)).matches();
    int colon = typed ? name.indexOf(':') : -1;
    return colon > 0 ? name.substring(0, colon) : name;
  }

  /**
   * Whether two keys name a source and its target, as "pre" and "post" or "geneA" and "geneB" do.
   */
  static boolean arePaired(String source, String target) {
    if (source.length() > LONGEST_NAME) {
      return false;
    }
    if ((SOURCE.contains(source) && TARGET.contains(target))
        || (source.equals("u") && target.equals("v"))
        || (source.equals("i") && target.equals("j"))) {
      return true;
    }
    return PAIRS.stream().anyMatch(pair -> differBy(source, target, pair, 0))
        || MARKS.stream().anyMatch(pair -> differBy(source, target, pair, 1));
  }

  /** Whether the keys are one stem, of at least that length, with each half of the pair in it. */
  private static boolean differBy(String source, String target, String pair, int leastStem) {
    String first = pair.substring(0, pair.indexOf('/'));
    String second = pair.substring(first.length() + 1);
    for (int at = source.indexOf(first); at >= 0; at = source.indexOf(first, at + 1)) {
      String before = source.substring(0, at);
      String after = source.substring(at + first.length());
      boolean placed =
          leastStem == 0
              ? before.isEmpty() || after.isEmpty()
              : !before.isEmpty() && after.matches("(id|name)?");
      if (placed && target.equals(before + second + after)) {
        return true;
      }
    }
    return false;
  }

  /** How many of these columns have a partner after them, or before. */
  static long pairsIn(List<Column> columns) {
    List<Column> few = columns.subList(0, Math.min(columns.size(), 100));
    return few.stream()
        .filter(a -> few.stream().anyMatch(b -> arePaired(a.key(), b.key())))
        .count();
  }

  /** Whether a column is often called this, and a vertex seldom. */
  static boolean isUsual(String key) {
    return isEnd(key)
        || Stream.of(THINGS, CATEGORY, NOT_END, WEIGHT_LIKE).anyMatch(keys -> keys.contains(key));
  }

  static boolean isEnd(String key) {
    return SOURCE.contains(key) || TARGET.contains(key);
  }

  static boolean impliesDirection(Column source) {
    return DIRECTED_SOURCES.contains(source.key())
        || source.name().equals("~from")
        || source.name().equals("_start");
  }

  static boolean isTime(String key) {
    return TIME.matcher(key).matches();
  }

  /** Whether a column of vertices with this key would be taken for more than a property. */
  static boolean isReserved(String key) {
    return isEnd(key) || Stream.of(KEY, INDEX, KEYWORDS).anyMatch(keys -> keys.contains(key));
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
