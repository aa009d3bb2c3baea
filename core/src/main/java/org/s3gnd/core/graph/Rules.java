package org.s3gnd.core.graph;

import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;

/** What a load and a change alike ask of their values, and the form in which a graph keeps them. */
final class Rules {
  private Rules() {}

  static String id(String id) {
    String text = Text.normalize(id);
    if (text.isEmpty()) {
      throw refusal("a vertex id is empty; give every vertex and edge end an id");
    }
    return text;
  }

  /** Empty for a blank keyword, which is passed over. */
  static String keyword(String keyword, boolean foldsCase) {
    return foldsCase ? Text.fold(keyword) : Text.normalize(keyword);
  }

  static double weight(String source, String target, double weight) {
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw refusal(
          "the edge between %s and %s has weight %s; a weight must be finite and at least 0"
              .formatted(Excerpt.of(source), Excerpt.of(target), weight));
    }
    // Adding 0 turns -0.0 into 0.0.
    return weight + 0.0;
  }

  static String propertyName(String id, String name) {
    String text = Text.normalize(name);
    if (text.isEmpty()) {
      throw refusal("vertex %s has a property without a name; name it".formatted(Excerpt.of(id)));
    }
    return text;
  }

  /** A {@link Double}, or a {@link String} as it was given. */
  static Object propertyValue(String id, String name, Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    if (value instanceof String) {
      return value;
    }
    throw refusal(
        "property %s of vertex %s is %s; a property must be a finite number or a text"
            .formatted(Excerpt.of(name), Excerpt.of(id), Excerpt.of(String.valueOf(value))));
  }

  /** Half a surrogate pair has no UTF-8, so two such texts could be stored as one. */
  static void requireUnicode(String text) {
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw refusal(Excerpt.of(text) + " is not valid Unicode");
    }
  }

  static EngineException refusal(String message) {
    return new EngineException(Reason.INVALID_GRAPH_DATA, message);
  }
}
