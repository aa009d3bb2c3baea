package org.s3gnd.core.search;

import java.util.Arrays;

/**
 * One thread's depth-first search, which grows a connected mapping. At each step it takes an
 * unplaced pattern vertex and branches: either its image is adjacent to a placed vertex, and is one
 * of its choices; or it is adjacent to none, and the vertex waits until more are placed. So each
 * mapping is reached once, those with missing pattern edges too.
 */
final class Matcher {
  long mappingsTried;
  long mappingsCut;

  private final CompiledQuery query;
  private final Candidates candidates;
  private final SearchControl control;
  private final Crew crew;
  private final PartialMapping mapping;
  private final MatchingOrder matchingOrder;
  private final PairCounter pairs;
  private final Tally tally;

  /** For each depth: the vertex being placed, those that wait, its choices and the next to try. */
  private final int[] order;

  private final int[] waiting;
  private final Choices[] choices;
  private final int[] next;

  /** The depth of the branch in hand. The choices above it belong to other threads. */
  private int baseDepth;

  private long nextPoll;
  private boolean stopped;

  Matcher(
      CompiledQuery query,
      Candidates candidates,
      PartialMapping mapping,
      SearchControl control,
      Collector collector,
      Crew crew) {
    this.query = query;
    this.candidates = candidates;
    this.control = control;
    this.crew = crew;
    this.mapping = mapping;
    matchingOrder = new MatchingOrder(query);
    pairs = new PairCounter(query, mapping);
    tally = new Tally(query, mapping, collector);
    order = new int[query.size];
    waiting = new int[query.size];
    next = new int[query.size];
    choices = new Choices[query.size];
    for (int depth = 0; depth < query.size; depth++) {
      choices[depth] = new Choices();
    }
    nextPoll = steps() + control.options.stepsPerPoll;
  }

  /** Takes branches from the crew until it has none, and hands over all that was found. */
  void work() {
    for (Branch branch = crew.take(); branch != null; branch = crew.take()) {
      mapping.budget = crew.budget();
      baseDepth = branch.depth();
      follow(branch, 0);
      Arrays.fill(mapping.apartUntil, 0);
    }
    tally.flush();
  }

  /** Retraces the way to a branch, unless the budget has since closed it, and tries its choices. */
  private void follow(Branch branch, int depth) {
    int u = branch.order()[depth];
    order[depth] = u;
    waiting[depth] = branch.waiting()[depth];
    for (int left = waiting[depth]; left != 0; left &= left - 1) {
      int waiter = Integer.numberOfTrailingZeros(left);
      mapping.choices(depth, waiter, choices[depth]);
      if (choices[depth].apartCost == PartialMapping.IMPOSSIBLE) {
        return;
      }
      mapping.stayApart(depth, waiter, choices[depth].apartCost);
    }
    if (depth == branch.depth()) {
      admit(depth, u, branch.choices());
      tryChoices(depth, u);
      return;
    }
    int vertex = branch.path()[depth];
    int slot = depth == 0 ? mapping.frontier.restartAt(vertex) : mapping.frontier.slotOf(vertex);
    if (slot != Frontier.OUTSIDE && mapping.place(depth, u, slot)) {
      follow(branch, depth + 1);
      mapping.unplace(depth, u, slot);
    }
  }

  /** Makes a branch's graph vertices the choices at its depth. */
  private void admit(int depth, int u, int[] vertices) {
    Choices list = choices[depth];
    list.reset(vertices.length);
    if (depth == 0) {
      admitStarts(u, vertices, list);
    } else {
      for (int vertex : vertices) {
        list.slots[list.size] = mapping.frontier.slotOf(vertex);
        list.size += list.slots[list.size] == Frontier.OUTSIDE ? 0 : 1;
      }
    }
    mapping.steps += vertices.length;
    if (steps() >= nextPoll) {
      poll(-1);
    }
  }

  /**
   * There is no frontier yet, so these choices are the graph vertices themselves: those that fit
   * and pass lb_ND. Two loops without a branch let the memory serve many vertices at once.
   */
  private void admitStarts(int u, int[] vertices, Choices list) {
    int fitting = 0;
    for (int vertex : vertices) {
      list.slots[fitting] = vertex;
      fitting += (candidates.fits(vertex) >>> u) & 1;
    }
    for (int i = 0; i < fitting; i++) {
      double bound = query.differences.lowerBound(u, query.graph, list.slots[i]);
      list.slots[list.size] = list.slots[i];
      list.size += 1 - PartialMapping.exceeds(bound, mapping.budget);
    }
  }

  private void tryChoices(int depth, int u) {
    Choices list = choices[depth];
    order[depth] = u;
    for (next[depth] = 0; next[depth] < list.size && !stopped; ) {
      int choice = list.slots[next[depth]++];
      int slot = depth == 0 ? mapping.frontier.restartAt(choice) : choice;
      mappingsTried++;
      mapping.steps += 16;
      if (mapping.place(depth, u, slot)) {
        grow(depth + 1);
        mapping.unplace(depth, u, slot);
      } else {
        mappingsCut++;
      }
      if (steps() >= nextPoll) {
        poll(depth);
      }
    }
  }

  private void grow(int depth) {
    int left = query.size - depth;
    if (left == 0) {
      report();
    } else if (left == 1) {
      finish(depth);
    } else if (left > 2 || !tally.onlyCounts || !countPairs(depth)) {
      waiting[depth] = 0;
      branchOut(depth);
    }
  }

  /** Tries one vertex beside those placed; then lets it wait, and does the same with another. */
  private void branchOut(int depth) {
    int unplaced = mapping.unplaced[depth];
    int u = matchingOrder.next(unplaced, unplaced & ~waiting[depth], mapping.anchored[depth]);
    Choices list = choose(depth, u);
    tryChoices(depth, u);
    waiting[depth] |= 1 << u;
    if (list.apartCost != PartialMapping.IMPOSSIBLE && waiting[depth] != unplaced && !stopped) {
      int apartUntil = mapping.apartUntil[u];
      mapping.stayApart(depth, u, list.apartCost);
      branchOut(depth);
      mapping.apartUntil[u] = apartUntil;
    }
  }

  private Choices choose(int depth, int u) {
    Choices list = choices[depth];
    mapping.choices(depth, u, list);
    if (query.twins.of(u) != 0) {
      query.twins.keepAscending(mapping, depth, u, list);
    }
    return list;
  }

  private boolean countPairs(int depth) {
    long count = pairs.count(depth);
    tally.count(Math.max(count, 0));
    return count != PairCounter.UNSUITED;
  }

  /** The last vertex cannot wait, and each of its choices is an answer. */
  private void finish(int depth) {
    int u = Integer.numberOfTrailingZeros(mapping.unplaced[depth]);
    Choices list = choose(depth, u);
    if (tally.onlyCounts) {
      tally.count(list.size);
      return;
    }
    for (int i = 0; i < list.size && !stopped; i++) {
      if (list.costs[i] <= mapping.slack(depth, u)) {
        mapping.assign(depth, u, list.slots[i]);
        report();
      }
    }
  }

  private void report() {
    if (tally.add()) {
      catchUp();
    }
  }

  /** Learns what the other threads and the collector have decided meanwhile. */
  private void catchUp() {
    mapping.budget = crew.budget();
    stopped = control.poll() || mapping.budget < 0;
  }

  private long steps() {
    return mapping.steps + mapping.adjacency.steps;
  }

  /** Choices down to {@code depth} may be given away; at -1, none. */
  private void poll(int depth) {
    nextPoll = steps() + control.options.stepsPerPoll;
    tally.flushIfStale();
    crew.tick();
    catchUp();
    if (!stopped && crew.hasIdleHands()) {
      giveAway(depth);
    }
  }

  /** Gives up half of the choices left at the shallowest depth that has any: the most work. */
  private void giveAway(int deepest) {
    int depth = baseDepth;
    while (depth <= deepest && next[depth] == choices[depth].size) {
      depth++;
    }
    if (depth > deepest) {
      return;
    }
    Choices list = choices[depth];
    int kept = (next[depth] + list.size) >>> 1;
    int[] given = Arrays.copyOfRange(list.slots, kept, list.size);
    list.size = kept;
    if (depth > 0) {
      Arrays.setAll(given, i -> mapping.frontier.vertices[given[i]]);
    }
    int[] path = new int[depth];
    Arrays.setAll(path, d -> mapping.images[order[d]]);
    crew.give(
        new Branch(
            Arrays.copyOf(order, depth + 1), Arrays.copyOf(waiting, depth + 1), path, given));
  }
}
