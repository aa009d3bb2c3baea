package org.s3gnd.bench.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.DoubleStream;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.v1.Change;

/** Threads that each commit a batch as soon as their last is durable. */
final class Writers {
  /** Makes a batch durable. */
  interface Store {
    void commit(List<Change> batch) throws Exception;
  }

  /**
   * What a run took.
   *
   * @param perSecond batches, by the clock on the wall, so that drawing them counts too
   */
  record Rate(double perSecond, double medianMillis) {}

  private Writers() {}

  /** Each store gets changes from its own source, until it has had the most or time is up. */
  static Rate run(
      List<Store> stores, List<EdgeChanges> sources, int batchSize, int mostEach, Duration spend)
      throws InterruptedException, ExecutionException {
    long began = System.nanoTime();
    List<Callable<DoubleStream>> tasks = new ArrayList<>();
    for (int i = 0; i < stores.size(); i++) {
      Store store = stores.get(i);
      EdgeChanges source = sources.get(i);
      tasks.add(() -> write(store, source, batchSize, mostEach, began + spend.toNanos()));
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      DoubleStream.Builder all = DoubleStream.builder();
      for (Future<DoubleStream> done : threads.invokeAll(tasks)) {
        done.get().forEach(all);
      }
      double[] millis = all.build().toArray();
      return new Rate(
          1e3 * millis.length / Timing.millisSince(began), Timing.percentile(millis, 0.5));
    } finally {
      threads.shutdownNow();
    }
  }

  private static DoubleStream write(
      Store store, EdgeChanges source, int batchSize, int most, long deadline) throws Exception {
    DoubleStream.Builder millis = DoubleStream.builder();
    for (int i = 0; i == 0 || (i < most && System.nanoTime() - deadline < 0); i++) {
      List<Change> batch = source.next(batchSize);
      long began = System.nanoTime();
      store.commit(batch);
      millis.add(Timing.millisSince(began));
    }
    return millis.build();
  }
}
