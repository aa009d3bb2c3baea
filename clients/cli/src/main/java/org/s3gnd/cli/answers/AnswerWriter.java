package org.s3gnd.cli.answers;

import java.io.IOException;
import java.util.List;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.VertexTally;

/**
 * Prints a run of queries: for each, begin, any number of answers or a tally, and end; then finish.
 */
abstract class AnswerWriter {
  private Query query = Query.getDefaultInstance();
  private long answers;

  final void begin(Query next) {
    query = next;
    answers = 0;
  }

  final void answer(Answer answer) throws IOException {
    write(++answers, answer);
  }

  /** The query being answered. */
  final Query query() {
    return query;
  }

  /** Takes the query's answer of this number, from 1. */
  abstract void write(long number, Answer answer) throws IOException;

  /** Takes the query's whole tally, the highest counts first. */
  abstract void tally(List<VertexTally> tallies) throws IOException;

  /** The next answer may be long in coming. */
  void pause() throws IOException {}

  abstract void end(SearchSummary summary) throws IOException;

  void finish() throws IOException {}
}
