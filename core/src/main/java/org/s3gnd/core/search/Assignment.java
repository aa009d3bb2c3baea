package org.s3gnd.core.search;

import static org.s3gnd.core.search.Link.IMPOSSIBLE;

import org.jspecify.annotations.Nullable;

/**
 * The assignment problem for a few rows, each of which needs a vertex of its own, solved by
 * successive shortest augmenting paths. A row lists only its cheapest vertices: among n rows, its
 * n-th cheapest is always free.
 */
final class Assignment {
  static final int NO_VERTEX = -1;

  /** A path must be shorter by this share to count, or rounding could lead round in circles. */
  private static final double NOISE = 4 * Math.ulp(1.0);

  /** One role's cheapest vertices, ascending. */
  static final class Row {
    /** No other way to serve the row costs less, and it needs no particular vertex. */
    double otherwise;

    private final double[] costs;
    private final int[] vertices;
    private int size;
    private int kept;

    private Row(int capacity) {
      costs = new double[capacity + 1];
      vertices = new int[capacity + 1];
    }

    void offer(double cost, int vertex) {
      if (cost >= otherwise) {
        return;
      }
      int at = size++;
      for (; at > 0 && costs[at - 1] > cost; at--) {
        costs[at] = costs[at - 1];
        vertices[at] = vertices[at - 1];
      }
      costs[at] = cost;
      vertices[at] = vertex;
      if (size > kept && costs[--size] < otherwise) {
        otherwise = costs[size];
      }
    }

    double cost(int rank) {
      return rank < size && costs[rank] < otherwise ? costs[rank] : otherwise;
    }

    int vertex(int rank) {
      return rank < size && costs[rank] < otherwise ? vertices[rank] : NO_VERTEX;
    }
  }

  /** After an impossible {@link #solve}: a bit for each of some rows that cannot all be served. */
  int overcrowded;

  private final @Nullable Row[] rows;

  /** For each row served, the rank of what it holds, and that vertex. */
  private final int[] heldRanks;

  private final int[] heldVertices;

  /**
   * For each row that a path displaces: the path's cost, the row that takes its vertex, and its
   * rank there.
   */
  private final double[] distances;

  private final int[] displacers;
  private final int[] displacingRanks;

  Assignment(int mostRows) {
    rows = new Row[mostRows];
    heldRanks = new int[mostRows];
    heldVertices = new int[mostRows];
    distances = new double[mostRows];
    displacers = new int[mostRows];
    displacingRanks = new int[mostRows];
  }

  /** Empties a row, which is to keep its {@code kept} cheapest vertices. */
  Row row(int number, int kept, double otherwise) {
    Row row = rows[number];
    if (row == null) {
      row = new Row(rows.length);
      rows[number] = row;
    }
    row.size = 0;
    row.kept = kept;
    row.otherwise = otherwise;
    return row;
  }

  @SuppressWarnings("NullAway") // It was emptied before.
  Row row(int number) {
    return rows[number];
  }

  /** The least total for the first rows, or a lower bound on it. */
  double solve(int count) {
    double total = 0;
    for (int next = 0; next < count; next++) {
      Row row = row(next);
      heldRanks[next] = 0;
      heldVertices[next] = row.vertex(0);
      double added = holder(row.vertex(0), next) == next ? row.cost(0) : augment(next, total);
      if (added == IMPOSSIBLE) {
        overcrowded = row.cost(0) == IMPOSSIBLE ? 1 << next : overcrowded;
        return IMPOSSIBLE;
      }
      if (Double.isNaN(added)) {
        break;
      }
      total += added;
    }
    return total;
  }

  /** Which of the first rows holds a vertex; their number if none does. */
  private int holder(int vertex, int count) {
    int row = vertex == NO_VERTEX ? count : 0;
    while (row < count && heldVertices[row] != vertex) {
      row++;
    }
    return row;
  }

  /** Serves one more row by the cheapest chain of displacements. NaN if rounding defeats it. */
  private double augment(int next, double total) {
    for (int row = 0; row < next; row++) {
      distances[row] = IMPOSSIBLE;
    }
    distances[next] = 0;
    double cheapest = IMPOSSIBLE;
    int last = next;
    int lastRank = 0;
    overcrowded = 0;
    int turns = 0;
    for (int queue = 1 << next; queue != 0; ) {
      int from = Integer.numberOfTrailingZeros(queue);
      queue &= queue - 1;
      overcrowded |= 1 << from;
      if (++turns > 4 * next * next + 4) {
        return Double.NaN;
      }
      Row row = row(from);
      double given = from == next ? 0 : row.cost(heldRanks[from]);
      for (int rank = 0; ; rank++) {
        double distance = distances[from] + (row.cost(rank) - given);
        if (distance >= cheapest) {
          break;
        }
        int displaced = holder(row.vertex(rank), next);
        if (displaced == next) {
          cheapest = distance;
          last = from;
          lastRank = rank;
        } else if (distance + NOISE * (total + distance) < distances[displaced]) {
          distances[displaced] = distance;
          displacers[displaced] = from;
          displacingRanks[displaced] = rank;
          queue |= 1 << displaced;
        }
      }
    }
    for (int moves = 0; cheapest != IMPOSSIBLE; moves++) {
      heldRanks[last] = lastRank;
      heldVertices[last] = row(last).vertex(lastRank);
      if (last == next || moves > next) {
        return last == next ? cheapest : Double.NaN;
      }
      lastRank = displacingRanks[last];
      last = displacers[last];
    }
    return IMPOSSIBLE;
  }
}
