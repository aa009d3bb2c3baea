package org.s3gnd.cli.terminal;

import java.util.concurrent.TimeUnit;

/**
 * One step of long work, on stderr. A terminal gets a bar that is redrawn in place and wiped at the
 * end; a log gets the step's name, and then a plain line every few seconds.
 */
public final class Progress implements AutoCloseable {
  private static final int BAR_COLUMNS = 16;

  /** A line that wrapped could not be redrawn. */
  private static final int LINE_COLUMNS = 79;

  private static final String WIPE = "\r\033[K";

  private final Terminal terminal;
  private final String step;
  private final boolean live;
  private final long quietNanos;
  private long shownAt = System.nanoTime();

  public Progress(Terminal terminal, String step) {
    this.terminal = terminal;
    this.step = step;
    live = terminal.screens().err();
    quietNanos = TimeUnit.MILLISECONDS.toNanos(live ? 100 : 5_000);
    show(step + "...");
  }

  /**
   * Reports an advance.
   *
   * @param total 0 where it is not known
   */
  public void update(long done, long total, String detail) {
    long now = System.nanoTime();
    if (now - shownAt >= quietNanos) {
      shownAt = now;
      show(
          step + (total > 0 ? " " + share(Math.min(1, (double) done / total)) : "") + " " + detail);
    }
  }

  @Override
  public void close() {
    if (live) {
      terminal.err().print(WIPE);
    }
  }

  private String share(double share) {
    int filled = (int) (share * BAR_COLUMNS);
    return live
        ? "█".repeat(filled) + "░".repeat(BAR_COLUMNS - filled)
        : Math.round(100 * share) + "%";
  }

  private void show(String text) {
    if (live) {
      String line = Text.printable(text);
      terminal.err().print(WIPE + line.substring(0, Math.min(line.length(), LINE_COLUMNS)));
    } else {
      terminal.note(text);
    }
  }
}
