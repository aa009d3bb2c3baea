package org.s3gnd.server.rpc;

import io.grpc.ServerBuilder;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.watch.Watches;
import org.s3gnd.v1.Device;

/** The contract's services over one data directory, whatever the transport. */
public final class Services implements AutoCloseable {
  private static final int LOOKUPS = 16;
  private static final int QUEUED_LOOKUPS = 256;
  private static final int STOP_SECONDS = 5;

  /** How many calls of one kind are running, and how many waiting. */
  public record Occupancy(IntSupplier running, IntSupplier waiting) {}

  private final Catalog catalog;
  private final Limits limits;
  private final Device device;

  /** The gates bound its threads. It reuses the one that ran last, whose caches are warm. */
  private final ExecutorService threads = Executors.newCachedThreadPool(Services::worker);

  private final Gate searches;
  private final Gate jobs;
  private final Gate trainings;
  private final UpdateEndpoint updates;
  private final Watches watches;

  public Services(Path data, boolean readOnly, Limits limits, Device device) {
    this.catalog = Catalog.open(data, readOnly, limits, device);
    this.limits = limits;
    this.device = device;
    updates = new UpdateEndpoint(catalog, limits);
    watches = new Watches(catalog, limits, threads);
    searches = gate("searches", Limit.SEARCHES, Limit.QUEUED_SEARCHES);
    jobs = gate("jobs", Limit.JOBS, Limit.QUEUED_JOBS);
    // PyTorch records one set of gradients at a time.
    trainings =
        new Gate(
            threads,
            1,
            limits.getInt(Limit.QUEUED_JOBS),
            () ->
                "a training is running, and those waiting are at their limit of "
                    + limits.describe(Limit.QUEUED_JOBS));
  }

  public Catalog catalog() {
    return catalog;
  }

  /** The occupancy of each kind of work, by its name. */
  public Map<String, Occupancy> occupancy() {
    return Map.of(
        "search", occupancy(searches), "job", occupancy(jobs), "training", occupancy(trainings));
  }

  /** No handler blocks, so they run on the transport's thread and a call changes thread once. */
  public void addTo(ServerBuilder<?> server, boolean overNetwork) {
    Gate lookups =
        new Gate(threads, LOOKUPS, QUEUED_LOOKUPS, () -> "too many look-ups are waiting");
    server.directExecutor();
    server.addService(new SearchEndpoint(catalog, limits, searches, threads, overNetwork));
    server.addService(new GraphEndpoint(catalog, limits, jobs, lookups));
    server.addService(new BrowseEndpoint(catalog, limits, lookups));
    server.addService(new IndexEndpoint(catalog, limits, device, jobs, trainings));
    server.addService(updates);
    server.addService(new WatchEndpoint(watches, limits));
    server.addService(new AdminEndpoint(catalog, limits, jobs));
  }

  /** Ends watches and streams of updates, which would outlast any drain, between two batches. */
  public void drain() {
    updates.drain();
    catalog.endSubscriptions(Statuses.stopping("Resume the watch from its last mark."));
  }

  /** Call once the transport has cancelled its calls. Work that outlasts this publishes nothing. */
  @Override
  public void close() {
    watches.close();
    threads.shutdown();
    try {
      threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      catalog.close();
    }
  }

  private Gate gate(String kind, Limit running, Limit waiting) {
    return new Gate(
        threads,
        limits.getInt(running),
        limits.getInt(waiting),
        () ->
            "%s are at their limits of %s running and %s waiting"
                .formatted(kind, limits.describe(running), limits.describe(waiting)));
  }

  private static Occupancy occupancy(Gate gate) {
    return new Occupancy(gate::running, gate::waiting);
  }

  private static Thread worker(Runnable task) {
    Thread thread = new Thread(task, "s3gnd-worker");
    thread.setDaemon(true);
    return thread;
  }
}
