package org.s3gnd.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.grpc.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.s3gnd.client.S3gndException;
import org.s3gnd.v1.ErrorReason;

public final class Checks {
  private Checks() {}

  /** The patience is for a busy machine: no test here measures speed. */
  public static void eventually(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("time to wait for %s", what).isNegative();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
  }

  static S3gndException failureOf(ThrowingCallable call) {
    Throwable thrown = catchThrowable(call);
    assertThat(thrown).as("the call's failure").isNotNull();
    return thrown instanceof S3gndException known ? known : S3gndException.from(thrown);
  }

  /** Asserts a call's status code, its reason (without the prefix), and parts of its message. */
  public static void refused(
      ThrowingCallable call, Status.Code code, String reason, String... says) {
    S3gndException failure = failureOf(call);
    assertThat(failure.reason())
        .as(failure.getMessage())
        .isEqualTo(ErrorReason.valueOf("ERROR_REASON_" + reason));
    assertThat(failure.code()).isEqualTo(code);
    for (String part : says) {
      assertThat(failure.getMessage()).contains(part);
    }
  }

  /** The stored files of a data directory. */
  public static List<Path> files(Path data) {
    try (Stream<Path> files = Files.list(data.resolve("graphs"))) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The one stored file of a graph that has this extension. */
  public static Path file(Path data, String graph, String extension) {
    List<Path> found =
        files(data).stream()
            .filter(path -> path.getFileName().toString().matches(graph + "(@.*)?\\." + extension))
            .toList();
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  public static void copy(Path data, Path to) throws IOException {
    Path folder = Files.createDirectories(to.resolve("graphs"));
    for (Path file : files(data)) {
      Files.copy(file, folder.resolve(file.getFileName()));
    }
  }
}
