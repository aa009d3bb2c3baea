package org.s3gnd.cli.answers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.SearchSummary;

/** Ranks each query's matches for drawing, and keeps no more than a person would look at. */
abstract class DrawingWriter extends AnswerWriter {
  static final int MOST_DRAWN = 100;

  private final List<Answer> best = new ArrayList<>();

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
    draw(Figure.of(Summaries.pattern(query(), summary)), best, sentence, summary);
    best.clear();
  }

  /** Draws one query's pattern and matches, with a sentence that sums them up. */
  abstract void draw(Figure pattern, List<Answer> ranked, String sentence, SearchSummary summary)
      throws IOException;

  private void rank() {
    best.sort(Comparator.comparingDouble(Answer::score));
    best.subList(Math.min(MOST_DRAWN, best.size()), best.size()).clear();
  }
}
