package org.s3gnd.cli.live;

import static org.s3gnd.cli.terminal.Text.counted;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.reports.Reports;
import org.s3gnd.cli.terminal.JsonLine;
import org.s3gnd.cli.terminal.Progress;
import org.s3gnd.cli.terminal.Style;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;

/** Tells which batches are durable: each at once in JSON, or their sum for people. */
final class UpdateReport {
  private final Terminal terminal;
  private final boolean json;
  private final String graph;
  private final Progress progress;
  private long version;
  private long batches;
  private long changes;
  private long repeats;
  private boolean pipeClosed;

  UpdateReport(Reports reports, GraphInfo graph) {
    terminal = reports.terminal();
    json = reports.format() == Reports.Format.JSONL;
    this.graph = graph.getName();
    version = graph.getVersion();
    progress = new Progress(terminal, "Updating " + this.graph);
  }

  void acknowledged(UpdateRequest batch, UpdateResponse response) {
    version = Math.max(version, response.getVersion());
    if (response.getRepeated()) {
      repeats++;
    } else {
      batches++;
      changes += batch.getChangesCount();
    }
    if (json) {
      progress.close();
      print(response);
    } else {
      progress.update(0, 0, counted(changes, "change", "changes"));
    }
  }

  void note(String message) {
    progress.close();
    terminal.note(message);
  }

  /** Wipes the progress line, and says what has been applied. */
  String end() {
    progress.close();
    String skipped =
        repeats == 0 ? "" : ", and skipped " + counted(repeats, "repeat", "repeats") + " by id";
    String applied =
        batches == 0
            ? "nothing"
            : counted(changes, "change", "changes") + " in " + counted(batches, "batch", "batches");
    return "Applied %s%s. %s is at version %d.".formatted(applied, skipped, graph, version);
  }

  void printEnd() throws IOException {
    String applied = end();
    if (!json) {
      terminal.line(Style.BOLD, applied);
    }
  }

  /** A reader that has had enough, as head has, must not stop the changes half way. */
  private void print(UpdateResponse response) {
    if (pipeClosed) {
      return;
    }
    try {
      new JsonLine(terminal).putAll(response).print();
      terminal.flush();
    } catch (IOException e) {
      pipeClosed = Failure.isClosedPipe(e);
      if (!pipeClosed) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
