package org.s3gnd.cli.answers;

import static org.s3gnd.cli.terminal.Text.brief;

import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.terminal.Progress;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.v1.SearchProgress;

/** A line on stderr that tells how far a long search has come. A short search never shows it. */
final class SearchTicker implements AutoCloseable {
  private final Terminal terminal;
  private @Nullable Progress line;
  private boolean yielded;

  SearchTicker(Terminal terminal) {
    this.terminal = terminal;
  }

  void update(SearchProgress progress) {
    if (yielded) {
      return;
    }
    if (line == null) {
      line = new Progress(terminal, "Searching");
    }
    line.update(
        0,
        0,
        "for "
            + Text.millis(progress.getMillis())
            + ": "
            + Text.counted(progress.getCount(), "match", "matches")
            + (progress.hasBestScore() ? ", best " + brief(progress.getBestScore()) : "")
            + (progress.hasLowerBound()
                ? ", no other below " + brief(progress.getLowerBound())
                : ""));
  }

  /** Leaves the screen to the answers for good, if they go there too. */
  void yieldToAnswers() {
    if (terminal.screens().out()) {
      close();
    }
  }

  @Override
  public void close() {
    if (line != null && !yielded) {
      line.close();
    }
    yielded = true;
  }
}
