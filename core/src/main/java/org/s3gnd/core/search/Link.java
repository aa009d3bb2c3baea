package org.s3gnd.core.search;

import static org.s3gnd.core.query.NeighborDifference.shortfall;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.EdgeFit;
import org.s3gnd.core.query.Pattern;

/**
 * All that a query asks between two roles, as one cost of the arc from the first one's image to the
 * second's. Directions, types, required and forbidden edges, induced and strongest end here: the
 * rest of the search knows only costs, of which {@link #IMPOSSIBLE} is one.
 */
final class Link {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  /** One pattern edge, which may run against the link. */
  record Part(Pattern.Edge edge, EdgeFit fit, boolean along) {}

  /**
   * Makes the cost how much weaker the edges found are than they could be, for strongest.
   *
   * @param heaviest what no edge of the graph exceeds
   * @param mostShortfall what the threshold allows one link
   */
  record Weakness(double heaviest, double mostShortfall) {}

  /** An arc of weight w costs at least {@code shortfall(wanted, w)}. */
  final double wanted;

  /** The cost of having no arc. */
  final double miss;

  /** The highest cost short of impossible. */
  final double most;

  /**
   * Whether some arc may be impossible where none would do. Otherwise no arc costs more than a
   * miss.
   */
  final boolean vetoes;

  /**
   * Whether an arc costs exactly {@code shortfall(wanted, weight)}, and so never less than a
   * heavier one.
   */
  final boolean plain;

  private final Graph graph;
  private final Part[] parts;
  private final boolean induced;
  private final @Nullable Weakness weakness;

  Link(Graph graph, List<Part> edges, boolean induced, @Nullable Weakness weakness) {
    this.graph = graph;
    this.induced = induced;
    this.weakness = weakness;
    parts = edges.toArray(new Part[edges.size()]);
    double heaviest = 0;
    double total = 0;
    boolean forbids = false;
    boolean takesAll = false;
    for (Part part : parts) {
      boolean forbidden = part.edge.forbidden();
      double weight = forbidden ? 0 : weakness != null ? weakness.heaviest : part.edge.weight();
      heaviest = Math.max(heaviest, weight);
      total += weight;
      forbids |= forbidden;
      takesAll |= part.fit.takesEveryEdge();
    }
    wanted = heaviest;
    most = total;
    vetoes = forbids || (induced && !takesAll);
    plain = !vetoes && (parts.length == 0 || (parts.length == 1 && takesAll && weakness == null));
    miss = costOfParts(-1);
  }

  double cost(int arc) {
    return plain ? shortfall(wanted, graph.weight(arc)) : costOfParts(arc);
  }

  /** The cost between two graph vertices. Takes time in the smaller of their degrees. */
  double between(int from, int to) {
    int arc = graph.arcBetween(from, to);
    return arc < 0 ? miss : cost(arc);
  }

  /** Whether the two are known to cost the same everywhere. */
  boolean isLike(Link other) {
    return plain && other.plain && wanted == other.wanted && miss == other.miss;
  }

  private double costOfParts(int arc) {
    double shortfalls = 0;
    double weaknesses = 0;
    for (Part part : parts) {
      int edge = arc < 0 ? -1 : part.fit.heaviest(arc, part.along);
      if (edge < 0 ? part.edge.required() : part.edge.forbidden()) {
        return IMPOSSIBLE;
      }
      if (!part.edge.forbidden()) {
        double found = edge < 0 ? 0 : graph.edgeWeight(edge);
        shortfalls += shortfall(part.edge.weight(), found);
        weaknesses += weakness == null ? 0 : shortfall(weakness.heaviest, found);
      }
    }
    if (induced && arc >= 0 && hasStrayEdge(arc)) {
      return IMPOSSIBLE;
    }
    return weakness == null
        ? shortfalls
        : shortfalls <= weakness.mostShortfall ? weaknesses : IMPOSSIBLE;
  }

  private boolean hasStrayEdge(int arc) {
    for (int edge = graph.firstEdge(arc); edge < graph.endEdge(arc); edge++) {
      boolean fits = false;
      for (Part part : parts) {
        fits |= part.fit.fits(edge, part.along);
      }
      if (!fits) {
        return true;
      }
    }
    return false;
  }
}
