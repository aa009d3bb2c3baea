package org.s3gnd.server.watch;

import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Query;
import org.s3gnd.v1.AnswerChange;
import org.s3gnd.v1.Mark;

/**
 * The receiving end of a watch. Calls never overlap. All but {@link #end} may block, which holds up
 * this watch alone, or throw, which ends it.
 */
public interface Watcher {
  /** Comes first: gives the query, as it reads on the version that the watch starts from. */
  Query begin(Graph graph);

  /**
   * Takes what became of one answer.
   *
   * @param graph a version in which it is an answer with this score
   */
  void event(AnswerChange change, Graph graph, int[] mapping, double score);

  /** The events so far add up to the answers of this version. */
  void mark(Mark mark);

  /** Comes last. */
  void end(Throwable why);
}
