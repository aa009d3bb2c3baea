package org.s3gnd.cli.serve;

import static io.grpc.Status.Code.DATA_LOSS;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.s3gnd.cli.serve.Checks.file;
import static org.s3gnd.cli.serve.Checks.files;
import static org.s3gnd.cli.serve.Checks.refused;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.Changes;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.server.EmbeddedServer;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.UpdateRequest;

@Tag("slow")
class StorageTest {
  private static final Sample SAMPLE = Sample.of(300, 1);
  private static final List<String> KINDS = List.of("manifest", "graph", "model", "index");

  @TempDir Path data;
  @TempDir Path scratch;

  @Test
  void damageToAnyFileIsNamedAndCanBeMendedWhileOtherGraphsServe() throws Exception {
    List<String> names = new ArrayList<>(List.of("sound"));
    KINDS.forEach(kind -> names.addAll(List.of("flipped-" + kind, "cut-" + kind)));
    store(names);
    Random random = new Random(3);
    Map<String, Path> damaged = new HashMap<>();
    for (String name : names.subList(1, names.size())) {
      Path file = file(data, name, name.substring(name.indexOf('-') + 1));
      byte[] bytes = Files.readAllBytes(file);
      int at = random.nextInt(bytes.length);
      bytes[at] ^= 1;
      Files.write(file, name.startsWith("cut") ? Arrays.copyOf(bytes, at) : bytes);
      damaged.put(name, file);
    }
    try (ServerProcess server = new Launch().serve(data)) {
      S3gndClient client = server.client();
      assertThat(SAMPLE.assertServed(client, "sound").getWarningsList()).isEmpty();
      assertThat(client.list()).filteredOn(graph -> graph.getProblemsCount() == 1).hasSize(8);
      for (Map.Entry<String, Path> entry : damaged.entrySet()) {
        assertThat(server.log()).contains(entry.getValue() + " is damaged");
        noticeAndMend(client, entry.getKey(), entry.getValue().toString());
      }
      assertThat(client.list()).allMatch(graph -> graph.getProblemsCount() == 0);
      assertThat(files(data)).hasSize(KINDS.size() * names.size());
    }
  }

  private static void noticeAndMend(S3gndClient client, String name, String file)
      throws IOException {
    if (name.endsWith("manifest") || name.endsWith("graph")) {
      refused(() -> client.count(name, Sample.PATH), DATA_LOSS, "DATA_DAMAGED", file);
      SAMPLE.load(client, name);
    } else {
      SearchSummary fallback = SAMPLE.assertServed(client, name);
      assertThat(fallback.getPath()).isEqualTo(SearchPath.SEARCH_PATH_POSTING_LISTS);
      assertThat(fallback.getWarningsList()).singleElement().asString().contains(file);
    }
    if (name.endsWith("model")) {
      refused(() -> client.index(name), DATA_LOSS, "DATA_DAMAGED", file);
    }
    if (!name.endsWith("index")) {
      Sample.giveModel(client, name);
    }
    client.index(name);
    assertThat(SAMPLE.assertServed(client, name).getPath()).isEqualTo(SearchPath.SEARCH_PATH_TREE);
  }

  @Test
  void aNewerFormatIsRefusedAndLeftUntouched() throws Exception {
    store(List.of("manifest", "graph"));
    for (String kind : List.of("manifest", "graph")) {
      Path file = file(data, kind, kind);
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      bytes.putInt(bytes.limit() - 16, 3);
      CRC32C checksum = new CRC32C();
      checksum.update(bytes.array(), 0, bytes.limit() - 4);
      Files.write(file, bytes.putInt(bytes.limit() - 4, (int) checksum.getValue()).array());
    }
    Checks.copy(data, scratch);
    try (ServerProcess server = new Launch().serve(data)) {
      S3gndClient client = server.client();
      for (String name : List.of("manifest", "graph")) {
        String file = file(data, name, name).toString();
        refused(() -> client.info(name), FAILED_PRECONDITION, "FORMAT_TOO_NEW", file, "version 3");
        refused(() -> SAMPLE.load(client, name), FAILED_PRECONDITION, "FORMAT_TOO_NEW", file);
        refused(() -> client.drop(name), FAILED_PRECONDITION, "FORMAT_TOO_NEW", file);
      }
    }
    assertThat(files(data)).hasSameSizeAs(files(scratch));
    for (Path before : files(scratch)) {
      assertThat(data.resolve(scratch.relativize(before))).hasSameBinaryContentAs(before);
    }
  }

  @Test
  void aFullDiskFailsThatOneOperationAndLosesNothing() throws Exception {
    String mount = "mount -t tmpfs -o size=8m s3gnd \"$0\" && exec \"$@\"";
    Launch.requireWorking("unshare", "-rm", "sh", "-c", mount, data.toString(), "true");
    Launch launch = new Launch().inside("unshare", "-rm", "sh", "-c", mount, data.toString());
    try (ServerProcess server = launch.serve(data)) {
      S3gndClient client = server.client();
      SAMPLE.loadIndexed(client, "g");
      Ledger ledger = new Ledger("g", "w");
      client.update(ledger.batch(1));
      Path disk = Path.of("/proc/" + server.pid() + "/root" + data);
      List<Path> before = files(disk);
      Path ballast = disk.resolve("ballast");
      assertThatIOException().isThrownBy(() -> Files.write(ballast, new byte[8 << 20]));

      Sample other = Sample.of(200, 2);
      refused(() -> other.load(client, "g"), RESOURCE_EXHAUSTED, "STORAGE_FAILED", "No space");
      refused(
          () -> Sample.giveModel(client, "g"), RESOURCE_EXHAUSTED, "STORAGE_FAILED", "No space");
      refused(() -> client.index("g"), RESOURCE_EXHAUSTED, "STORAGE_FAILED", "No space");
      UpdateRequest large =
          ledger.batch(2).toBuilder().addChanges(Changes.addKeywords("x".repeat(100_000))).build();
      refused(() -> client.update(large), RESOURCE_EXHAUSTED, "STORAGE_FAILED", "No space");
      assertThat(ledger.count(client)).isEqualTo(1);
      assertThat(files(disk)).isEqualTo(before);
      SAMPLE.assertServed(client, "g");
      Checks.copy(disk, scratch);

      Files.delete(ballast);
      assertThat(client.update(large).getRepeated()).isFalse();
      assertThat(ledger.count(client)).isEqualTo(2);
      other.load(client, "g");
      other.assertServed(client, "g");
    }
    try (EmbeddedServer reopened = EmbeddedServer.open(scratch, true)) {
      assertThat(SAMPLE.assertServed(S3gndClient.over(reopened.channel()), "g").getPath())
          .isEqualTo(SearchPath.SEARCH_PATH_TREE);
    }
  }

  @Test
  void aSecondProcessIsToldWhoHoldsTheDirectory() throws Exception {
    try (ServerProcess server = new Launch().serve(data)) {
      SAMPLE.load(server.client(), "g");
      for (Launch.Outcome second :
          List.of(
              new Launch().run("drop", "g", "--data", data),
              new Launch().run("serve", "--port", 0, "--data", data))) {
        assertThat(second.exit()).isNotZero();
        assertThat(second.stderr())
            .contains("process " + server.pid(), server.address(), "Use --server")
            .doesNotContain("\tat ");
      }
      SAMPLE.assertServed(server.client(), "g");
    }
  }

  private void store(List<String> names) throws IOException {
    try (EmbeddedServer server = EmbeddedServer.open(data, false)) {
      for (String name : names) {
        SAMPLE.loadIndexed(S3gndClient.over(server.channel()), name);
      }
    }
  }
}
