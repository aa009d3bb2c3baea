package org.s3gnd.server.network;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.Limit;
import org.s3gnd.server.catalog.GraphVersion;
import org.s3gnd.server.network.JsonLog.Severity;
import org.s3gnd.server.rpc.Services;
import org.s3gnd.v1.SearchPath;

/** The services on a port, with health and reflection. Closing it drains it. */
public final class NetworkServer implements AutoCloseable {
  private static final int MAX_CALLS_PER_CONNECTION = 256;
  private static final int WINDOW_BYTES = 4 << 20;
  private static final int KEEP_ALIVE_SECONDS = 30;
  private static final int KEEP_ALIVE_TIMEOUT_SECONDS = 20;
  private static final int CLIENT_PING_SECONDS = 5;
  private static final int DRAIN_POLL_MILLIS = 50;

  private final ServerSettings settings;
  private final JsonLog log;
  private final Services services;
  private final @Nullable Metrics metrics;
  private final CallMonitor monitor;
  private final HealthStatusManager health = new HealthStatusManager();
  private final Server server;

  private NetworkServer(
      ServerSettings settings, JsonLog log, Services services, @Nullable Metrics metrics) {
    this.settings = settings;
    this.log = log;
    this.services = services;
    this.metrics = metrics;
    monitor = new CallMonitor(log, metrics, settings.slowQuery());

    NettyServerBuilder builder =
        settings
            .listener()
            .serverBuilder()
            .maxInboundMessageSize(settings.limits().getInt(Limit.MESSAGE_SIZE))
            // A window that tunes itself costs a ping and its answer for each small request.
            .flowControlWindow(WINDOW_BYTES)
            .maxConcurrentCallsPerConnection(MAX_CALLS_PER_CONNECTION)
            .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .keepAliveTimeout(KEEP_ALIVE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
            .permitKeepAliveTime(CLIENT_PING_SECONDS, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .addService(ErrorSchemas.importedBy(health.getHealthService().bindService()))
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(reflectionForOlderTools())
            // The last interceptor runs first, so refused calls are counted too.
            .intercept(settings.listener().tokens())
            .intercept(monitor);
    services.addTo(builder, /* overNetwork= */ true);
    server = builder.build();
    setHealth(ServingStatus.NOT_SERVING);
  }

  /** Takes the data directory and listens. Health says NOT_SERVING until {@link #openGraphs}. */
  public static NetworkServer start(ServerSettings settings, JsonLog log) {
    if (settings.readOnly() && !Files.isDirectory(settings.data())) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "There is no data directory at " + settings.data() + ". Restore a snapshot there first.");
    }
    Services services =
        new Services(settings.data(), settings.readOnly(), settings.limits(), settings.device());
    Metrics metrics = null;
    try {
      metrics = startMetrics(settings.metricsAddress(), services);
      NetworkServer server = new NetworkServer(settings, log, services, metrics);
      server.listen();
      return server;
    } catch (RuntimeException e) {
      if (metrics != null) {
        metrics.close();
      }
      services.close();
      throw e;
    }
  }

  /** Such as {@code 127.0.0.1:50051}. */
  public String address() {
    return text(settings.listener().address(), server.getPort());
  }

  /** Opens every graph, logs those that cannot answer, and then reports the server ready. */
  public void openGraphs(BooleanSupplier stopping) {
    for (String name : services.catalog().names()) {
      if (stopping.getAsBoolean()) {
        return;
      }
      try (GraphVersion version = services.catalog().acquire(name)) {
        for (String warning : version.route(SearchPath.SEARCH_PATH_UNSPECIFIED).warnings()) {
          log.write(Severity.WARN, "index_unusable", Map.of("graph", name, "message", warning));
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        log.write(
            Severity.ERROR,
            "graph_unusable",
            Map.of("graph", name, "message", String.valueOf(e.getMessage())));
      }
    }
    setHealth(ServingStatus.SERVING);
    log.write(
        Severity.INFO,
        "ready",
        Map.of(
            "address", address(),
            "data", settings.data().toAbsolutePath().normalize(),
            "graphs", services.catalog().names().size(),
            "read_only", settings.readOnly()));
  }

  /** Refuses new calls, gives running ones the drain time, cancels the rest, and frees the data. */
  @Override
  public void close() {
    health.enterTerminalState();
    server.shutdown();
    services.drain();
    log.write(Severity.INFO, "draining", Map.of("calls", monitor.activeCalls()));
    long deadline = System.nanoTime() + settings.drainTime().toNanos();
    try {
      // Watches never end by themselves, so they are not waited for. Their clients resume.
      while (!server.awaitTermination(DRAIN_POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - deadline > 0) {
          break;
        }
        if (monitor.activeCalls() == 0) {
          // The last answers may still be on their way.
          server.awaitTermination(1, TimeUnit.SECONDS);
          break;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    int cut = monitor.activeCalls();
    server.shutdownNow();
    services.close();
    if (metrics != null) {
      metrics.close();
    }
    log.write(Severity.INFO, "stopped", Map.of("calls_cancelled", cut));
  }

  private void listen() {
    try {
      server.start();
    } catch (IOException e) {
      throw cannotListen(settings.listener().address(), "--host or --port", e);
    }
    services.catalog().announceServer(address());
    InetSocketAddress metricsAddress = settings.metricsAddress();
    if (metrics != null && metricsAddress != null) {
      log.write(Severity.INFO, "metrics", Map.of("address", text(metricsAddress, metrics.port())));
    }
    if (settings.listener().isClearTextBeyondLoopback()) {
      log.write(
          Severity.WARN,
          "no_tls",
          Map.of("message", "Tokens and data cross the network in the clear. Give --tls-cert."));
    }
  }

  private void setHealth(ServingStatus status) {
    for (ServerServiceDefinition service : server.getServices()) {
      health.setStatus(service.getServiceDescriptor().getName(), status);
    }
    health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
  }

  private static @Nullable Metrics startMetrics(
      @Nullable InetSocketAddress address, Services services) {
    if (address == null) {
      return null;
    }
    try {
      return new Metrics(address, services);
    } catch (IOException e) {
      throw cannotListen(address, "--metrics-host or --metrics-port", e);
    }
  }

  @SuppressWarnings("deprecation") // v1alpha is all that many clients speak.
  private static BindableService reflectionForOlderTools() {
    return io.grpc.protobuf.services.ProtoReflectionService.newInstance();
  }

  private static String text(InetSocketAddress address, int port) {
    String host =
        address.isUnresolved()
            ? address.getHostString()
            : InetAddresses.toAddrString(address.getAddress());
    return HostAndPort.fromParts(host, port).toString();
  }

  private static EngineException cannotListen(
      InetSocketAddress address, String flag, IOException cause) {
    return new EngineException(
        Reason.CONFLICT,
        "Cannot listen on %s: %s. Choose another %s."
            .formatted(
                text(address, address.getPort()),
                Throwables.getRootCause(cause).getMessage(),
                flag),
        cause);
  }
}
