package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;

/**
 * A rule on mappings that is no cost of a role or link. It hears of each placing, in order. One for
 * each thread.
 */
@FunctionalInterface
interface Restriction {
  /** Whether a role may take a vertex, after the first {@code depth} roles of a mapping. */
  boolean allows(PartialMapping mapping, int depth, int role, int vertex);

  static @Nullable Restriction both(@Nullable Restriction a, @Nullable Restriction b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    return (mapping, depth, role, vertex) ->
        a.allows(mapping, depth, role, vertex) && b.allows(mapping, depth, role, vertex);
  }
}
