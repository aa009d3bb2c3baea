package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The one rule by which every guess is made: each possible reading gets a score from names and from
 * a sample of the data; one that clearly wins is taken, and otherwise the load asks.
 *
 * <p>A score of {@link #CLEAR} is the least that a reading needs, both in all and over the next.
 */
final class Weighing<T> {
  static final double CLEAR = 1;

  private static final int MOST_CHOICES = 4;

  private record Candidate<T>(T value, double score, Choice choice) {}

  private final List<Candidate<T>> candidates = new ArrayList<>();

  /** Among equal scores, a question offers first what was added first. */
  Weighing<T> add(T value, double score, Choice choice) {
    candidates.add(new Candidate<>(value, score, choice));
    return this;
  }

  /**
   * The clear winner.
   *
   * @throws EngineException AMBIGUOUS_FILE, with the question and the best readings, if none is
   */
  T decide(Reading reading, long line, String question) {
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score));
    double bar = CLEAR + (candidates.size() < 2 ? 0 : Math.max(candidates.get(1).score, 0));
    if (!candidates.isEmpty() && candidates.get(0).score >= bar) {
      return candidates.get(0).value;
    }
    throw reading.ask(
        line, question, candidates.stream().limit(MOST_CHOICES).map(Candidate::choice).toList());
  }
}
