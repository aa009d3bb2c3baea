package org.s3gnd.cli.serve;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.SearchPath;

@Tag("slow")
class CrashTest {
  private static final int KILLS = 50;
  private static final List<Sample> SAMPLES = List.of(Sample.of(200, 1), Sample.of(300, 2));

  private enum Change {
    LOAD,
    TRAIN,
    INDEX,
    DROP
  }

  /** What the name "g" stands for. Its files are the manifest, graph, model and index, or fewer. */
  private record State(long version, long vertices, int files) {
    static final State ABSENT = new State(0, 0, 0);

    static State of(S3gndClient client) {
      List<GraphInfo> graphs = client.list();
      if (graphs.isEmpty()) {
        return ABSENT;
      }
      GraphInfo info = graphs.get(0);
      assertThat(info.getProblemsList()).isEmpty();
      int files = info.hasIndex() ? 4 : info.hasModel() ? 3 : 2;
      return new State(info.getVersion(), info.getVertexCount(), files);
    }

    Sample sample() {
      return SAMPLES.get(vertices == 200 ? 0 : 1);
    }

    Sample otherSample() {
      return SAMPLES.get(vertices == 200 ? 1 : 0);
    }

    State after(Change change) {
      return switch (change) {
        case LOAD -> new State(version + 1, otherSample().vertices().size(), 2);
        case TRAIN -> new State(version + 1, vertices, 3);
        case INDEX -> new State(version + 1, vertices, 4);
        case DROP -> ABSENT;
      };
    }
  }

  @TempDir Path data;

  @Test
  void aRestartedServerGivesTheSameAnswersThroughTheTreeWithoutPyTorch(@TempDir Path scratch)
      throws Exception {
    Sample sample = SAMPLES.get(0);
    GraphInfo stored;
    try (ServerProcess server = new Launch().serve(data)) {
      sample.load(server.client(), "Team.v1");
      server.client().train("Team.v1", Sample.BRIEFLY, progress -> {});
      stored = server.client().index("Team.v1").getGraph();
      sample.assertServed(server.client(), "Team.v1");
    }
    Path classes = scratch.resolve("classes");
    String logClasses = "-Xlog:class+load:file=" + classes + "::filecount=0";
    try (ServerProcess server = new Launch().jvmFlags("-Xmx256m", logClasses).serve(data)) {
      assertThat(server.client().list()).containsExactly(stored);
      assertThat(sample.assertServed(server.client(), "Team.v1").getPath())
          .isEqualTo(SearchPath.SEARCH_PATH_TREE);
    }
    assertThat(classes)
        .content()
        .contains(" ai.onnxruntime.OrtSession ", " org.mapdb.StoreDirect ")
        .doesNotContain(" ai.djl.");

    Launch embedded = new Launch().jvmFlags("-Xmx256m", logClasses);
    assertThat(embedded.run("query", "Team.v1", Sample.PATH.getText(), "--data", data).exit())
        .isZero();
    assertThat(classes)
        .content()
        .contains(" ai.onnxruntime.OrtSession ")
        .doesNotContain(" ai.djl.", ".io.netty.", " io.micrometer.");
  }

  @Test
  void eachOfFiftyKillsLeavesTheOldVersionOrTheNewOneAndNoLeftovers() throws Exception {
    Random random = new Random(6);
    List<State> allowed = List.of(State.ABSENT);
    int killsThatLeftFiles = 0;
    int filesAtKill = 0;
    for (int round = 0; round <= KILLS; round++) {
      try (ServerProcess server = new Launch().serve(data)) {
        S3gndClient client = server.client();
        State found = State.of(client);
        assertThat(found).as("after kill %d", round).isIn(allowed);
        assertThat(Checks.files(data)).hasSize(found.files());
        killsThatLeftFiles += filesAtKill > found.files() ? 1 : 0;
        if (found.files() > 0) {
          assertThat(found.sample().assertServed(client, "g").getPath())
              .isEqualTo(
                  found.files() == 4
                      ? SearchPath.SEARCH_PATH_TREE
                      : SearchPath.SEARCH_PATH_POSTING_LISTS);
        }
        if (round < KILLS) {
          allowed = killDuring(changeOf(round), server, random);
          filesAtKill = Checks.files(data).size();
        }
      }
    }
    assertThat(killsThatLeftFiles).as("kills that struck in mid-write").isGreaterThan(KILLS / 5);
  }

  /** Few trainings, since each server must first start PyTorch. */
  private static Change changeOf(int round) {
    return round % 10 == 2
        ? Change.TRAIN
        : List.of(Change.LOAD, Change.INDEX, Change.LOAD, Change.INDEX, Change.DROP).get(round % 5);
  }

  /** Returns the states that a restart may find. */
  private List<State> killDuring(Change change, ServerProcess server, Random random)
      throws IOException, InterruptedException {
    S3gndClient client = server.client();
    if (State.of(client).files() == 0) {
      SAMPLES.get(0).load(client, "g");
    }
    if (change == Change.INDEX && State.of(client).files() == 2) {
      Sample.giveModel(client, "g");
    }
    State before = State.of(client);
    CompletableFuture<Void> call;
    try (WatchService watcher = data.getFileSystem().newWatchService()) {
      data.resolve("graphs").register(watcher, ENTRY_CREATE, ENTRY_DELETE);
      call = CompletableFuture.runAsync(() -> apply(change, client, before));
      // A moment on the clock alone would nearly always miss the few milliseconds that matter, so
      // it is counted from the nth file that appears or goes. A change makes about five such steps.
      int steps = random.nextInt(change == Change.DROP ? 3 : 6);
      while (steps > 0 && !call.isDone()) {
        WatchKey key = watcher.poll(1, TimeUnit.MILLISECONDS);
        if (key != null) {
          steps -= key.pollEvents().size();
          key.reset();
        }
      }
      LockSupport.parkNanos(random.nextInt(1 << (16 + random.nextInt(8))));
      server.kill();
    }
    Throwable failure = call.handle((done, thrown) -> thrown).join();
    if (failure == null) {
      return List.of(before.after(change));
    }
    assertThat(Status.fromThrowable(failure).getCode()).isEqualTo(Status.Code.UNAVAILABLE);
    return List.of(before, before.after(change));
  }

  private static void apply(Change change, S3gndClient client, State before) {
    switch (change) {
      case LOAD -> before.otherSample().load(client, "g");
      case TRAIN -> client.train("g", Sample.BRIEFLY, progress -> {});
      case INDEX -> client.index("g");
      case DROP -> client.drop("g");
    }
  }
}
