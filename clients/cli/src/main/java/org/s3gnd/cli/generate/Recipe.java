package org.s3gnd.cli.generate;

import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * All that defines a synthetic graph. A value out of range is refused with INVALID_REQUEST.
 *
 * @param vocabulary the number of keywords to draw from
 * @param minKeywords the fewest keywords of a vertex
 * @param maxKeywords the most; each number between the two is as likely
 */
public record Recipe(
    int vertices,
    Distribution distribution,
    int vocabulary,
    int minKeywords,
    int maxKeywords,
    long seed) {
  private static final int FEWEST_VERTICES = 10;
  private static final int MOST_VERTICES = 1_000_000_000;
  private static final int LARGEST_VOCABULARY = 10_000_000;
  private static final int MOST_KEYWORDS = 1_000;

  public Recipe {
    requireRange("--vertices", vertices, FEWEST_VERTICES, MOST_VERTICES);
    requireRange("--vocabulary", vocabulary, 1, LARGEST_VOCABULARY);
    requireRange("--min-keywords", minKeywords, 1, MOST_KEYWORDS);
    requireRange("--max-keywords", maxKeywords, 1, MOST_KEYWORDS);
    requireOrder("--min-keywords", minKeywords, "--max-keywords", maxKeywords);
    requireOrder("--max-keywords", maxKeywords, "--vocabulary", vocabulary);
  }

  /** The paper's default: 2 to 4 keywords a vertex, out of 50. */
  public static Recipe paper(int vertices, Distribution distribution) {
    return new Recipe(vertices, distribution, 50, 2, 4, 0);
  }

  public Recipe withKeywords(int outOf, int min, int max) {
    return new Recipe(vertices, distribution, outOf, min, max, seed);
  }

  private static void requireRange(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          flag + " must be from " + least + " to " + most + ", not " + value + ".");
    }
  }

  private static void requireOrder(String lowerFlag, int lower, String upperFlag, int upper) {
    if (lower > upper) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          lowerFlag + " is " + lower + ", which is more than " + upperFlag + ", " + upper + ".");
    }
  }
}
