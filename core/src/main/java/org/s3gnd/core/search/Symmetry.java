package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A group of a pattern's automorphisms: those that move none of some fixed roles. The search uses
 * it for orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011): the role that is
 * placed takes the lowest-ranked image of its whole orbit, and the group shrinks to that role's
 * stabilizer. So it meets one mapping of each class. Thread-safe.
 */
final class Symmetry {
  static final Symmetry NONE = new Symmetry();

  /** The roles that some automorphism moves. */
  final int moved;

  private final int[] orbits;
  private final @Nullable Family family;
  private final AtomicReferenceArray<@Nullable Symmetry> stabilizers;

  /** For the first moved role, an automorphism to each other role of its orbit. */
  private final List<int[]> transversal = new ArrayList<>();

  /** The stabilizers of one pattern, by the roles that they may move. */
  private record Family(Automorphisms automorphisms, int size, Map<Integer, Symmetry> known) {
    synchronized Symmetry moving(int free) {
      return known.computeIfAbsent(free, unused -> new Symmetry(this, free));
    }
  }

  private Symmetry() {
    moved = 0;
    orbits = new int[0];
    family = null;
    stabilizers = new AtomicReferenceArray<>(0);
  }

  private Symmetry(Family family, int free) {
    this.family = family;
    orbits = new int[family.size];
    stabilizers = new AtomicReferenceArray<>(family.size);
    int fixed = (int) ((1L << family.size) - 1) & ~free;
    int moving = 0;
    for (int left = free; left != 0; ) {
      int first = Integer.numberOfTrailingZeros(left);
      int orbit = 1 << first;
      for (int rest = left & ~orbit & family.automorphisms.alike(first);
          rest != 0;
          rest &= rest - 1) {
        int[] found = family.automorphisms.find(fixed, first, Integer.numberOfTrailingZeros(rest));
        orbit |= found == null ? 0 : Integer.lowestOneBit(rest);
        if (found != null && moving == 0) {
          transversal.add(found);
        }
      }
      for (int rest = orbit; rest != 0; rest &= rest - 1) {
        orbits[Integer.numberOfTrailingZeros(rest)] = orbit;
      }
      moving |= orbit == 1 << first ? 0 : orbit;
      left &= ~orbit;
    }
    moved = moving;
  }

  /** Unreliable if the search was stopped meanwhile. */
  static Symmetry of(CompiledQuery query, int fixed, SearchControl control) {
    if (!Automorphisms.mayExist(query)) {
      return NONE;
    }
    Symmetry group =
        new Family(new Automorphisms(query, control), query.size, new HashMap<>())
            .moving(query.everyRole & ~fixed);
    // Works out the chain of stabilizers now, while a stop cannot yet spoil an answer.
    return group.order() == 1 ? NONE : group;
  }

  /** The roles that this one can be sent to, itself among them. */
  int orbit(int role) {
    return (moved & (1 << role)) == 0 ? 1 << role : orbits[role];
  }

  /** The automorphisms that leave a role in place too. */
  Symmetry fixing(int role) {
    if (family == null || (moved & (1 << role)) == 0) {
      return this;
    }
    Symmetry stabilizer = stabilizers.get(role);
    if (stabilizer == null) {
      stabilizer = family.moving(moved & ~(1 << role));
      stabilizers.set(role, stabilizer);
    }
    return stabilizer;
  }

  /** The automorphisms that move only some of these roles. */
  Symmetry within(int roles) {
    return family == null || (moved & ~roles) == 0 ? this : family.moving(moved & roles);
  }

  /** The number of automorphisms, up to {@link Counts#TOO_MANY}. */
  long order() {
    return moved == 0 ? 1 : Counts.product(transversal.size() + 1, fixing(firstMoved()).order());
  }

  /** The other roles that this one can swap places with while the rest stay. */
  int swaps(int role) {
    int swaps = 0;
    for (int left = orbit(role) & ~(1 << role); left != 0 && family != null; left &= left - 1) {
      swaps |=
          family.automorphisms.swappable(role, Integer.numberOfTrailingZeros(left))
              ? Integer.lowestOneBit(left)
              : 0;
    }
    return swaps;
  }

  /** Automorphisms whose products are the whole group. */
  List<int[]> generators() {
    List<int[]> generators = new ArrayList<>();
    for (Symmetry group = this; group.moved != 0; group = group.fixing(group.firstMoved())) {
      generators.addAll(group.transversal);
    }
    return generators;
  }

  /**
   * The first, in lexicographic order, of the mappings that differ from this by an automorphism.
   */
  int[] canonical(int[] mapping, Comparator<Integer> vertices) {
    if (moved == 0) {
      return mapping;
    }
    int role = firstMoved();
    int[] best = mapping;
    for (int[] automorphism : transversal) {
      if (vertices.compare(mapping[automorphism[role]], best[role]) < 0) {
        best = permuted(mapping, automorphism);
      }
    }
    return fixing(role).canonical(best, vertices);
  }

  static int[] permuted(int[] mapping, int[] automorphism) {
    int[] image = new int[mapping.length];
    for (int role = 0; role < image.length; role++) {
      image[role] = mapping[automorphism[role]];
    }
    return image;
  }

  private int firstMoved() {
    return Integer.numberOfTrailingZeros(moved);
  }
}
