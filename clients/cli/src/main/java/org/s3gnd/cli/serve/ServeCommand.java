package org.s3gnd.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.terminal.DurationConverter;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.server.network.JsonLog;
import org.s3gnd.server.network.NetworkServer;
import org.s3gnd.server.network.ServerSettings;
import org.s3gnd.v1.Device;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code s3gnd serve}. */
@Command(
    name = "serve",
    description = "Serve a data directory over gRPC, until SIGTERM or Ctrl-C.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer = {
      "",
      "Each flag has a variable: --max-top-k is S3GND_MAX_TOP_K.",
      "",
      "Examples:",
      "  s3gnd serve --data graphs --metrics-port 9090",
      "  s3gnd serve --host 0.0.0.0 --write-token-file token \\",
      "    --tls-cert server.pem --tls-key server.key"
    })
public final class ServeCommand implements Callable<Integer> {
  private enum DeviceName {
    AUTO,
    CPU,
    CUDA
  }

  private @Nullable CommandSpec command;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "s3gnd-data",
      description = "The data directory (default: ${DEFAULT-VALUE}).")
  private Path data;

  @Option(
      names = "--read-only",
      fallbackValue = EnvironmentDefaults.SWITCHED_ON,
      description = "Refuse every change. Read-only servers may share a directory.")
  private boolean readOnly;

  @Option(
      names = "--device",
      paramLabel = "auto|cpu|cuda",
      defaultValue = "auto",
      description = "Where models run and train (default: ${DEFAULT-VALUE}).")
  private DeviceName device;

  @Mixin private ListenerOptions listener;

  @Option(
      names = "--metrics-port",
      paramLabel = "N",
      description = "Serve Prometheus metrics at /metrics on this port.")
  private @Nullable Integer metricsPort;

  @Option(
      names = "--metrics-host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "Their address. They need no token (default: ${DEFAULT-VALUE}).")
  private String metricsHost;

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      defaultValue = "info",
      description = "debug, info, warn or error (default: ${DEFAULT-VALUE}).")
  private JsonLog.Severity logLevel;

  @Option(
      names = "--slow-query",
      paramLabel = "TIME",
      defaultValue = "1s",
      converter = DurationConverter.class,
      description = "Log each search that takes this long (default: ${DEFAULT-VALUE}).")
  private Duration slowQuery;

  @Option(
      names = "--drain-time",
      paramLabel = "TIME",
      defaultValue = "20s",
      converter = DurationConverter.class,
      description = "How long running calls get when stopping (default: ${DEFAULT-VALUE}).")
  private Duration drainTime;

  private final Terminal terminal;

  public ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Spec
  void addLimits(CommandSpec spec) {
    command = spec;
    LimitOptions.addTo(spec);
  }

  @Override
  public Integer call() throws IOException, ReflectiveOperationException {
    ServerSettings settings =
        new ServerSettings(
            data,
            readOnly,
            Device.valueOf("DEVICE_" + device),
            LimitOptions.parsed(Objects.requireNonNull(command)),
            listener.listener(),
            metricsPort == null ? null : ListenerOptions.address(metricsHost, metricsPort),
            slowQuery,
            drainTime);
    JsonLog log = new JsonLog(terminal.err(), logLevel);
    log.captureLibraries();
    CompletableFuture<@Nullable Void> stop = new CompletableFuture<>();
    StopSignals.handle("TERM", () -> stop.complete(null));
    StopSignals.handle(
        "INT",
        () -> {
          // A second Ctrl-C means now. Nothing stored depends on an orderly end.
          if (!stop.complete(null)) {
            Runtime.getRuntime().halt(1);
          }
        });
    try (NetworkServer server = NetworkServer.start(settings, log)) {
      server.openGraphs(stop::isDone);
      if (!stop.isDone()) {
        terminal.write("listening on " + server.address() + "\n");
        terminal.flush();
      }
      stop.join();
    }
    return 0;
  }
}
