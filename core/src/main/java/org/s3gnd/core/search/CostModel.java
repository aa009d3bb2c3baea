package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.EdgeFit;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

/**
 * What a mapping costs: a {@link Link} for each pair of roles, and each role's unmet wishes. Under
 * MAX the budget holds for each role's own costs. Otherwise it holds for their total, in which a
 * link counts once and a wish half, since a score counts each shortfall at both its ends.
 */
final class CostModel {
  final int size;
  final boolean isMax;

  /** The highest cost of an answer. Finite. */
  final double budget;

  /** The cost of missing all that can be missed. */
  final double worst;

  /** The mean weight that a link wants: the scale of costs. */
  final double unit;

  /** For each role, those whose link to it can cost anything. */
  final int[] linked;

  /** For each role, those whose link to it {@link Link#vetoes}. */
  final int[] vetoing;

  /** The roles whose wishes cost. */
  final int wishful;

  /** By how much, as a share, two sums of the same costs in different orders may differ. */
  final double rounding;

  private final Role[] roles;
  private final Link[] links;
  private final int[] kinds;
  private final double wishShare;

  /** With a weakness, the total to lower is that, and the threshold only makes links impossible. */
  CostModel(
      Graph graph,
      Query query,
      NeighborDifference ends,
      Role[] roles,
      Link.@Nullable Weakness weakness) {
    this.roles = roles;
    size = roles.length;
    isMax = weakness == null && query.aggregate() == Aggregate.MAX;
    wishShare = isMax ? 1 : 0.5;
    rounding = 2 * (ends.edgeCount() + size + 4) * Math.ulp(1.0);
    linked = new int[size];
    vetoing = new int[size];
    links = new Link[size * size];
    kinds = new int[size * size];
    Link unwritten = new Link(graph, List.of(), query.induced(), weakness);
    Arrays.fill(links, unwritten);
    addLinks(graph, query, ends, weakness);

    int wishing = 0;
    int wanting = 0;
    double wanted = 0;
    double highest = 0;
    for (int a = 0; a < size; a++) {
      double own = weakness == null ? roles[a].allWishes : 0;
      wishing |= own > 0 ? 1 << a : 0;
      for (int b = 0; b < size; b++) {
        Link link = link(a, b);
        if (a != b) {
          linked[a] |= link.vetoes || link.miss > 0 || !link.plain ? 1 << b : 0;
          vetoing[a] |= link.vetoes ? 1 << b : 0;
          wanting += link.wanted > 0 ? 1 : 0;
          wanted += link.wanted;
          own += link.most;
        }
      }
      highest = isMax ? Math.max(highest, own) : highest + own / 2;
    }
    wishful = wishing;
    worst = highest;
    unit = wanting > 0 ? wanted / wanting : worst;
    double ceiling = Math.min(worst * (1 + 4 * rounding), Double.MAX_VALUE);
    budget =
        weakness != null
            ? ceiling
            : Math.min(ceiling, query.aggregate().budget(query.maxScore(), size));
  }

  Link link(int from, int to) {
    return links[from * size + to];
  }

  /**
   * A number below 2^11 that only links of the same costs share. 0 is of those that cost nothing.
   */
  int kind(int from, int to) {
    return kinds[from * size + to];
  }

  /** What a role costs by itself on a vertex. */
  double own(int role, int vertex) {
    return (wishful & (1 << role)) == 0 ? 0 : wishShare * roles[role].unmetWishes(vertex);
  }

  /** For each role, those whose link to it a budget cannot pay to miss. */
  int[] indispensable(double within) {
    int[] hard = new int[size];
    for (int a = 0; a < size; a++) {
      for (int left = linked[a]; left != 0; left &= left - 1) {
        int b = Integer.numberOfTrailingZeros(left);
        hard[a] |= link(a, b).miss > within ? 1 << b : 0;
      }
    }
    return hard;
  }

  /** How much a link narrows the search, about 1 for an average one. */
  double pull(int from, int to) {
    Link link = link(from, to);
    return (link.wanted > 0 ? link.wanted / unit : 0) + (link.miss == Link.IMPOSSIBLE ? 1 : 0.01);
  }

  private void addLinks(
      Graph graph, Query query, NeighborDifference ends, Link.@Nullable Weakness weakness) {
    List<Pattern.Edge> edges = query.pattern().edges();
    List<Link> different = new ArrayList<>();
    for (int i = 0; i < kinds.length && query.induced(); i++) {
      kinds[i] = 1;
    }
    int[] done = new int[size];
    for (int first = 0; first < edges.size(); first++) {
      int a = ends.source(first);
      int b = ends.target(first);
      if ((done[a] & (1 << b)) != 0) {
        continue;
      }
      done[a] |= 1 << b;
      done[b] |= 1 << a;
      List<Link.Part> forth = new ArrayList<>(1);
      List<Link.Part> back = new ArrayList<>(1);
      for (int edge = first; edge < edges.size(); edge++) {
        boolean along = ends.source(edge) == a && ends.target(edge) == b;
        if (along || (ends.source(edge) == b && ends.target(edge) == a)) {
          EdgeFit fit = new EdgeFit(graph, edges.get(edge));
          forth.add(new Link.Part(edges.get(edge), fit, along));
          back.add(new Link.Part(edges.get(edge), fit, !along));
        }
      }
      Link link = new Link(graph, forth, query.induced(), weakness);
      put(a, b, link, different);
      put(b, a, link.plain ? link : new Link(graph, back, query.induced(), weakness), different);
    }
  }

  private void put(int from, int to, Link link, List<Link> different) {
    int kind = 0;
    while (kind < different.size() && !link.isLike(different.get(kind))) {
      kind++;
    }
    if (kind == different.size()) {
      different.add(link);
    }
    links[from * size + to] = link;
    kinds[from * size + to] = kind + 2;
  }
}
