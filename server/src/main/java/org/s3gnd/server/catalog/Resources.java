package org.s3gnd.server.catalog;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.s3gnd.server.Limits;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.v1.Device;

/**
 * What the graphs of one catalog share.
 *
 * @param device where searches run their models
 * @param threads runs writers and compactions, at most one of each for a graph
 * @param compactionTurn lets one background compaction run at a time, as each doubles a graph
 */
record Resources(
    DataDirectory directory,
    Limits limits,
    Device device,
    Activity activity,
    ExecutorService threads,
    Semaphore compactionTurn) {

  Resources(DataDirectory directory, Limits limits, Device device) {
    this(
        directory,
        limits,
        device,
        new Activity(),
        Executors.newCachedThreadPool(Resources::daemon),
        new Semaphore(1, true));
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "s3gnd-writer");
    thread.setDaemon(true);
    return thread;
  }
}
