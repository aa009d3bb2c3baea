package org.s3gnd.server.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One vertex or edge as a file has it. */
interface Row {
  /** What the format itself says that a value is. */
  enum Kind {
    UNSTATED,
    TEXT,
    NUMBER
  }

  /** Where it begins. */
  long line();

  /** The value as text, which is empty if there is none. */
  String text(Column column);

  /** The value's items if the format itself says that it is a list, or else null. */
  @Nullable List<String> items(Column column);

  Kind kind(Column column);

  /** Whether this is an edge that the format says runs both ways. */
  default boolean isMutual() {
    return false;
  }
}
