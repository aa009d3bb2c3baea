package org.s3gnd.cli.serve;

import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.terminal.DurationConverter;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.S3gndException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code s3gnd health}. Its exit codes are the two that a container's health check may have. */
@Command(
    name = "health",
    description = {
      "Exit with 0 if a server is ready to answer, else with 1.",
      "Without --server, it asks 127.0.0.1 at S3GND_PORT or 50051."
    },
    footer = {"", "Example:", "  s3gnd health --server localhost:50051"})
public final class HealthCommand implements Callable<Integer> {
  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      defaultValue = "5s",
      converter = DurationConverter.class,
      description = "How long to wait for the answer (default: ${DEFAULT-VALUE}).")
  private Duration timeout;

  @Mixin private ConnectionOptions connection;

  private final Terminal terminal;

  public HealthCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (Connection open = connection.openRemote()) {
      ServingStatus status =
          HealthGrpc.newBlockingStub(open.client().channel())
              .withDeadlineAfter(timeout.toNanos(), TimeUnit.NANOSECONDS)
              .check(HealthCheckRequest.getDefaultInstance())
              .getStatus();
      terminal.write(status + "\n");
      terminal.flush();
      return status == ServingStatus.SERVING ? 0 : 1;
    } catch (StatusRuntimeException e) {
      terminal.error("The server does not answer: " + S3gndException.from(e).getMessage());
      return 1;
    }
  }
}
