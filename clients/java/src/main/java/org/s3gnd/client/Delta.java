package org.s3gnd.client;

import java.util.List;
import org.s3gnd.v1.AnswerChange;
import org.s3gnd.v1.Mark;

/**
 * What became of a watch's answers between one mark and the next.
 *
 * @param events the net changes; none where the graph changed and the answers did not
 * @param mark with these events, all those so far add up to exactly the answers of this version
 */
public record Delta(List<Event> events, Mark mark) {

  /**
   * What became of one answer.
   *
   * @param change whether it came, went or changed its score
   * @param answer one that went has the score that it had
   */
  public record Event(AnswerChange change, Answer answer) {}
}
