package org.s3gnd.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

class LogTest {
  @TempDir Path root;

  /** The log as a manifest lists it at first, and after batch 1, and after batches 2 and 3. */
  private final List<StoredFile> lengths = new ArrayList<>();

  private Path path;
  private byte[] crashed;

  @BeforeEach
  void write() throws IOException {
    try (DataDirectory directory = DataDirectory.open(root, false);
        Log log = Log.create(directory, "g")) {
      lengths.add(log.file());
      log.append(List.of(batch(1)));
      lengths.add(log.file());
      log.append(List.of(batch(2), batch(3)));
      lengths.add(log.file());
      path = log.file().path();
      crashed = Files.readAllBytes(path);
    }
  }

  @Test
  void aTornLastRecordIsLeftOutWholeAndTheLogGoesOn() throws IOException {
    int last = (int) lengths.get(1).length();
    for (int at = last; at < crashed.length; at++) {
      byte[] cut = Arrays.copyOf(crashed, at);
      byte[] holed = crashed.clone();
      holed[at] ^= 1;
      for (byte[] torn : List.of(cut, Arrays.copyOf(cut, crashed.length + 100), holed)) {
        Files.write(path, torn);
        assertThat(recovered()).containsExactly(batch(1));
      }
    }
    try (Log log = Log.open(LogReader.recover(lengths.get(0), batch -> {}))) {
      assertThat(path).hasSize(last);
      log.append(List.of(batch(4)));
    }
    assertThat(recovered()).containsExactly(batch(1), batch(4));
  }

  @Test
  void aFlippedBitBeforeTheLastRecordIsDamageAndAfterACleanStopInItToo() throws IOException {
    byte[] closed = Files.readAllBytes(path);
    for (int at = 0; at < crashed.length; at++) {
      byte[] flipped = (at < lengths.get(1).length() ? crashed : closed).clone();
      flipped[at] ^= (byte) (1 << at % Byte.SIZE);
      Files.write(path, flipped);
      assertDamaged(lengths.get(0));
    }
  }

  @Test
  void aLogThatIsMissingOrShorterThanItsManifestSaysIsDamaged() throws IOException {
    Files.write(path, Arrays.copyOf(crashed, (int) lengths.get(1).length()));
    assertDamaged(lengths.get(2));
    Files.write(path, Arrays.copyOf(Files.readAllBytes(path), crashed.length));
    assertDamaged(lengths.get(2));
    Files.delete(path);
    assertDamaged(lengths.get(0));
  }

  @Test
  void theZerosAheadOfABusyLogAreNoRecord() throws IOException {
    try (Log log = Log.open(lengths.get(2))) {
      LongStream.rangeClosed(4, 110).forEach(version -> log.append(List.of(batch(version))));
      assertThat(Files.size(path)).isGreaterThan(log.file().length());
      assertThat(recovered()).hasSize(110);
    }
  }

  @Test
  void aBatchWhoseSyncFailedIsRefusedAndTakenBack() throws IOException {
    AtomicInteger failing = new AtomicInteger();
    Log.Sync disk =
        file -> {
          if (failing.getAndDecrement() > 0) {
            throw new IOException("Input/output error");
          }
        };
    try (Log log = new Log(lengths.get(2), disk)) {
      for (int failures : new int[] {1, 2}) {
        failing.set(failures);
        assertThatExceptionOfType(EngineException.class)
            .isThrownBy(() -> log.append(List.of(batch(8), batch(9))))
            .withMessageContaining(path.toString())
            .withMessageContaining(failures == 1 ? "Nothing stored was changed" : "a crash now")
            .matches(e -> e.reason() == Reason.STORAGE_FAILED);
        assertThat(recovered()).hasSize(3);
      }
      log.append(List.of(batch(4)));
      assertThat(recovered()).containsExactly(batch(1), batch(2), batch(3), batch(4));
    }
  }

  private List<LoggedBatch> recovered() {
    List<LoggedBatch> batches = new ArrayList<>();
    LogReader.recover(lengths.get(0), batches::add);
    return batches;
  }

  private void assertDamaged(StoredFile listed) {
    assertThatExceptionOfType(EngineException.class)
        .isThrownBy(() -> LogReader.recover(listed, batch -> {}))
        .withMessageContaining(path + " is damaged")
        .matches(e -> e.reason() == Reason.DATA_DAMAGED);
  }

  private static LoggedBatch batch(long version) {
    return new LoggedBatch(
        version,
        7,
        new LoggedBatch.Counts(1, 2, 3, 4, 5),
        "é" + version,
        ByteString.copyFromUtf8("changes"));
  }
}
