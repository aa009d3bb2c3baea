package org.s3gnd.core.search;

import java.util.Arrays;

/**
 * One thread's depth-first search, which grows a connected mapping. At each step it takes an
 * unplaced pattern vertex and branches: either its image is adjacent to a placed vertex, and is one
 * of its frontier; or it is adjacent to none, and the vertex waits until more are placed. So each
 * mapping is reached once, those with missing pattern edges too.
 */
final class Matcher {
  long mappingsTried;
  long mappingsCut;

  private final CompiledQuery query;
  private final SearchControl control;
  private final PartialMapping mapping;
  private final CandidateGraph graph;
  private final PairCounter pairs;
  private final Tally tally;

  /** For each depth: the vertex being placed, those that wait, and the choices still to try. */
  private final int[] order;

  private final int[] waiting;
  private final int[] next;
  private final int[] end;

  private Crew crew;
  private Branch branch;
  private long nextPoll;
  private boolean stopped;

  Matcher(CompiledQuery query, SearchControl control, Collector collector, Crew crew) {
    this.query = query;
    this.control = control;
    this.crew = crew;
    mapping = new PartialMapping(query);
    graph = mapping.graph;
    pairs = new PairCounter(query, mapping);
    tally = new Tally(query, mapping, collector);
    order = new int[query.size];
    waiting = new int[query.size];
    next = new int[query.size];
    end = new int[query.size];
    branch = Branch.start(0, new int[0]);
    nextPoll = control.options.stepsPerPoll;
  }

  /** Takes branches from a crew until it has none, and hands over all that was found. */
  void work(Crew of) {
    crew = of;
    stopped = false;
    for (Branch taken = crew.take(); taken != null; taken = crew.take()) {
      branch = taken;
      mapping.budget = crew.budget();
      graph.forgetBeyond(control.options.candidateGraphLimit);
      follow(0);
    }
    tally.flush();
  }

  /** Retraces the way to the branch, then tries its choices. */
  private void follow(int depth) {
    int u = branch.order()[depth];
    order[depth] = u;
    waiting[depth] = branch.apart()[depth];
    for (int left = waiting[depth]; left != 0; left &= left - 1) {
      mapping.frontiers[Integer.numberOfTrailingZeros(left)].stayApart(depth);
    }
    if (depth < branch.depth()) {
      if (mapping.place(depth, u, meet(branch.path()[depth]))) {
        follow(depth + 1);
      }
      mapping.unplace(depth, u);
      return;
    }
    end[depth] = branch.choices().length;
    for (next[depth] = 0; next[depth] < end[depth] && !stopped; ) {
      int vertex = branch.choices()[next[depth]++];
      graph.steps++;
      int candidate = query.fits(u, vertex) ? meet(vertex) : CandidateGraph.UNFIT;
      if (candidate != CandidateGraph.UNFIT) {
        descend(depth, u, candidate);
      } else if (graph.steps >= nextPoll) {
        poll(depth);
      }
    }
  }

  private int meet(int vertex) {
    int candidate = graph.candidate(vertex);
    mapping.contacts.reserve(graph, 0);
    return candidate;
  }

  private void descend(int depth, int u, int candidate) {
    mappingsTried++;
    graph.steps += 8;
    if (mapping.place(depth, u, candidate)) {
      grow(depth + 1);
    } else {
      mappingsCut++;
    }
    mapping.unplace(depth, u);
    if (graph.steps >= nextPoll) {
      poll(depth);
    }
  }

  private void grow(int depth) {
    int left = query.size - depth;
    if (left == 0) {
      report();
    } else if (left == 1) {
      finish(depth);
    } else if (left > 2 || !tally.onlyCounts || !countPairs(depth)) {
      branchOut(depth);
    }
  }

  private void branchOut(int depth) {
    waiting[depth] = 0;
    for (int u = choose(depth); u >= 0 && !stopped; u = choose(depth)) {
      Frontier frontier = mapping.frontiers[u];
      double others = mapping.stillToPay(depth, mapping.unplaced[depth] & ~(1 << u));
      double committed = query.isMax ? 0 : mapping.spent[depth] + others;
      order[depth] = u;
      end[depth] = frontier.to[depth];
      for (next[depth] = frontier.from[depth]; next[depth] < end[depth] && !stopped; ) {
        int entry = next[depth]++;
        int candidate = frontier.candidates[entry];
        if (committed + frontier.costs[entry] <= mapping.budget
            && !mapping.contacts.isTaken(candidate)) {
          descend(depth, u, candidate);
        }
      }
      if (committed + mapping.apartCost(depth, u) > mapping.budget) {
        return;
      }
      frontier.stayApart(depth);
      waiting[depth] |= 1 << u;
    }
  }

  /**
   * The vertex to place next, or -1 if all wait. Few choices and many unplaced neighbours come
   * first, as they fail soonest; a vertex with no such neighbour rules nothing out, and is best
   * counted last.
   */
  private int choose(int depth) {
    int unplaced = mapping.unplaced[depth];
    int chosen = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int left = unplaced; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      int choices = mapping.frontiers[u].size(depth);
      double rank = choices / (Integer.bitCount(query.neighbors[u] & unplaced) + 0.01);
      if (choices > 0 && rank < least) {
        least = rank;
        chosen = u;
      }
    }
    return chosen;
  }

  private boolean countPairs(int depth) {
    long count = pairs.count(depth);
    tally.count(Math.max(count, 0));
    return count != PairCounter.UNSUITED;
  }

  private void finish(int depth) {
    int u = Integer.numberOfTrailingZeros(mapping.unplaced[depth]);
    Frontier frontier = mapping.frontiers[u];
    for (int i = frontier.from[depth]; i < frontier.to[depth] && !stopped; i++) {
      if (mapping.admits(depth, u, frontier.candidates[i], frontier.costs[i])) {
        mapping.assign(depth, u, frontier.candidates[i]);
        report();
      }
    }
    graph.steps += frontier.size(depth);
  }

  private void report() {
    if (tally.add()) {
      lookUp();
    }
  }

  /** Learns what the other threads and the collector have decided meanwhile. */
  private void lookUp() {
    mapping.budget = crew.budget();
    stopped = control.poll() || mapping.budget < 0;
  }

  private void poll(int depth) {
    nextPoll = graph.steps + control.options.stepsPerPoll;
    tally.flushIfStale();
    crew.tick();
    lookUp();
    if (!stopped && crew.hasIdleHands()) {
      giveAway(depth);
    }
  }

  /** Gives up half of the choices left at the shallowest depth that has any: the most work. */
  private void giveAway(int deepest) {
    int depth = branch.depth();
    while (depth <= deepest && next[depth] == end[depth]) {
      depth++;
    }
    if (depth > deepest) {
      return;
    }
    int from = (next[depth] + end[depth]) >>> 1;
    int[] choices =
        depth == branch.depth()
            ? Arrays.copyOfRange(branch.choices(), from, end[depth])
            : freeVertices(depth, mapping.frontiers[order[depth]], from);
    end[depth] = from;
    int[] path = new int[depth];
    Arrays.setAll(path, d -> graph.vertex(mapping.images[order[d]]));
    crew.give(
        new Branch(
            Arrays.copyOf(order, depth + 1), Arrays.copyOf(waiting, depth + 1), path, choices));
  }

  /** A frontier's entries from {@code from} on, less the images of the depths above. */
  private int[] freeVertices(int depth, Frontier frontier, int from) {
    int[] vertices = new int[end[depth] - from];
    int count = 0;
    for (int i = from; i < end[depth]; i++) {
      boolean free = true;
      for (int above = 0; above < depth; above++) {
        free &= mapping.images[order[above]] != frontier.candidates[i];
      }
      vertices[count] = graph.vertex(frontier.candidates[i]);
      count += free ? 1 : 0;
    }
    return Arrays.copyOf(vertices, count);
  }
}
