package org.s3gnd.core.search;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A connected part of the pattern, taken alone. Trees cannot see its cycles, so a part that is met
 * often is searched by itself, and its optimum bounds it wherever it lies: Russian doll search
 * (Verfaillie, Lemaître and Schiex, 1996). Not used under MAX.
 */
final class Subproblem {
  final int roles;

  private final CompiledQuery query;
  private final Plan plan;
  private final AtomicBoolean inHand = new AtomicBoolean();

  private volatile double floor;

  /**
   * The steps that its uses have cost, and had at its last search. Threads may lose each other's.
   */
  private long rent;

  private long rentSpent;

  Subproblem(CompiledQuery query, Plan plan, int roles) {
    this.query = query;
    this.plan = plan;
    this.roles = roles;
  }

  /** No mapping of its roles costs less. */
  double floor() {
    return floor;
  }

  /** The floor, if a search has had a hand in it; otherwise 0. */
  double proven() {
    return rentSpent > 0 ? floor : 0;
  }

  synchronized void raiseTo(double bound) {
    floor = Math.max(floor, bound);
  }

  boolean isIdle() {
    return !inHand.get();
  }

  /** Counts a use, and says whether the uses since the last search have paid for another. */
  boolean earnsSearch(long steps, long price) {
    return Integer.bitCount(roles) > 2 && isIdle() && (rent += steps) > 2 * rentSpent + price;
  }

  /**
   * Searches within rising budgets, until it finds the optimum, passes the ceiling or has spent the
   * rent.
   */
  void search(Relaxation relaxation, double ceiling, Toolkit toolkit) {
    if (!inHand.compareAndSet(false, true)) {
      return;
    }
    try {
      rentSpent = rent;
      new Search(relaxation, toolkit, rent).run(ceiling);
    } finally {
      inHand.set(false);
    }
  }

  private final class Search implements Matcher.Host {
    private final Relaxation relaxation;
    private final Toolkit toolkit;
    private final Effort effort;
    private final Matcher matcher;
    private final long lastStep;
    private double best = Link.IMPOSSIBLE;

    Search(Relaxation relaxation, Toolkit toolkit, long allowance) {
      this.relaxation = relaxation;
      this.toolkit = toolkit;
      effort = toolkit.effort;
      lastStep = effort.steps - effort.invested + allowance;
      matcher = Matcher.ofPart(query, roles, plan, relaxation, toolkit, this);
    }

    void run(double ceiling) {
      int root = relaxation.rootOf(roles);
      double target = floor;
      for (double step = query.costs.unit / 4;
          best == Link.IMPOSSIBLE && target < ceiling && step > 0;
          step *= 1.5) {
        target += step;
        matcher.mapping.budget = target;
        RankedStarts starts = new RankedStarts(relaxation, roles, root, target);
        searchFrom(starts);
        while (!starts.isLast() && !matcher.halted) {
          starts = starts.next(relaxation, matcher.mapping.budget);
          searchFrom(starts);
        }
        if (matcher.halted || effort.interrupted()) {
          return;
        }
        raiseTo(Math.min(best, target * (1 - query.costs.rounding)));
      }
    }

    private void searchFrom(RankedStarts starts) {
      starts.scan(toolkit);
      starts.sort();
      for (int i = 0;
          i < starts.count() && starts.bound(i) <= matcher.mapping.budget && !matcher.halted;
          i++) {
        matcher.search(starts.role(), starts.vertex(i));
      }
    }

    @Override
    public void found(double cost) {
      best = Math.min(best, cost);
      matcher.mapping.budget =
          best == 0 ? -1 : Math.min(matcher.mapping.budget, best * (1 - query.costs.rounding));
    }

    @Override
    public void poll(int depth) {
      matcher.halted |= effort.steps - effort.invested > lastStep || effort.interrupted();
    }
  }
}
