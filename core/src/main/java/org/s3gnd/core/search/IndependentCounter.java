package org.s3gnd.core.search;

import static org.s3gnd.core.search.TailCounter.UNSUITED;

import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/**
 * Counts the ways to give the unplaced roles different vertices, where no link joins two of them,
 * none may wait, and the budget pays for any choice.
 *
 * <p>The roles of one orbit have one domain and take a set from it, so a lone orbit of m roles with
 * n vertices has C(n, m) ways. Where domains overlap, the count is the coefficient of ∏ x_i^m_i in
 * the product, over all vertices, of 1 plus the x_i of the orbits that may take the vertex.
 */
final class IndependentCounter {
  /** Past this many coefficients, placing a role first is quicker. */
  private static final int MOST_TERMS = 512;

  int takers;

  private final CostModel costs;
  private final PartialMapping mapping;
  private final Effort effort;

  /** For each orbit: a role of it, their number, and the free vertices of its domain. */
  private final int[] roles;

  private final int[] sizes;
  private final int[] free;
  private int orbits;
  private int depth;

  IndependentCounter(CostModel costs, PartialMapping mapping, Effort effort) {
    this.costs = costs;
    this.mapping = mapping;
    this.effort = effort;
    roles = new int[costs.size];
    sizes = new int[costs.size];
    free = new int[costs.size];
  }

  /** Every unplaced role must be reached. */
  long count(int atDepth) {
    depth = atDepth;
    if (!suits()) {
      return UNSUITED;
    }
    takers = 0;
    orbits = 0;
    for (int left = mapping.unplaced[depth]; left != 0; orbits++) {
      int role = Integer.numberOfTrailingZeros(left);
      int orbit = mapping.symmetries[depth].orbit(role);
      roles[orbits] = role;
      sizes[orbits] = Integer.bitCount(orbit);
      free[orbits] = freeVertices(mapping.domainOf(depth, role));
      left &= ~orbit;
    }
    return orbits == 1
        ? Counts.choose(free[0], sizes[0])
        : orbits == 2 ? ofTwoOrbits() : ofManyOrbits();
  }

  private boolean suits() {
    int unplaced = mapping.unplaced[depth];
    double dearest = 0;
    for (int left = unplaced; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      if ((costs.linked[role] & unplaced) != 0) {
        return false;
      }
      double most = mapping.domainOf(depth, role).mostBound;
      if (most > mapping.slack(depth, role) || mapping.missCost(depth, role) != Link.IMPOSSIBLE) {
        return false;
      }
      dearest += most;
    }
    if (!costs.isMax) {
      return dearest <= mapping.budget - mapping.spent[depth];
    }
    for (int left = dearest > 0 ? mapping.placed(depth) : 0; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double owed = 0;
      for (int ends = costs.linked[placed] & unplaced; ends != 0; ends &= ends - 1) {
        owed += mapping.domainOf(depth, Integer.numberOfTrailingZeros(ends)).mostBound;
      }
      if (owed > mapping.slack(depth, placed)) {
        return false;
      }
    }
    return true;
  }

  private int freeVertices(Domain domain) {
    int count = domain.size;
    for (int left = domain.unplaced & ~mapping.unplaced[depth]; left != 0; left &= left - 1) {
      if (domain.find(mapping.images[Integer.numberOfTrailingZeros(left)]) != Domain.NEW) {
        takers |= Integer.lowestOneBit(left);
        count--;
      }
    }
    return count;
  }

  /** The first takes some of the shared vertices, and the second any that are left. */
  private long ofTwoOrbits() {
    Domain first = domain(0);
    Domain second = domain(1);
    // The older domain's index serves many counts.
    boolean firstIsOlder =
        first.unplaced != second.unplaced
            ? (first.unplaced & ~second.unplaced) != 0
            : first.size < second.size;
    Domain scanned = firstIsOlder ? second : first;
    Domain indexed = firstIsOlder ? first : second;
    int shared = indexed.countAmong(scanned.vertices, 0, scanned.size);
    for (int left = scanned.unplaced & ~mapping.unplaced[depth]; left != 0; left &= left - 1) {
      int image = mapping.images[Integer.numberOfTrailingZeros(left)];
      shared -= scanned.find(image) != Domain.NEW && indexed.find(image) != Domain.NEW ? 1 : 0;
    }
    effort.steps += scanned.size;
    long count = 0;
    for (int taken = 0; taken <= sizes[0] && taken <= shared; taken++) {
      long ways =
          Counts.product(
              Counts.choose(shared, taken), Counts.choose(free[0] - shared, sizes[0] - taken));
      count = Counts.sum(count, Counts.product(ways, Counts.choose(free[1] - taken, sizes[1])));
    }
    return count;
  }

  private long ofManyOrbits() {
    IntIntHashMap orbitsOf = new IntIntHashMap();
    for (int orbit = 0; orbit < orbits; orbit++) {
      Domain domain = domain(orbit);
      for (int i = 0; i < domain.size; i++) {
        if (mapping.takerOf(domain.vertices[i]) == 0) {
          orbitsOf.addToValue(domain.vertices[i], 1 << orbit);
        }
      }
      effort.steps += 8L * domain.size;
    }
    IntIntHashMap regions = new IntIntHashMap();
    orbitsOf.forEachValue(those -> regions.addToValue(those, 1));
    int[] overlapping = new int[orbits];
    regions.forEachKey(
        those -> {
          for (int left = those; left != 0; left &= left - 1) {
            overlapping[Integer.numberOfTrailingZeros(left)] |= those;
          }
        });
    long count = 1;
    for (int left = (1 << orbits) - 1; left != 0 && count > 0; ) {
      int together = RoleSets.component(Integer.numberOfTrailingZeros(left), left, overlapping);
      long ways = coefficient(together, regions);
      count = ways == UNSUITED ? UNSUITED : Counts.product(count, ways);
      left &= ~together;
    }
    return count;
  }

  /**
   * A polynomial is an array over exponents in mixed radix. Each region of n vertices brings (1 +
   * x)^n.
   */
  private long coefficient(int together, IntIntHashMap regions) {
    int[] strides = new int[orbits];
    int terms = 1;
    for (int left = together; left != 0; left &= left - 1) {
      int orbit = Integer.numberOfTrailingZeros(left);
      strides[orbit] = terms;
      terms *= sizes[orbit] + 1;
      if (terms > MOST_TERMS) {
        return UNSUITED;
      }
    }
    long[] product = new long[terms];
    product[0] = 1;
    for (int region : regions.keySet().toArray()) {
      long[] power = product.clone();
      for (int taken = 1;
          (region & together) != 0
              && taken <= regions.get(region)
              && timesSum(power, region, strides);
          taken++) {
        long ways = Counts.choose(regions.get(region), taken);
        for (int term = 0; term < terms; term++) {
          product[term] = Counts.sum(product[term], Counts.product(ways, power[term]));
        }
      }
    }
    return product[terms - 1];
  }

  /** Multiplies by the sum of some orbits' variables, and says whether anything is left. */
  private boolean timesSum(long[] polynomial, int those, int[] strides) {
    boolean any = false;
    for (int term = polynomial.length - 1; term >= 0; term--) {
      long sum = 0;
      for (int left = those; left != 0; left &= left - 1) {
        int orbit = Integer.numberOfTrailingZeros(left);
        if (term / strides[orbit] % (sizes[orbit] + 1) > 0) {
          sum = Counts.sum(sum, polynomial[term - strides[orbit]]);
        }
      }
      polynomial[term] = sum;
      any |= sum != 0;
    }
    effort.steps += 4L * polynomial.length;
    return any;
  }

  private Domain domain(int orbit) {
    return mapping.domainOf(depth, roles[orbit]);
  }
}
