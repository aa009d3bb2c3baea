package org.s3gnd.server.formats;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps apart vertices that are numbered separately, as Neo4j's {@code :ID(Person)} and the two
 * sides of a bipartite graph are. An id gets its space as a prefix only where two spaces share ids.
 */
final class IdSpaces {
  private static final Pattern SPACE = Pattern.compile("(?i):(?:start_|end_)?id\\(([^()]++)\\)");

  private final Set<String> spaces = new HashSet<>();
  private final Map<String, String> spaceById = new HashMap<>();
  private boolean overlap;

  /** The space that a column's name states, or the empty text. */
  static String of(Column column) {
    Matcher space = SPACE.matcher(column.name());
    return space.find() ? space.group(1) : "";
  }

  /** Takes a sample of a space's ids, before any of them is given to {@link #qualify}. */
  void meet(String space, Collection<String> ids) {
    if (!space.isEmpty()) {
      spaces.add(space);
      ids.forEach(id -> overlap |= !spaceById.computeIfAbsent(id, unused -> space).equals(space));
    }
  }

  String qualify(Reading reading, String space, String id) {
    if (space.isEmpty() || spaces.size() < 2) {
      return id;
    }
    if (!overlap) {
      VertexNames.reserve(spaceById.size(), "the ids of a file's vertices");
      if (spaceById.computeIfAbsent(id, unused -> space).equals(space)) {
        return id;
      }
    }
    reading.note(
        "Two sets of vertices share ids. To keep them apart, ids begin with their set's name and a colon.");
    return space + ":" + id;
  }
}
