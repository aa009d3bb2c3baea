package org.s3gnd.core.search;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;

/** Keeps the k best answers: at most one of each group, where the query thins them into groups. */
final class TopCollector extends Ranking {
  private static final int BYTES_AN_ENTRY = 200;

  private record Entry(Answer answer, IntBuffer group) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int order = Double.compare(answer.rank(), other.answer.rank());
      return order != 0 ? order : group.compareTo(other.group);
    }
  }

  private final long k;
  private final Symmetry symmetry;

  /** They give back the mappings that the search leaves out, where each is an answer of its own. */
  private final List<int[]> generators;

  /** For a count of onePer, where a group's first answer is as good as its best. */
  private final boolean anyWillDo;

  private final TreeSet<Entry> best = new TreeSet<>();
  private final Map<IntBuffer, Entry> byGroup = new HashMap<>();

  TopCollector(CompiledQuery query, Symmetry symmetry) {
    super(query);
    this.symmetry = symmetry;
    Query asked = query.query;
    k = asked.mode().size();
    anyWillDo = asked.mode().kind() == Mode.Kind.COUNT;
    generators =
        asked.distinct() || asked.upToSymmetry() || asked.onePer() != null
            ? List.of()
            : symmetry.generators();
  }

  @Override
  public synchronized double budgetWith(int vertex) {
    Entry entry = byGroup.get(IntBuffer.wrap(new int[] {vertex}));
    return entry == null ? budget : Math.min(budget, budgetBelow(entry));
  }

  @Override
  void offer(Answer answer) {
    if (!keep(answer) || generators.isEmpty()) {
      return;
    }
    Deque<int[]> fresh = new ArrayDeque<>(List.of(answer.mapping()));
    while (!fresh.isEmpty()) {
      int[] mapping = fresh.remove();
      for (int[] automorphism : generators) {
        int[] image = Symmetry.permuted(mapping, automorphism);
        if (keep(new Answer(answer.rank(), answer.score(), image))) {
          fresh.add(image);
        }
      }
    }
  }

  @Override
  Next searchedWithin(double cost) {
    return budget <= cost ? Next.NOTHING : Next.HIGHER_BUDGET;
  }

  @Override
  Iterable<Answer> answers() {
    List<Answer> answers = new ArrayList<>(best.size());
    for (Entry entry : best) {
      answers.add(entry.answer);
    }
    return answers;
  }

  private boolean keep(Answer answer) {
    if (best.size() == k && answer.rank() >= best.last().answer.rank()) {
      return false;
    }
    Entry entry = new Entry(answer, IntBuffer.wrap(group(answer.mapping())));
    Entry rival = byGroup.get(entry.group);
    if (rival != null && rival.answer.rank() <= answer.rank()) {
      return false;
    }
    if (rival != null || best.size() == k) {
      Entry beaten = rival != null ? rival : best.last();
      best.remove(beaten);
      byGroup.remove(beaten.group);
    } else if (Integer.bitCount(best.size()) == 1) {
      Growth.require((long) best.size() * (BYTES_AN_ENTRY + 8 * query.size));
    }
    best.add(entry);
    byGroup.put(entry.group, entry);
    held = best.size();
    if (best.size() == k) {
      budget = budgetBelow(best.last());
    }
    return true;
  }

  private double budgetBelow(Entry entry) {
    return anyWillDo ? -1 : budgetBelow(entry.answer.rank());
  }

  private int[] group(int[] mapping) {
    if (query.onePer != CompiledQuery.NO_ROLE) {
      return new int[] {mapping[query.onePer]};
    }
    if (query.query.distinct()) {
      int[] members = mapping.clone();
      Arrays.sort(members);
      return members;
    }
    return query.query.upToSymmetry()
        ? symmetry.canonical(mapping, Comparator.naturalOrder())
        : mapping;
  }
}
