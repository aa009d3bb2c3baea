package org.s3gnd.cli.graphs;

import static org.s3gnd.cli.terminal.Text.brief;
import static org.s3gnd.cli.terminal.Text.percent;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.cli.reports.LoadFacts;
import org.s3gnd.cli.reports.Reports;
import org.s3gnd.cli.terminal.Progress;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.GraphFile;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.IndexReport;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.TrainOptions;
import org.s3gnd.v1.TrainProgress;
import org.s3gnd.v1.TrainReport;

/** The long steps from files to an index. Each shows its progress, then prints its report. */
public record Pipeline(S3gndClient client, Terminal terminal, Reports reports) {

  /**
   * Loads files, and gives the graph as the server describes it.
   *
   * @param bytes their size in all, or 0 where that is not known
   */
  public GraphInfo load(LoadHeader header, List<GraphFile> files, long bytes) throws IOException {
    LoadGraphResponse loaded;
    try (Progress progress = new Progress(terminal, "Loading")) {
      Upload upload = new Upload(progress, bytes);
      List<GraphFile> watched = new ArrayList<>();
      for (GraphFile file : files) {
        watched.add(
            new GraphFile(file.name(), file.role(), () -> upload.watch(file.content().open())));
      }
      loaded = client.load(header, watched);
    }
    if (header.getDryRun() && reports.format() == Reports.Format.TABLE) {
      LoadFacts.printDryRun(terminal, loaded, header.getOptions());
    } else {
      reports.loaded(loaded, header.getOptions());
    }
    loaded.getReport().getWarningsList().forEach(terminal::warning);
    return loaded.getGraph();
  }

  public void train(String graph, TrainOptions options) throws IOException {
    TrainReport report;
    try (Progress progress = new Progress(terminal, "Training")) {
      report =
          client.train(
              graph, options, at -> progress.update(at.getEpoch(), at.getMaxEpochs(), state(at)));
    }
    reports.trained(report);
  }

  public void index(String graph, Device device) throws IOException {
    IndexReport report;
    try (Progress progress = new Progress(terminal, "Indexing")) {
      report =
          client.index(
              graph, device, at -> progress.update(at.getDone(), at.getTotal(), at.getStage()));
    }
    reports.indexed(report);
  }

  private static String state(TrainProgress at) {
    return "loss %s, false positives %s (from %s)"
        .formatted(
            brief(at.getLoss()),
            percent(at.getFalsePositiveRate()),
            percent(at.getUntrainedFalsePositiveRate()));
  }

  /** Counts the bytes read from a load's files. */
  private static final class Upload {
    private final Progress progress;
    private final long total;
    private long sent;

    Upload(Progress progress, long total) {
      this.progress = progress;
      this.total = total;
    }

    InputStream watch(InputStream file) {
      return new FilterInputStream(file) {
        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          int read = super.read(buffer, offset, length);
          sent += Math.max(read, 0);
          progress.update(sent, total, Text.bytes(sent));
          return read;
        }
      };
    }
  }
}
