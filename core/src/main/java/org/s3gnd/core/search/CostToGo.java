package org.s3gnd.core.search;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static org.s3gnd.core.query.NeighborDifference.shortfall;
import static org.s3gnd.core.search.Assignment.NO_VERTEX;
import static org.s3gnd.core.search.Link.IMPOSSIBLE;

import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;

/**
 * The least cost of a {@link BoundTree} with its root on a vertex, by dynamic programming on
 * demand. Siblings take different vertices, and a child does not turn back to its grandparent's.
 * The caller names a cap, past which any lower bound will do. Results are kept in a cache that
 * forgets, and that grows with use up to a limit. One for each thread.
 */
final class CostToGo {
  /**
   * A cell is the tree and vertex, the cost, the cost without its favorite, and the cap with that
   * vertex.
   */
  private static final int CELL = 4;

  private static final int FIRST_CELLS = 1 << 12;

  /** Most results are never asked for again, so the cache grows only when well overwritten. */
  private static final int WRITES_A_CELL = 4;

  /** The share of a cost that another must be below to be clearly lower. */
  final double nearly;

  private final Graph graph;
  private final CostModel costs;
  private final boolean isMax;
  private final Effort effort;
  private final long mostCells;
  private final @Nullable Assignment[] assignments;

  private Candidates candidates;

  /** Under MAX, the budget that the trees in use were made for. */
  private double budget;

  private long[] cells;
  private long writes;

  /** Written so that the reads are not optimized away. */
  @SuppressWarnings("UnusedVariable")
  private long prefetched;

  CostToGo(CompiledQuery query, Candidates candidates, Effort effort, long mostBytes) {
    this.candidates = candidates;
    this.effort = effort;
    graph = query.graph;
    costs = query.costs;
    isMax = costs.isMax;
    nearly = 1 - costs.rounding / 4;
    mostCells = Long.highestOneBit(Math.max(1, Math.min(mostBytes / (8 * CELL), 1 << 26)));
    cells = new long[CELL * (int) Math.min(FIRST_CELLS, mostCells)];
    assignments = new Assignment[query.size + 1];
  }

  void use(Candidates ofTrees, double budgetOfTrees) {
    candidates = ofTrees;
    budget = budgetOfTrees;
  }

  double at(BoundTree tree, int vertex, double cap) {
    return cost(tree, vertex, cap, vertex, null, 0);
  }

  /**
   * Reads what {@link #at} will for some vertices that lie far apart. With no branch to wait for,
   * memory serves them all at once.
   */
  void prefetch(BoundTree tree, int[] vertices, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      int first = graph.firstArc(vertices[i]);
      int last = graph.endArc(vertices[i]) - 1;
      if (first <= last) {
        sum += (long) (graph.weight(first) + graph.weight(last)) + graph.target(last);
        sum += candidates.rolesOf(vertices[i]) + cells[cellOf(tree, vertices[i])];
      }
    }
    prefetched = sum;
  }

  /** As {@link #at}, where no child can have the image of a placed role. */
  double beside(PartialMapping mapping, BoundTree tree, int vertex, double cap) {
    return cost(tree, vertex, cap, vertex, mapping, 0);
  }

  private double cost(
      BoundTree tree,
      int vertex,
      double cap,
      int parent,
      @Nullable PartialMapping mapping,
      int level) {
    double own = tree.wishes ? costs.own(tree.role, vertex) : 0;
    double sorted = tree.base + own;
    Link[] links = tree.links;
    if (links.length == 0) {
      return sorted;
    }
    int first = graph.firstArc(vertex);
    int degree = graph.endArc(vertex) - first;
    for (int i = 0; i < links.length; i++) {
      sorted += i < degree ? shortfall(links[i].wanted, graph.weight(first + i)) : links[i].wanted;
    }
    effort.steps += 2;
    if (sorted > cap) {
      return sorted;
    }
    int cell = cellOf(tree, vertex);
    if (cells[cell] == key(tree, vertex)) {
      double known = read(cell, parent, mapping);
      if (known > cap || known <= Float.intBitsToFloat((int) (cells[cell + 3] >>> 32))) {
        return known;
      }
    }
    return effort.interrupted()
        ? sorted
        : read(evaluate(tree, vertex, own, cap, level), parent, mapping);
  }

  private double read(int cell, int parent, @Nullable PartialMapping mapping) {
    int favorite = (int) cells[cell + 3];
    boolean denied =
        favorite == parent
            || (mapping != null && favorite != NO_VERTEX && mapping.takerOf(favorite) != 0);
    return longBitsToDouble(cells[cell + (denied ? 2 : 1)]);
  }

  /** Works out a cell, and gives its place. */
  private int evaluate(BoundTree tree, int vertex, double own, double cap, int level) {
    Assignment siblings = assignments[level];
    if (siblings == null) {
      siblings = new Assignment(costs.size);
      assignments[level] = siblings;
    }
    int count = tree.links.length;
    int first = graph.firstArc(vertex);
    double heaviest = first < graph.endArc(vertex) ? graph.weight(first) : 0;
    double total = tree.base + own;
    for (Link link : tree.links) {
      total += shortfall(link.wanted, heaviest);
    }
    for (int i = 0; i < count; i++) {
      Link link = tree.links[i];
      BoundTree child = tree.children[i];
      double floor = isMax ? 0 : child.floor;
      double assumed = shortfall(link.wanted, heaviest) + floor;
      Assignment.Row row =
          siblings.row(
              i, count, isMax && link.miss + child.floor > budget ? IMPOSSIBLE : link.miss + floor);
      offerNeighbors(row, vertex, link, child, cap - total + assumed, level);
      total += row.cost(0) - assumed;
      if (total > cap) {
        return write(tree, vertex, total, total, cap, NO_VERTEX);
      }
    }
    double cost =
        Math.max(tree.proven, count > 1 ? tree.owed + own + siblings.solve(count) : total);
    double without = cost;
    int favorite = NO_VERTEX;
    for (int i = 0; i < count; i++) {
      Assignment.Row row = siblings.row(i);
      double second = total + (row.cost(1) - row.cost(0));
      if (second > without) {
        without = second;
        favorite = row.vertex(0);
      }
    }
    return write(tree, vertex, cost, without, cap, favorite);
  }

  /**
   * Tries a child on the neighbors, heaviest arc first, until the rest cannot be among its
   * cheapest.
   */
  private void offerNeighbors(
      Assignment.Row row, int vertex, Link link, BoundTree child, double cap, int level) {
    int first = graph.firstArc(vertex);
    int arc = first;
    for (int end = graph.endArc(vertex); arc < end; arc++) {
      double least = shortfall(link.wanted, graph.weight(arc));
      if (isMax && least + child.floor > budget) {
        break;
      }
      double bound = isMax ? least : least + child.floor;
      if (bound >= row.otherwise || bound > cap) {
        row.otherwise = bound < row.otherwise ? bound : row.otherwise;
        break;
      }
      int target = graph.target(arc);
      if (!candidates.fits(child.role, target)) {
        continue;
      }
      double cost = link.plain ? least : link.cost(arc);
      if (cost == IMPOSSIBLE) {
        continue;
      }
      double room = (isMax ? budget : cap < row.otherwise ? cap : row.otherwise) - cost;
      double below = cost(child, target, room, vertex, null, level + 1);
      if (!isMax) {
        row.offer(cost + (below > child.floor ? below : child.floor), target);
      } else if (below <= room) {
        row.offer(cost, target);
      }
    }
    effort.steps += 4 + arc - first;
  }

  private int write(
      BoundTree tree, int vertex, double cost, double without, double cap, int favorite) {
    if (++writes > (long) WRITES_A_CELL * cells.length / CELL && cells.length / CELL < mostCells) {
      grow();
    }
    int cell = cellOf(tree, vertex);
    cells[cell] = key(tree, vertex);
    cells[cell + 1] = doubleToRawLongBits(cost);
    cells[cell + 2] = doubleToRawLongBits(without);
    cells[cell + 3] =
        ((long) Float.floatToRawIntBits((float) cap) << 32) | (favorite & 0xFFFFFFFFL);
    return cell;
  }

  private void grow() {
    long[] old = cells;
    long count = Math.min(mostCells, 4L * old.length / CELL);
    Growth.require(8 * CELL * count);
    cells = new long[CELL * (int) count];
    for (int cell = 0; cell < old.length; cell += CELL) {
      if (old[cell] != 0) {
        System.arraycopy(old, cell, cells, cellOf((int) (old[cell] >>> 32), (int) old[cell]), CELL);
      }
    }
  }

  private static long key(BoundTree tree, int vertex) {
    return ((long) tree.id << 32) | vertex;
  }

  private int cellOf(BoundTree tree, int vertex) {
    return cellOf(tree.id, vertex);
  }

  private int cellOf(int tree, int vertex) {
    return ((tree * 0x9E3779B9 + vertex) * CELL) & (cells.length - 1);
  }
}
