package org.s3gnd.core.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part in a search: it takes branches from a {@link Pass}, and runs a matcher on them.
 */
final class Worker implements Matcher.Host {
  private static final int NO_VERTEX = -1;

  final Toolkit toolkit;
  final Effort effort;
  final AnswerBuffer answers;

  private final CompiledQuery query;
  private final Plan plan;
  private final SearchControl control;
  private final WorkerPool pool;
  private final Collector collector;
  private final @Nullable Restriction restriction;
  private final Matcher matcher;

  private @Nullable Pass pass;
  private double passBudget;

  /** The start vertices in hand, of which those from {@link #next} to {@link #end} are left. */
  private int[] starts = new int[0];

  private int startRole;
  private int next;
  private int end;

  /** Made only when the search below the start vertex is shared or put off. */
  private @Nullable Attempt attempt;

  private boolean committed;
  private long attemptBegan;

  /** The image of onePer's role, while it is placed. */
  private int key = NO_VERTEX;

  Worker(
      CompiledQuery query,
      Plan plan,
      SearchControl control,
      WorkerPool pool,
      Collector collector,
      @Nullable Restriction restriction) {
    this.query = query;
    this.plan = plan;
    this.control = control;
    this.pool = pool;
    this.collector = collector;
    this.restriction = restriction;
    toolkit = new Toolkit(query, control);
    effort = toolkit.effort;
    matcher = Matcher.ofWhole(query, plan, toolkit, this);
    answers = new AnswerBuffer(query, plan, collector, control.options);
    matcher.watched =
        restriction != null || answers.tallies() || query.onePer != CompiledQuery.NO_ROLE;
    matcher.sorts = plan.ranks;
    if (answers.onlyCounts() && !matcher.watched) {
      matcher.countOnly();
    }
  }

  /** Takes branches until the pass has none, and hands over all that was found. */
  void work(Pass current) {
    pass = current;
    passBudget = current.limits.budget();
    matcher.backjumps =
        restriction == null && query.onePer == CompiledQuery.NO_ROLE && plan.backjumps(passBudget);
    try {
      for (Branch branch = current.take(false, budget());
          branch != null;
          branch = current.take(true, budget())) {
        matcher.adopt(plan.stage());
        if (branch.attempt() == null) {
          searchStarts(current, branch);
        } else {
          begin(branch.attempt());
          matcher.search(branch);
        }
      }
      answers.flush();
    } finally {
      current.end();
    }
  }

  @Override
  public void found(double cost) {
    if (commit() && answers.add(matcher.mapping, cost)) {
      catchUp();
    }
  }

  @Override
  public void counted(long count) {
    if (commit() && answers.count(count)) {
      catchUp();
    }
  }

  @Override
  public boolean entering(int depth, int role, int vertex) {
    if (role == query.onePer) {
      key = vertex;
      matcher.mapping.budget = budget();
    }
    return restriction == null || restriction.allows(matcher.mapping, depth, role, vertex);
  }

  @Override
  public void leaving(int role, int vertex, long count) {
    if (role == query.onePer) {
      key = NO_VERTEX;
      matcher.mapping.budget = budget();
    }
    if (count > 0 && committed) {
      answers.credit(vertex, count);
    }
  }

  @Override
  public void poll(int depth) {
    Pass current = pass;
    if (current == null) {
      return;
    }
    answers.flushIfStale();
    pool.recruitIfLong(this);
    effort.startsTried = current.shareTried(end - next);
    plan.review(effort, Math.min(passBudget, collector.budget()));
    matcher.adopt(plan.stage());
    catchUp();
    boolean searching = depth > 0;
    if (searching
        && !committed
        && effort.steps - effort.invested - attemptBegan > current.limits.allowance()
        && attempt().putOff()) {
      current.putOff(attempt().vertex);
    }
    matcher.halted |= current.checkAbandoned() || (attempt != null && attempt.isPutOff());
    if (current.hasIdleThreads() && !matcher.halted) {
      share(current, depth);
    }
  }

  private void searchStarts(Pass current, Branch branch) {
    starts = branch.choices();
    startRole = branch.roles()[0];
    next = 0;
    end = admitted();
    begin(null);
    matcher.pollIfDue(0);
    while (next < end && !control.stopped() && !current.isAbandoned()) {
      int vertex = starts[next++];
      if (current.isClosing()) {
        current.handBack(vertex);
      } else {
        begin(null);
        matcher.search(startRole, vertex);
      }
    }
    next = end;
  }

  /**
   * Keeps the starts that can take the role and pass lb_ND. Loops without a branch let memory serve
   * many at once.
   */
  private int admitted() {
    Candidates candidates = matcher.candidates();
    int fitting = 0;
    for (int vertex : starts) {
      starts[fitting] = vertex;
      fitting += candidates.fitting(startRole, vertex);
    }
    double most = query.query.strongest() ? query.scores.budget : budget();
    int kept = 0;
    for (int i = 0; i < fitting; i++) {
      starts[kept] = starts[i];
      kept += query.differences.lowerBound(startRole, query.graph, starts[i]) <= most ? 1 : 0;
    }
    effort.steps += starts.length + fitting;
    return kept;
  }

  private void begin(@Nullable Attempt shared) {
    attempt = shared;
    committed = false;
    attemptBegan = effort.steps - effort.invested;
    matcher.halted = false;
    matcher.mapping.budget = budget();
  }

  private Attempt attempt() {
    if (attempt == null) {
      attempt = new Attempt(starts[next - 1]);
      if (committed) {
        attempt.commit();
      }
    }
    return attempt;
  }

  /** Whether an answer may go out. A ranking takes the same one twice, and so never commits. */
  private boolean commit() {
    if (committed || plan.ranks) {
      return true;
    }
    committed = attempt == null || attempt.commit();
    matcher.halted |= !committed;
    return committed;
  }

  private void share(Pass current, int depth) {
    // Between start vertices it keeps one, or two threads could pass the last to and fro.
    int kept = (next + end + (depth > 0 ? 0 : 1)) >>> 1;
    if (kept < end) {
      current.give(Branch.starts(startRole, Arrays.copyOfRange(starts, kept, end)));
      end = kept;
    } else if (depth > 0) {
      Branch branch = matcher.split(depth, attempt());
      if (branch != null) {
        current.give(branch);
      }
    }
  }

  /** Learns what the other threads and the collector have decided meanwhile. */
  private void catchUp() {
    matcher.mapping.budget = budget();
    matcher.halted |= control.poll();
  }

  private double budget() {
    return Math.min(passBudget, key == NO_VERTEX ? collector.budget() : collector.budgetWith(key));
  }
}
