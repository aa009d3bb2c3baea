package org.s3gnd.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.query.Wish;

/**
 * A query as tasks know it: roles by number, and what its edges imply. A set of roles is an {@code
 * int}, a bit for each. A pattern edge is <i>certain</i> if every answer has it, because it is
 * required or because the threshold cannot pay for its absence.
 *
 * <p>This only bounds which graph edges could matter. Whether one fits, and what an answer costs,
 * core decides from {@link #toCore}.
 */
final class RoleQuery implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Errs towards keeping an edge, where rounding might decide. The matcher has the last word. */
  private static final double MARGIN = 1 + 1e-9;

  /** The level of a role that no path of certain edges joins to the start. */
  private static final int LOOSE = -1;

  private static final class Link implements Serializable {
    private static final long serialVersionUID = 1L;

    final int from;
    final int to;
    final double weight;
    final boolean required;
    final boolean directed;
    final boolean forbidden;
    final List<String> types;
    final @Nullable Double atMost;

    Link(int from, int to, Pattern.Edge edge) {
      this.from = from;
      this.to = to;
      weight = edge.weight();
      required = edge.required();
      directed = edge.directed();
      forbidden = edge.forbidden();
      types = new ArrayList<>(edge.types());
      atMost = edge.atMost().isPresent() ? edge.atMost().getAsDouble() : null;
    }

    Pattern.Edge toCore() {
      OptionalDouble most = atMost == null ? OptionalDouble.empty() : OptionalDouble.of(atMost);
      return new Pattern.Edge(
          keyword(from), keyword(to), weight, required, directed, types, most, forbidden);
    }
  }

  private static final class RoleWish implements Serializable {
    private static final long serialVersionUID = 1L;

    final int role;
    final String keyword;
    final double weight;

    RoleWish(int role, String keyword, double weight) {
      this.role = role;
      this.keyword = keyword;
      this.weight = weight;
    }
  }

  /** The role whose image decides which part owns an answer. */
  final int start;

  private final int size;
  private final Aggregate aggregate;
  private final double threshold;
  private final Mode.Kind kind;
  private final long most;
  private final boolean distinct;
  private final boolean induced;
  private final @Nullable String onePer;
  private final List<RoleWish> wishes = new ArrayList<>();

  /** The most that one edge can fall short by. Unmet wishes only leave less. */
  private final double budget;

  /** Some role has no candidate, so the query has no answer and needs no edge. */
  private final boolean hopeless;

  /** Each pattern edge twice, once in each direction. */
  private final List<Link> links = new ArrayList<>();

  /** For each role, the certain edges between it and the start. */
  private final int[] levels;

  private final int looseRoles;

  /**
   * For each role, the first that the same vertices can fill. Asking for that one's keyword lets
   * the matcher see twins. The start stands alone, since a part has it only on the vertices it
   * owns.
   */
  private final int[] firstAlike;

  /** Takes the number of graph vertices that can fill each role. */
  RoleQuery(Query query, IntToLongFunction candidates) {
    Pattern pattern = query.pattern();
    size = pattern.size();
    aggregate = query.aggregate();
    kind = query.mode().kind();
    threshold = query.threshold().orElse(kind == Mode.Kind.TOP ? Double.MAX_VALUE : 0);
    most = query.mode().size();
    distinct = query.distinct();
    induced = query.induced();
    onePer = query.onePer() == null ? null : keyword(pattern.indexOf(query.onePer()));
    List<String> wished = wishedKeywords(pattern);
    for (int role = 0; role < size; role++) {
      for (Wish wish : pattern.vertices().get(role).wishes()) {
        wishes.add(new RoleWish(role, wishKeyword(wished.indexOf(wish.keyword())), wish.weight()));
      }
    }
    budget = aggregate.budget(query.maxScore(), size) * MARGIN;
    for (Pattern.Edge edge : pattern.edges()) {
      int a = pattern.indexOf(edge.source());
      int b = pattern.indexOf(edge.target());
      links.add(new Link(a, b, edge));
      links.add(new Link(b, a, edge));
    }
    hopeless = IntStream.range(0, size).anyMatch(role -> candidates.applyAsLong(role) == 0);
    start = bestStart(candidates);
    levels = levelsFrom(start);
    looseRoles =
        IntStream.range(0, size).filter(role -> levels[role] == LOOSE).map(role -> 1 << role).sum();
    firstAlike = IntStream.range(0, size).map(role -> firstAlike(pattern, role)).toArray();
  }

  /** What stands for a role among the keywords of a part's graph. */
  static String keyword(int role) {
    return Integer.toString(role);
  }

  /** A wish is known by its keyword's place in this list. */
  static List<String> wishedKeywords(Pattern pattern) {
    return pattern.vertices().stream()
        .flatMap(role -> role.wishes().stream())
        .map(Wish::keyword)
        .distinct()
        .toList();
  }

  /** What stands for a wished keyword in a part's graph. */
  static String wishKeyword(int place) {
    return "w" + place;
  }

  /** The query for a part's graph, whose vertices carry their roles and met wishes as keywords. */
  Query toCore() {
    List<Pattern.Vertex> vertices = IntStream.range(0, size).mapToObj(this::toCore).toList();
    List<Pattern.Edge> edges = new ArrayList<>();
    for (int i = 0; i < links.size(); i += 2) {
      edges.add(links.get(i).toCore());
    }
    return Query.of(new Pattern(vertices, edges))
        .withAggregate(aggregate)
        .withThreshold(threshold)
        .withMode(new Mode(kind, most))
        .withDistinct(distinct)
        .withOnePer(onePer)
        .withInduced(induced);
  }

  private Pattern.Vertex toCore(int role) {
    List<Wish> its =
        wishes.stream()
            .filter(wish -> wish.role == role)
            .map(wish -> new Wish(wish.keyword, wish.weight))
            .toList();
    List<String> keywords = List.of(keyword(firstAlike[role]));
    return new Pattern.Vertex(keyword(role), keywords, null, List.of(), List.of(), its, List.of());
  }

  /** A pattern of one vertex uses no edge, so each of its candidates travels as a self-loop. */
  boolean isSingle() {
    return size == 1;
  }

  /**
   * Whether an answer could need an edge between two vertices with these roles. With a loose role,
   * any edge may be what connects an answer, and in an induced query any may spoil one. Otherwise
   * only those matter that could fit a pattern edge, forbidden ones too.
   */
  boolean needs(int roles, int otherRoles, String type, double weight) {
    if (hopeless || roles == 0 || otherRoles == 0) {
      return false;
    }
    if (isSingle() || induced || looseRoles != 0) {
      return isSingle() || Integer.bitCount(roles | otherRoles) > 1;
    }
    for (Link link : links) {
      if (serves(link, roles, otherRoles, type, weight)) {
        return true;
      }
    }
    return false;
  }

  /** The steps from the start's image after which every vertex of an answer has been met. */
  int radius() {
    return radiusOf(levels);
  }

  /**
   * The steps, a bit each from bit 1, at which a walk from a start vertex may take an arc. A role
   * with a level is met at that step, from a role of the level before. Once those are met, each
   * further step meets at least one more loose role, since an answer is connected.
   */
  int stepsAlong(int fromRoles, int toRoles, String type, double weight) {
    int steps = (toRoles & looseRoles) == 0 ? 0 : (int) ((2L << radius()) - 2);
    for (Link link : links) {
      if (isCertain(link)
          && levels[link.to] == levels[link.from] + 1
          && serves(link, fromRoles, toRoles, type, weight)) {
        steps |= 1 << levels[link.to];
      }
    }
    return steps;
  }

  private boolean serves(Link link, int fromRoles, int toRoles, String type, double weight) {
    return (fromRoles >>> link.from & toRoles >>> link.to & 1) != 0
        && (link.types.isEmpty() || link.types.contains(type))
        && (link.forbidden || NeighborDifference.shortfall(link.weight, weight) <= budget);
  }

  private boolean isCertain(Link link) {
    return !link.forbidden && (link.required || link.weight > budget);
  }

  /** Few candidates and a short radius make small neighborhoods; many edges make a start fail. */
  private int bestStart(IntToLongFunction candidates) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int role = 0; role < size; role++) {
      int from = role;
      long degree = links.stream().filter(link -> link.from == from && !link.forbidden).count();
      double cost = candidates.applyAsLong(role) * radiusOf(levelsFrom(role)) / (1.0 + degree);
      if (cost < least) {
        least = cost;
        best = role;
      }
    }
    return best;
  }

  private int firstAlike(Pattern pattern, int role) {
    Pattern.Vertex wanted = pattern.vertices().get(role);
    for (int earlier = 0; earlier < role && role != start; earlier++) {
      Pattern.Vertex other = pattern.vertices().get(earlier);
      if (earlier != start
          && Set.copyOf(other.keywords()).equals(Set.copyOf(wanted.keywords()))
          && other.anyOf().equals(wanted.anyOf())
          && other.noneOf().equals(wanted.noneOf())
          && other.conditions().equals(wanted.conditions())
          && Objects.equals(other.pin(), wanted.pin())) {
        return earlier;
      }
    }
    return role;
  }

  private int[] levelsFrom(int origin) {
    int[] found = new int[size];
    Arrays.fill(found, LOOSE);
    found[origin] = 0;
    for (int level = 0; level < size; level++) {
      for (Link link : links) {
        if (isCertain(link) && found[link.from] == level && found[link.to] == LOOSE) {
          found[link.to] = level + 1;
        }
      }
    }
    return found;
  }

  private static int radiusOf(int[] levels) {
    int deepest = 0;
    int loose = 0;
    for (int level : levels) {
      deepest = Math.max(deepest, level);
      loose += level == LOOSE ? 1 : 0;
    }
    return deepest + loose;
  }
}
