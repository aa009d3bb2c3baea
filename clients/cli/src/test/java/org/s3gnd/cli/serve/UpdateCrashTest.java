package org.s3gnd.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.v1.SearchPath;

/** Kills a server that is taking batches and compacting. {@code -Dkills=200} is the full run. */
@Tag("slow")
class UpdateCrashTest {
  private static final int KILLS = Integer.getInteger("kills", 4);
  private static final int WRITERS = 4;
  private static final int MOST_BATCHES = 100_000;
  private static final int VERSIONS_OF_THE_LOAD = 3;
  private static final Sample SAMPLE = Sample.of(300, 1);

  private record Writer(Ledger ledger, AtomicLong acknowledged) {
    void writeUntilKilled(S3gndClient client) {
      Status.Code code =
          Checks.failureOf(
                  () -> {
                    for (int i = 0; i < MOST_BATCHES; i++) {
                      client.update(ledger.batch(acknowledged.get() + 1));
                      acknowledged.incrementAndGet();
                    }
                  })
              .code();
      assertThat(code).isEqualTo(Status.Code.UNAVAILABLE);
    }

    /** Retries the batch that was under way, and says whether it had been applied. */
    boolean checkAndRetry(S3gndClient client) {
      long found = ledger.count(client);
      long next = acknowledged.incrementAndGet();
      assertThat(found).isBetween(next - 1, next);
      assertThat(client.update(ledger.batch(next)).getRepeated()).isEqualTo(found == next);
      return found == next;
    }
  }

  @TempDir Path data;
  private final List<Writer> writers =
      IntStream.range(0, WRITERS)
          .mapToObj(i -> new Writer(new Ledger("g", "w" + i), new AtomicLong()))
          .toList();

  @Test
  void eachAcknowledgedBatchOutlivesAKillAndNoneIsThereInPart() throws Exception {
    Random random = new Random(14);
    ExecutorService threads = Executors.newFixedThreadPool(WRITERS);
    int inCompaction = 0;
    long unacknowledged = 0;
    List<Path> atKill = List.of();
    try {
      for (int round = 0; round <= KILLS; round++) {
        try (ServerProcess server = new Launch().serve(data, "--max-log-size", "8K")) {
          S3gndClient client = server.client();
          if (round == 0) {
            SAMPLE.loadIndexed(client, "g");
          }
          inCompaction += Checks.files(data).containsAll(atKill) ? 0 : 1;
          assertThat(Checks.files(data)).as("files, without leftovers").hasSizeLessThanOrEqualTo(8);
          assertThat(SAMPLE.assertServed(client, "g").getPath())
              .isEqualTo(SearchPath.SEARCH_PATH_TREE);
          unacknowledged += writers.stream().filter(w -> w.checkAndRetry(client)).count();
          assertThat(client.info("g").getVersion()).isEqualTo(VERSIONS_OF_THE_LOAD + batches());
          assertThat(server.log()).doesNotContain("\"error\"", "\"warn\",\"event\":\"message\"");
          if (round < KILLS) {
            killWhileWriting(server, threads, random);
            atKill = Checks.files(data);
          }
        }
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(Checks.files(data))
        .as("a compaction has left its two bases")
        .filteredOn(file -> file.toString().endsWith(".graph"))
        .hasSizeGreaterThanOrEqualTo(2);
    System.out.printf(
        "%d kills, %d of them in a compaction; %d batches, %d of them found unacknowledged%n",
        KILLS, inCompaction, batches(), unacknowledged);
  }

  private void killWhileWriting(ServerProcess server, ExecutorService threads, Random random)
      throws Exception {
    long enough = batches() + 1 + random.nextInt(400);
    List<Future<?>> running =
        writers.stream()
            .<Future<?>>map(w -> threads.submit(() -> w.writeUntilKilled(server.client())))
            .toList();
    Checks.eventually("some batches", () -> batches() >= enough);
    server.kill();
    for (Future<?> writer : running) {
      writer.get();
    }
  }

  private long batches() {
    return writers.stream().mapToLong(writer -> writer.acknowledged.get()).sum();
  }
}
