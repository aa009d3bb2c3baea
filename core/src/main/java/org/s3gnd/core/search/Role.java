package org.s3gnd.core.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Wish;

/** A pattern vertex in one graph's numbers: which vertices can fill it, and what each costs. */
final class Role {
  static final int NO_PIN = -1;

  private static final int SAMPLE = 128;

  /** The keywords that an image must carry. These alone go to the index. */
  final int[] keywords;

  final long signature;
  final int pin;

  /** It asks for a keyword, property or pin that the graph does not have. */
  final boolean hopeless;

  /** Whether two vertices with the same keywords may differ in filling it. */
  final boolean testsVertices;

  /** What lacking every wished keyword costs. */
  final double allWishes;

  private final Graph graph;
  private final KeywordSets sets;
  private final int[][] anyOf;
  private final int[] noneOf;
  private final boolean signatureDecides;
  private final List<Condition> conditions;
  private final int[] columns;
  private final int[] wished;
  private final double[] wishWeights;
  private final @Nullable IntPredicate allowed;

  /** {@code allowed} leaves out the vertices that are excluded, or another search's. */
  Role(Graph graph, Pattern.Vertex written, Names names, @Nullable IntPredicate allowed) {
    this.graph = graph;
    this.allowed = allowed;
    sets = graph.keywordSets();
    int unknown = names.misses();
    keywords = names.keywords(written.keywords());
    String pinned = written.pin();
    pin = pinned == null ? NO_PIN : names.vertex(pinned);
    boolean lacking = names.misses() > unknown;

    long bits = 0;
    for (int keyword : keywords) {
      bits |= KeywordSets.signatureBit(keyword);
    }
    signature = bits;
    anyOf = new int[written.anyOf().size()][];
    for (int group = 0; group < anyOf.length; group++) {
      anyOf[group] = names.keywords(written.anyOf().get(group));
      lacking |= anyOf[group].length == 0;
    }
    noneOf = names.keywords(written.noneOf());
    signatureDecides =
        anyOf.length + noneOf.length == 0 && (keywords.length == 0 || sets.signaturesAreExact());

    conditions = written.conditions();
    columns = new int[conditions.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = graph.properties().columnOf(conditions.get(i).property());
      lacking |= columns[i] < 0;
    }
    hopeless = lacking;
    testsVertices = pinned != null || columns.length > 0 || allowed != null;

    wished = new int[written.wishes().size()];
    wishWeights = new double[wished.length];
    double total = 0;
    for (int i = 0; i < wished.length; i++) {
      Wish wish = written.wishes().get(i);
      wished[i] = names.keyword(wish.keyword());
      wishWeights[i] = wish.weight();
      total += wish.weight();
    }
    allWishes = total;
  }

  /** Whether a vertex can fill the role. Not to be asked of one that is hopeless. */
  boolean admits(int vertex) {
    return admitsSet(graph.keywordSetOf(vertex))
        && (!testsVertices || admitsApartFromKeywords(vertex));
  }

  boolean admitsSet(int set) {
    return (signature & ~sets.signature(set)) == 0 && (signatureDecides || hasKeywords(set));
  }

  boolean admitsApartFromKeywords(int vertex) {
    return (pin == NO_PIN || pin == vertex)
        && passesConditions(vertex)
        && (allowed == null || allowed.test(vertex));
  }

  /** As {@link #admits}, by keywords and conditions alone. */
  boolean describes(int vertex) {
    return admitsSet(graph.keywordSetOf(vertex)) && passesConditions(vertex);
  }

  /** Whether {@link #admitsSet} needs only the set's signature. */
  boolean isDecidedBySignature() {
    return signatureDecides;
  }

  boolean asksOneKeywordAtMost() {
    return keywords.length <= 1 && anyOf.length + noneOf.length + columns.length == 0;
  }

  private boolean passesConditions(int vertex) {
    for (int i = 0; i < columns.length; i++) {
      if (!passes(conditions.get(i), columns[i], vertex)) {
        return false;
      }
    }
    return true;
  }

  /** The weight of the wishes that a vertex does not meet. */
  double unmetWishes(int vertex) {
    double unmet = 0;
    for (int i = 0; i < wished.length; i++) {
      boolean met = wished[i] >= 0 && sets.contains(graph.keywordSetOf(vertex), wished[i]);
      unmet += met ? 0 : wishWeights[i];
    }
    return unmet;
  }

  /** Whether the two are filled by the same vertices, at the same cost. */
  @SuppressWarnings("ReferenceEquality") // Predicates have no other equality.
  boolean isLike(Role other) {
    return signature == other.signature
        && pin == other.pin
        && allowed == other.allowed
        && Arrays.equals(keywords, other.keywords)
        && Arrays.deepEquals(anyOf, other.anyOf)
        && Arrays.equals(noneOf, other.noneOf)
        && conditions.equals(other.conditions)
        && Arrays.equals(wished, other.wished)
        && Arrays.equals(wishWeights, other.wishWeights);
  }

  /**
   * A guess at the share of the graph's vertices that can fill it. Keywords go together more often
   * than chance has it, so all but the rarest count half. Conditions are tried on a sample.
   */
  double estimateShare() {
    if (hopeless || pin != NO_PIN) {
      return 0;
    }
    double rarest = 1;
    double product = 1;
    for (int i = 0; i < keywords.length + anyOf.length; i++) {
      double share = 0;
      for (int keyword :
          i < keywords.length ? new int[] {keywords[i]} : anyOf[i - keywords.length]) {
        share += (double) graph.keywordFrequency(keyword) / graph.vertexCount();
      }
      rarest = Math.min(rarest, share);
      product *= Math.min(1, share);
    }
    return Math.sqrt(rarest * product) * (columns.length == 0 ? 1 : sampledShare())
        + Double.MIN_NORMAL;
  }

  private double sampledShare() {
    double passing = 0.5;
    for (int i = 0; i < SAMPLE; i++) {
      int vertex = (int) ((((i * 0x9E3779B9L) & 0xFFFFFFFFL) * graph.vertexCount()) >>> 32);
      passing += admitsApartFromKeywords(vertex) ? 1 : 0;
    }
    return passing / SAMPLE;
  }

  private boolean hasKeywords(int set) {
    if (!sets.containsAll(set, keywords) || carriesAny(set, noneOf)) {
      return false;
    }
    for (int[] group : anyOf) {
      if (!carriesAny(set, group)) {
        return false;
      }
    }
    return true;
  }

  private boolean carriesAny(int set, int[] group) {
    for (int keyword : group) {
      if (sets.contains(set, keyword)) {
        return true;
      }
    }
    return false;
  }

  private boolean passes(Condition condition, int column, int vertex) {
    if (condition.value() instanceof Double wanted) {
      double found = graph.properties().number(column, vertex);
      // Adding 0 makes -0.0 equal to 0.0.
      return !Double.isNaN(found)
          && condition.comparison().holds(Double.compare(found + 0.0, wanted + 0.0));
    }
    String found = graph.properties().text(column, vertex);
    return found != null
        && condition.comparison().holds(compareByCodePoint(found, (String) condition.value()));
  }

  private static int compareByCodePoint(String a, String b) {
    for (int i = 0; i < a.length() && i < b.length(); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
