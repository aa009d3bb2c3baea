package org.s3gnd.core.query;

import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Text;

/**
 * A test of a vertex's property. A vertex that lacks the property, or whose value is of the other
 * kind, fails it.
 *
 * @param value a {@link Double} or a {@link String}; texts compare by code point
 */
public record Condition(String property, Comparison comparison, Object value) {
  /** How a vertex's value must stand to the condition's. */
  public enum Comparison {
    EQUAL,
    NOT_EQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST;

    /** Whether it holds of two values whose {@code compareTo} gave this. */
    public boolean holds(int order) {
      return switch (this) {
        case EQUAL -> order == 0;
        case NOT_EQUAL -> order != 0;
        case LESS -> order < 0;
        case AT_MOST -> order <= 0;
        case GREATER -> order > 0;
        case AT_LEAST -> order >= 0;
      };
    }
  }

  public Condition {
    property = Text.normalize(property);
    // Adding zero turns -0.0, which Double.compare holds to be less, into 0.0.
    value = value instanceof Number number ? (Object) (number.doubleValue() + 0.0) : value;
  }

  /** Whether a vertex passes whose property is this Double or String, or null for none. */
  public boolean isMetBy(@Nullable Object found) {
    if (value instanceof Double wanted) {
      return found instanceof Double number
          && !number.isNaN()
          && comparison.holds(Double.compare(number + 0.0, wanted));
    }
    return found instanceof String text && comparison.holds(byCodePoint(text, (String) value));
  }

  /** Unlike {@link String#compareTo}, it puts a surrogate pair after every other character. */
  private static int byCodePoint(String a, String b) {
    for (int i = 0; i < a.length() && i < b.length(); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
