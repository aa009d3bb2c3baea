package org.s3gnd.bench.serving;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.answers.AnswerFormat;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.QueryBuilder;
import org.s3gnd.client.Records;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.server.EmbeddedServer;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import picocli.CommandLine.Command;

/**
 * {@code bench/run printing}. The command line's own code lists paths of four vertices to a stream
 * that drops them, so a time covers the search, the server's encoding, the client and the format.
 */
@Command(name = "printing", description = "Time what the command line spends on each answer.")
public final class Printing extends Experiment {
  private static final String PATH = "(a) -5- (b) -5- (c) -5- (d)";
  private static final int VERTICES = 5_000;
  private static final int EDGES = 100_000;
  private static final int ROUNDS = 3;

  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private final Terminal nowhere =
      new Terminal(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream(),
          Terminal.Screens.NONE);

  @Override
  protected void run(Path scratch) throws IOException {
    long answers = quick ? 2_000 : 2_000_000;
    Table table = table("printing", "format", "threshold", "µs an answer", "processor µs");
    try (EmbeddedServer server = EmbeddedServer.open(scratch, /* readOnly= */ false)) {
      S3gndClient client = S3gndClient.over(server.channel());
      client.load(Child.GRAPH, List.of(), edges());
      for (AnswerFormat format :
          List.of(AnswerFormat.JSONL, AnswerFormat.CSV, AnswerFormat.TABLE)) {
        for (int threshold : new int[] {0, 2}) {
          Query.Builder query = QueryBuilder.text(PATH).build().toBuilder();
          measure(client, format, query.setThreshold(threshold).setLimit(answers).build(), table);
        }
      }
    }
    table.print();
  }

  private void measure(S3gndClient client, AnswerFormat format, Query query, Table table)
      throws IOException {
    long answers;
    try (var search = client.search(Child.GRAPH, query)) {
      answers = search.summary().getCount();
    }
    SearchRequest settings = SearchRequest.newBuilder().setGraph(Child.GRAPH).setThreads(1).build();
    double millis = Double.POSITIVE_INFINITY;
    long processorNanos = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long processorBefore = system.getProcessCpuTime();
      long began = System.nanoTime();
      format.print(client, settings, List.of(query), nowhere);
      millis = Math.min(millis, Timing.millisSince(began));
      processorNanos = Math.min(processorNanos, system.getProcessCpuTime() - processorBefore);
    }
    table.add(
        Text.word(format),
        query.getThreshold(),
        1e3 * millis / answers,
        processorNanos / 1e3 / answers);
  }

  private List<Edge> edges() {
    Random random = new Random(1);
    int vertices = quick ? VERTICES / 50 : VERTICES;
    List<Edge> edges = new ArrayList<>();
    for (int i = quick ? EDGES / 50 : EDGES; i > 0; i--) {
      String source = "v" + random.nextInt(vertices);
      edges.add(Records.edge(source, "v" + random.nextInt(vertices), 1 + random.nextInt(9)));
    }
    return edges;
  }
}
