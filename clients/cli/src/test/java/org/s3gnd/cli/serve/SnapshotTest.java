package org.s3gnd.cli.serve;

import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.s3gnd.cli.serve.Checks.refused;

import com.google.common.net.HostAndPort;
import io.grpc.EquivalentAddressGroup;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.NameResolverRegistry;
import io.grpc.StatusOr;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.server.EmbeddedServer;
import org.s3gnd.server.store.SnapshotArchive;
import org.s3gnd.v1.SearchPath;

@Tag("slow")
class SnapshotTest {
  private static final List<Sample> SAMPLES = List.of(Sample.of(200, 1), Sample.of(300, 2));
  private static final String SEARCHES = "s3gnd_search_seconds_count";

  @TempDir static Path folder;
  private static Path archive;
  private static Path restored;

  /** Takes the snapshot while one of the graphs is loaded over and over. */
  @BeforeAll
  static void snapshotAndRestore() throws Exception {
    archive = folder.resolve("backup.zip");
    restored = folder.resolve("restored");
    try (ServerProcess server = new Launch().serve(folder.resolve("live"))) {
      SAMPLES.get(0).loadIndexed(server.client(), "Steady");
      SAMPLES.get(0).load(server.client(), "busy");
      AtomicBoolean taken = new AtomicBoolean();
      CompletableFuture<Void> reloads =
          CompletableFuture.runAsync(
              () -> {
                for (int i = 1; i < 10_000 && !taken.get(); i++) {
                  SAMPLES.get(i % 2).load(server.client(), "busy");
                }
              });
      Launch.Outcome outcome = new Launch().run("snapshot", archive, "--server", server.address());
      taken.set(true);
      reloads.join();
      assertThat(outcome.exit()).as(outcome.stderr()).isZero();
    }
    Launch.Outcome outcome = new Launch().run("restore", archive, "--data", restored);
    assertThat(outcome.exit()).as(outcome.stderr()).isZero();
  }

  @Test
  void aSnapshotTakenWhileServingHoldsEachGraphWhole() {
    try (EmbeddedServer server = EmbeddedServer.open(restored, true)) {
      S3gndClient client = S3gndClient.over(server.channel());
      assertThat(SAMPLES.get(0).assertServed(client, "Steady").getPath())
          .isEqualTo(SearchPath.SEARCH_PATH_TREE);
      SAMPLES.get((int) (client.info("busy").getVersion() - 1) % 2).assertServed(client, "busy");
    }
  }

  @Test
  void aRestoreNeverOverwritesGraphsAndTakesNothingFromADamagedArchive(@TempDir Path scratch)
      throws Exception {
    assertThatThrownBy(() -> SnapshotArchive.restore(archive, restored))
        .hasMessageContaining("already holds graphs");
    byte[] whole = Files.readAllBytes(archive);
    byte[] flipped = whole.clone();
    flipped[200] ^= 1;
    Path target = scratch.resolve("data");
    for (byte[] bytes : List.of(Arrays.copyOf(whole, whole.length - 100), flipped)) {
      Path damaged = Files.write(scratch.resolve("damaged.zip"), bytes);
      assertThatThrownBy(() -> SnapshotArchive.restore(damaged, target))
          .hasMessageContaining("damaged.zip is not a whole snapshot");
    }
    assertThat(Checks.files(target)).isEmpty();
    Path notes = Files.writeString(target.resolve("graphs/notes.txt"), "mine");
    assertThatThrownBy(() -> SnapshotArchive.restore(archive, target))
        .hasMessageContaining("graphs holds other files");
    Files.delete(notes);
    assertThat(SnapshotArchive.restore(archive, target)).containsExactly("Steady", "busy");
  }

  @Test
  void aRoundRobinClientLosesNoAnswerWhenOneOfTwoReplicasIsKilled() throws Exception {
    Sample sample = SAMPLES.get(0);
    Launch toldTwice = new Launch().environment("S3GND_READ_ONLY", "true");
    try (ServerProcess first = toldTwice.serve(restored, "--read-only", "--metrics-port", 0);
        ServerProcess second = new Launch().serve(restored, "--read-only", "--metrics-port", 0)) {
      refused(() -> first.client().drop("Steady"), FAILED_PRECONDITION, "READ_ONLY");
      refused(() -> first.client().train("Steady"), FAILED_PRECONDITION, "READ_ONLY");
      refused(() -> sample.load(first.client(), "new"), FAILED_PRECONDITION, "READ_ONLY");
      assertThatThrownBy(() -> EmbeddedServer.open(restored, false))
          .hasMessageContaining("read-only server");

      Replicas replicas = new Replicas(List.of(first, second));
      NameResolverRegistry.getDefaultRegistry().register(replicas);
      ManagedChannel channel =
          ManagedChannelBuilder.forTarget("replicas:///s3gnd")
              .defaultLoadBalancingPolicy("round_robin")
              .usePlaintext()
              .build();
      try {
        S3gndClient client = S3gndClient.over(channel);
        Checks.eventually(
            "both replicas to answer",
            () -> {
              sample.assertServed(client, "Steady");
              return first.metric(SEARCHES) >= 5 && second.metric(SEARCHES) >= 5;
            });
        double before = second.metric(SEARCHES);
        first.kill();
        for (int i = 0; i < 20; i++) {
          sample.assertServed(client, "Steady");
        }
        Checks.eventually("the survivor's count", () -> second.metric(SEARCHES) >= before + 20);
      } finally {
        channel.shutdownNow();
        NameResolverRegistry.getDefaultRegistry().deregister(replicas);
      }
    }
  }

  /** Resolves one name to several servers, as the DNS name of a headless service does. */
  private static final class Replicas extends NameResolverProvider {
    private final List<EquivalentAddressGroup> addresses;

    Replicas(List<ServerProcess> servers) {
      addresses =
          servers.stream()
              .map(server -> HostAndPort.fromString(server.address()).getPort())
              .map(port -> new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
              .map(EquivalentAddressGroup::new)
              .toList();
    }

    @Override
    public NameResolver newNameResolver(URI target, NameResolver.Args args) {
      return new NameResolver() {
        @Override
        public String getServiceAuthority() {
          return "s3gnd";
        }

        @Override
        public void start(Listener2 listener) {
          listener.onResult(
              ResolutionResult.newBuilder()
                  .setAddressesOrError(StatusOr.fromValue(addresses))
                  .build());
        }

        @Override
        public void shutdown() {}
      };
    }

    @Override
    public String getDefaultScheme() {
      return "replicas";
    }

    @Override
    protected boolean isAvailable() {
      return true;
    }

    @Override
    protected int priority() {
      return 0;
    }
  }
}
