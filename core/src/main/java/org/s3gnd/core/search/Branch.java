package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;

/**
 * A part of the search that any thread can take up: the decisions that lead to it, and some
 * vertices to try for the next role.
 *
 * @param roles those placed, in order, and then the next
 * @param scopes for each of them, as {@link PartialMapping#scopes}
 * @param path the images of those placed
 * @param apart for each role, the placed ones that it is kept apart from
 * @param attempt the start vertex that it lies below; null if the choices are start vertices
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Branch(
    int[] roles, int[] scopes, int[] path, int[] apart, int[] choices, @Nullable Attempt attempt) {
  static Branch starts(int role, int[] vertices) {
    return new Branch(
        new int[] {role},
        new int[] {PartialMapping.EVERYWHERE},
        new int[0],
        new int[0],
        vertices,
        null);
  }

  int depth() {
    return path.length;
  }
}
