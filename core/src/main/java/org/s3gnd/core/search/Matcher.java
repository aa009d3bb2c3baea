package org.s3gnd.core.search;

import java.util.Arrays;

/**
 * One thread's depth-first search, which grows a connected mapping. At each step it takes an
 * unplaced pattern vertex and branches: either its image is adjacent to a placed vertex, and is one of
 * its choices; or it is adjacent to none, and the vertex waits until more are placed. So each mapping
 * is reached once, those with missing pattern edges too.
 */
final class Matcher {
  static final double P1 = Double.parseDouble(System.getProperty("p1", "0.01"));
  static final double P2 = Double.parseDouble(System.getProperty("p2", "1"));
  static final double P3 = Double.parseDouble(System.getProperty("p3", "0.5"));
  long mappingsTried;
  long mappingsCut;

  private final CompiledQuery query;
  private final SearchControl control;
  private final CandidateGraph graph;
  private final PartialMapping mapping;
  private final Sieve sieve;
  private final PairCounter pairs;
  private final Tally tally;

  /** For each depth: the vertex being placed, those that wait, its choices and the next to try. */
  private final int[] order;

  private final int[] waiting;
  private final Choices[] choices;
  private final int[] next;

  private Crew crew;
  private int baseDepth;
  private long nextPoll;
  private boolean stopped;

  Matcher(CompiledQuery query, int starts, SearchControl control, Collector collector, Crew crew) {
    this.query = query;
    this.control = control;
    this.crew = crew;
    graph = new CandidateGraph(query, starts);
    mapping = new PartialMapping(query, graph);
    sieve = new Sieve(query, graph);
    pairs = new PairCounter(query, mapping);
    tally = new Tally(query, mapping, collector);
    order = new int[query.size];
    waiting = new int[query.size + 1];
    next = new int[query.size];
    choices = new Choices[query.size];
    for (int depth = 0; depth < query.size; depth++) {
      choices[depth] = new Choices();
    }
    nextPoll = control.options.stepsPerPoll;
  }

  /** Takes branches from a crew until it has none, and hands over all that was found. */
  void work(Crew of) {
    crew = of;
    stopped = false;
    for (Branch branch = crew.take(); branch != null; branch = crew.take()) {
      mapping.budget = crew.budget();
      graph.forgetBeyond(control.options.candidateGraphLimit);
      sieve.passIfDue();
      baseDepth = branch.depth();
      follow(branch, 0);
      Arrays.fill(mapping.apartUntil, 0);
    }
    tally.flush();
  }

  /** Retraces the way to a branch, then tries its choices. */
  private void follow(Branch branch, int depth) {
    int u = branch.order()[depth];
    order[depth] = u;
    waiting[depth] = branch.apart()[depth];
    for (int left = waiting[depth]; left != 0; left &= left - 1) {
      if (!mapping.stayApart(depth, Integer.numberOfTrailingZeros(left))) {
        return;
      }
    }
    if (depth == branch.depth()) {
      admit(depth, u, branch.choices());
      tryChoices(depth, u);
      return;
    }
    int candidate = candidateFor(u, branch.path()[depth]);
    if (candidate != CandidateGraph.UNFIT && mapping.place(depth, u, candidate)) {
      follow(branch, depth + 1);
      mapping.unplace(depth, u);
    }
  }

  private void admit(int depth, int u, int[] vertices) {
    Choices list = choices[depth];
    list.reset(vertices.length);
    for (int vertex : vertices) {
      if (query.mayStart(u, vertex, mapping.budget)) {
        list.candidates[list.size] = candidateFor(u, vertex);
        list.costs[list.size] = 0;
        list.size += list.candidates[list.size] == CandidateGraph.UNFIT ? 0 : 1;
      }
    }
    graph.steps += vertices.length;
    if (graph.steps >= nextPoll) {
      poll(-1);
    }
  }

  private int candidateFor(int u, int vertex) {
    int candidate = graph.candidate(vertex);
    boolean fits = candidate != CandidateGraph.UNFIT && (graph.fits[candidate] & (1 << u)) != 0;
    return fits ? candidate : CandidateGraph.UNFIT;
  }

  private void tryChoices(int depth, int u) {
    Choices list = choices[depth];
    order[depth] = u;
    for (next[depth] = 0; next[depth] < list.size && !stopped; ) {
      mappingsTried++;
      graph.steps += 8;
      if (mapping.place(depth, u, list.candidates[next[depth]++])) {
        grow(depth + 1);
        mapping.unplace(depth, u);
      } else {
        mappingsCut++;
      }
      if (graph.steps >= nextPoll) {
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

  private void branchOut(int depth) {
    int u = choose(depth);
    mapping.choices(depth, u, choices[depth]);
    tryChoices(depth, u);
    int apartUntil = mapping.apartUntil[u];
    waiting[depth] |= 1 << u;
    if (waiting[depth] != mapping.unplaced[depth] && !stopped && mapping.stayApart(depth, u)) {
      branchOut(depth);
      mapping.apartUntil[u] = apartUntil;
    }
  }

  /**
   * The vertex to place next. Few choices and many unplaced neighbours come first, as they fail
   * soonest; a vertex with no such neighbour rules nothing out, and is best counted last.
   */
  private int choose(int depth) {
    int unplaced = mapping.unplaced[depth];
    int chosen = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int left = unplaced & ~waiting[depth]; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      int must = mapping.mustTouch(depth, u);
      double reach =
          must == 0
              ? P2 * (mapping.frontierSize(depth, u) + 1)
              : graph.length(mapping.lists[mapping.leastConnected(must)]) * Math.pow(P3, Integer.bitCount(must));
      double rank = reach * query.shares[u] / (Integer.bitCount(query.neighbors[u] & unplaced) + P1);
      if (rank < least) {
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
    Choices list = choices[depth];
    mapping.choices(depth, u, list);
    if (tally.onlyCounts) {
      tally.count(list.size);
      return;
    }
    for (int i = 0; i < list.size && !stopped; i++) {
      if (list.costs[i] <= mapping.slack(depth, u)) {
        mapping.assign(depth, u, list.candidates[i]);
        report();
      }
    }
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
    int depth = baseDepth;
    while (depth <= deepest && next[depth] == choices[depth].size) {
      depth++;
    }
    if (depth > deepest) {
      return;
    }
    Choices list = choices[depth];
    int kept = (next[depth] + list.size) >>> 1;
    int[] given = new int[list.size - kept];
    Arrays.setAll(given, i -> graph.vertex(list.candidates[kept + i]));
    list.size = kept;
    int[] path = new int[depth];
    Arrays.setAll(path, d -> graph.vertex(mapping.images[order[d]]));
    crew.give(
        new Branch(Arrays.copyOf(order, depth + 1), Arrays.copyOf(waiting, depth + 1), path, given));
  }
}
