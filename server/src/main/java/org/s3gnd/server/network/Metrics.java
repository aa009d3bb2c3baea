package org.s3gnd.server.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.grpc.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.rpc.Services;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchSummary;

/**
 * Prometheus metrics at /metrics. No label holds a graph's name or any other text of a caller's.
 */
final class Metrics implements AutoCloseable {
  private static final Duration[] BUCKETS =
      LongStream.of(1, 3, 10, 30, 100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 600_000)
          .mapToObj(tenths -> Duration.ofNanos(tenths * 100_000))
          .toArray(Duration[]::new);

  private record Outcome(String method, Status.Code code) {}

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final Map<Outcome, Timer> calls = new ConcurrentHashMap<>();
  private final Timer treeSearches = timer("s3gnd.search", "path", "tree");
  private final Timer postingSearches = timer("s3gnd.search", "path", "posting_lists");
  private final Counter answers = registry.counter("s3gnd.answers");
  private final ScrapeThreads threads = new ScrapeThreads();
  private final LiveMetrics live;
  private final HttpServer http;

  Metrics(InetSocketAddress address, Services services) throws IOException {
    Catalog catalog = services.catalog();
    Gauge.builder("s3gnd.graphs", () -> catalog.names().size()).register(registry);
    Gauge.builder(
            "s3gnd.graphs.with.problems",
            () -> catalog.list().stream().filter(graph -> graph.getProblemsCount() > 0).count())
        .register(registry);
    services.occupancy().forEach(this::measure);
    live = new LiveMetrics(registry, catalog);
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new FileDescriptorMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
    http = HttpServer.create(address, 0);
    collections.bindTo(registry);
    http.createContext("/metrics", this::scrape);
    http.setExecutor(threads);
    http.start();
  }

  int port() {
    return http.getAddress().getPort();
  }

  void recordCall(String method, Status.Code code, long nanos) {
    calls
        .computeIfAbsent(
            new Outcome(method, code),
            key -> timer("s3gnd.call", "method", key.method(), "code", key.code().name()))
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  void recordSearch(SearchSummary summary) {
    (summary.getPath() == SearchPath.SEARCH_PATH_TREE ? treeSearches : postingSearches)
        .record((long) (summary.getMillis() * 1e6), TimeUnit.NANOSECONDS);
    answers.increment((double) summary.getCount());
  }

  @Override
  public void close() {
    http.stop(0);
    threads.close();
    collections.close();
    registry.close();
  }

  private void measure(String kind, Services.Occupancy occupancy) {
    Gauge.builder("s3gnd.running", occupancy.running()::getAsInt)
        .tag("kind", kind)
        .register(registry);
    Gauge.builder("s3gnd.queued", occupancy.waiting()::getAsInt)
        .tag("kind", kind)
        .register(registry);
  }

  private Timer timer(String name, String... tags) {
    return Timer.builder(name).tags(tags).serviceLevelObjectives(BUCKETS).register(registry);
  }

  private void scrape(HttpExchange exchange) throws IOException {
    try (exchange) {
      live.refresh();
      byte[] body = registry.scrape().getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
