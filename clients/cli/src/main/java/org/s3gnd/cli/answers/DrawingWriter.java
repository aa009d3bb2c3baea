package org.s3gnd.cli.answers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.s3gnd.client.Answer;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.VertexTally;

/** Ranks each query's matches for drawing, and keeps no more than a person would look at. */
abstract class DrawingWriter extends AnswerWriter {
  static final int MOST_DRAWN = 100;

  final Shown shown;
  private final List<Answer> best = new ArrayList<>();
  private List<VertexTally> tallies = List.of();

  DrawingWriter(Shown shown) {
    this.shown = shown;
  }

  @Override
  final void tally(List<VertexTally> all) {
    tallies = all;
  }

  /** The highest counts of the query's tally, if it has one. */
  final List<VertexTally> tallies() {
    return tallies.subList(0, Math.min(MOST_DRAWN, tallies.size()));
  }

  @Override
  final void write(long number, Answer answer) {
    best.add(answer);
    if (best.size() == 2 * MOST_DRAWN) {
      rank();
    }
  }

  @Override
  final void end(SearchSummary summary) throws IOException {
    rank();
    String sentence = Summaries.sentence(query(), summary);
    if (summary.getCount() > best.size() && !best.isEmpty()) {
      sentence += " The best " + MOST_DRAWN + " of them are drawn.";
    }
    if (tallies.size() > MOST_DRAWN) {
      sentence += " The first " + MOST_DRAWN + " of " + tallies.size() + " vertices are shown.";
    }
    draw(Summaries.pattern(query(), summary), best, sentence, summary);
    best.clear();
    tallies = List.of();
  }

  /** Draws one query's pattern and matches, with a sentence that sums them up. */
  abstract void draw(Pattern pattern, List<Answer> ranked, String sentence, SearchSummary summary)
      throws IOException;

  private void rank() {
    best.sort(
        Comparator.comparingDouble(
            a -> query().getStrongest() ? -a.strength().orElse(0) : a.score()));
    best.subList(Math.min(MOST_DRAWN, best.size()), best.size()).clear();
  }
}
