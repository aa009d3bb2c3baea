package org.s3gnd.core.search;

import java.util.Arrays;

/**
 * The graph vertices next to the placed roles' images, and which of those they touch. It is brought
 * up to date only when asked, which a search that can miss no edge never does. Vertices come and go
 * as a stack, so it is small whatever the graph's size.
 */
final class Frontier {
  private static final int CELLS_A_SLOT = 8;

  /** From slot 1 to {@link #end}, in the order that they were first touched. */
  int[] vertices = new int[1];

  /** For each slot, the placed roles whose images are its neighbors. Slot 0 touches none. */
  int[] touches = new int[1];

  /** For each slot, the roles that it may take. */
  int[] fits = new int[1];

  int end = 1;

  private final FilteredAdjacency adjacency;
  private final Effort effort;

  /** Vertices to slots, by linear probing. The latest leaves first, so leaving breaks no chain. */
  private int[] table = new int[1];

  private int[] cells = new int[1];

  /** The slots that each covered role touched, in turn. */
  private int[] trail = new int[0];

  /** For each depth, where the slots and the trail ended before its role was covered. */
  private final int[] slotEnds;

  private final int[] trailEnds;
  private int covered;

  Frontier(int size, FilteredAdjacency adjacency, Effort effort) {
    this.adjacency = adjacency;
    this.effort = effort;
    slotEnds = new int[size + 1];
    trailEnds = new int[size + 1];
  }

  /**
   * The covered roles whose images a vertex touches. Right for a vertex that can take some role.
   */
  int touchesOf(int vertex) {
    return touches[table[cellOf(vertex)]];
  }

  /** Whether a slot's vertex may take a role, and touches the image of none of some others. */
  boolean offers(int slot, int role, int avoided) {
    return ((~fits[slot] & (1 << role)) | (touches[slot] & avoided)) == 0;
  }

  /** No earlier slot keeps away from all of some covered roles' images. */
  int firstSlotApartFrom(int roles, int[] order) {
    int depth = 0;
    while (depth < covered && (roles & (1 << order[depth])) != 0) {
      depth++;
    }
    return depth < covered ? slotEnds[depth] : end;
  }

  /** Covers at least the first {@code depth} roles placed. Ends the life of the latest row. */
  void cover(int depth, int[] order, int[] images) {
    for (; covered < depth; covered++) {
      slotEnds[covered] = end;
      add(order[covered], images[order[covered]]);
    }
  }

  /** The role at a depth is being taken back. */
  void uncover(int depth, int role) {
    if (covered > depth) {
      covered = depth;
      for (int i = trailEnds[depth]; i < trailEnds[depth + 1]; i++) {
        touches[trail[i]] &= ~(1 << role);
      }
      while (end > slotEnds[depth]) {
        table[cells[--end]] = 0;
      }
    }
  }

  private void add(int role, int image) {
    int row = adjacency.neighbors(image);
    int count = adjacency.end - row;
    int at = trailEnds[covered];
    if (count >= vertices.length - end || count > trail.length - at) {
      grow(count, at);
    }
    int top = end;
    for (int i = 0; i < count; i++) {
      int vertex = adjacency.targets[row + i];
      int cell = cellOf(vertex);
      // All ones if the vertex is new here. No branch: it could not be predicted.
      int fresh = (table[cell] - 1) >> 31;
      int slot = table[cell] | (top & fresh);
      vertices[top] = vertex;
      fits[top] = (int) adjacency.costs[row + i];
      cells[top] = cell;
      top -= fresh;
      table[cell] = slot;
      touches[slot] |= 1 << role;
      trail[at + i] = slot;
    }
    end = top;
    trailEnds[covered + 1] = at + count;
    effort.steps += 2L * count;
  }

  private int cellOf(int vertex) {
    int mask = table.length - 1;
    int cell = (vertex + (vertex >>> 16) * 0x9E37) & mask;
    // One test for "taken, and by another vertex", which is rare where each half of it is not.
    while ((long) table[cell] * (vertices[table[cell]] - vertex) != 0) {
      cell = (cell + 1) & mask;
    }
    return cell;
  }

  private void grow(int more, int trailEnd) {
    if (more > trail.length - trailEnd) {
      trail = Arrays.copyOf(trail, Growth.beyond(16L + trailEnd + more, 1, 4));
    }
    if (more < vertices.length - end) {
      return;
    }
    int capacity = Growth.beyond(16L + end + more, 1, 16 + 8 * CELLS_A_SLOT);
    vertices = Arrays.copyOf(vertices, capacity);
    touches = Arrays.copyOf(touches, capacity);
    fits = Arrays.copyOf(fits, capacity);
    cells = Arrays.copyOf(cells, capacity);
    table = new int[Integer.highestOneBit(Math.min(capacity, 1 << 26) * 2 * CELLS_A_SLOT)];
    for (int slot = 1; slot < end; slot++) {
      cells[slot] = cellOf(vertices[slot]);
      table[cells[slot]] = slot;
    }
  }
}
