package org.s3gnd.cli.connect;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.s3gnd.client.S3gndClient;

/**
 * A client, and whatever must be closed with it. While it is open, Ctrl-C interrupts the thread
 * that opened it, which cancels that thread's call and lets it tidy up before the process ends.
 */
public final class Connection implements AutoCloseable {
  private static final long TIDYING_SECONDS = 2;

  private final S3gndClient client;
  private final Runnable closer;
  private final CountDownLatch closed = new CountDownLatch(1);

  Connection(S3gndClient client, Runnable closer) {
    this.client = client;
    this.closer = closer;
    Thread owner = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(owner)));
  }

  public S3gndClient client() {
    return client;
  }

  @Override
  public void close() {
    // An interrupt has done its work by now, and would cut short the waits of an orderly close.
    Thread.interrupted();
    try {
      closer.run();
    } finally {
      closed.countDown();
    }
  }

  private void cancel(Thread owner) {
    if (closed.getCount() == 0) {
      return;
    }
    owner.interrupt();
    try {
      closed.await(TIDYING_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
