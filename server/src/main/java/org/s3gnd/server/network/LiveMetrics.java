package org.s3gnd.server.network;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.s3gnd.server.catalog.Activity;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.catalog.Subscription;

/** The metrics of logs, compactions and watches. */
final class LiveMetrics {
  private final MeterRegistry registry;
  private final Activity activity;
  private final MultiGauge lagVersions;
  private final MultiGauge lagSeconds;

  LiveMetrics(MeterRegistry registry, Catalog catalog) {
    this.registry = registry;
    activity = catalog.activity();
    counter("s3gnd.update.batches", activity.batches);
    counter("s3gnd.update.changes", activity.changes);
    Gauge.builder("s3gnd.update.queued.bytes", activity.queuedBytes::get).register(registry);
    Gauge.builder("s3gnd.log.bytes", catalog::logBytes).register(registry);
    timer("s3gnd.log.sync", activity.syncs, activity.syncNanos);
    counter("s3gnd.log.failures", activity.syncFailures);
    timer("s3gnd.compaction", activity.compactions, activity.compactionNanos);
    counter("s3gnd.compaction.failures", activity.compactionFailures);
    Gauge.builder("s3gnd.compactions.running", activity.compactionsRunning::get).register(registry);
    Gauge.builder("s3gnd.watches", activity.subscriptions::size).register(registry);
    lagVersions = MultiGauge.builder("s3gnd.watch.lag.versions").register(registry);
    lagSeconds = MultiGauge.builder("s3gnd.watch.lag.seconds").register(registry);
  }

  /** Gives each open watch its series, and removes those of the closed. */
  synchronized void refresh() {
    refresh(lagVersions, Subscription::lagVersions);
    refresh(lagSeconds, Subscription::lagSeconds);
  }

  private void refresh(MultiGauge gauge, ToDoubleFunction<Subscription> lag) {
    gauge.register(
        activity.subscriptions.stream()
            .map(
                watch -> MultiGauge.Row.of(Tags.of("watch", Long.toString(watch.id())), watch, lag))
            .toList());
  }

  private void counter(String name, AtomicLong count) {
    FunctionCounter.builder(name, count, AtomicLong::doubleValue).register(registry);
  }

  private void timer(String name, AtomicLong count, AtomicLong nanos) {
    FunctionTimer.builder(
            name, count, AtomicLong::get, unused -> nanos.doubleValue(), TimeUnit.NANOSECONDS)
        .register(registry);
  }
}
