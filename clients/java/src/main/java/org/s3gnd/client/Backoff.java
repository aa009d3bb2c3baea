package org.s3gnd.client;

import io.grpc.Deadline;
import io.grpc.Status;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.ErrorReason;

/** Decides whether a failed call is tried again, and waits a growing, capped time before it is. */
final class Backoff {
  private static final long FIRST_PAUSE_MILLIS = 200;
  private static final long LONGEST_PAUSE_MILLIS = 5_000;

  private final @Nullable Deadline deadline;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private long retriesLeft;
  private long pauseMillis = FIRST_PAUSE_MILLIS;

  Backoff(long retries, @Nullable Deadline deadline) {
    this.retriesLeft = retries;
    this.deadline = deadline;
  }

  /** Whether the server was unreachable or busy. A channel that was closed here stays closed. */
  static boolean isTransient(S3gndException e) {
    return e.reason() == ErrorReason.ERROR_REASON_SERVER_BUSY
        || (e.code() == Status.Code.UNAVAILABLE
            && !String.valueOf(e.getMessage()).startsWith("Channel shutdown"));
  }

  /** Begins again with the shortest pause, and allows this many retries. */
  void reset(long retries) {
    retriesLeft = retries;
    pauseMillis = FIRST_PAUSE_MILLIS;
  }

  /** Ends a pause, and allows no more retries. Any thread may call it. */
  void stop() {
    stopped.countDown();
  }

  boolean isStopped() {
    return stopped.getCount() == 0;
  }

  /** Waits for the next attempt. False if no retry, or no time, is left for one. */
  boolean pause() {
    if (retriesLeft == 0
        || (deadline != null && deadline.timeRemaining(TimeUnit.MILLISECONDS) <= pauseMillis)) {
      return false;
    }
    // Jitter keeps clients that were refused together from coming back together.
    long millis = pauseMillis - ThreadLocalRandom.current().nextLong(pauseMillis / 4);
    retriesLeft--;
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
    try {
      return !stopped.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw Call.interrupted(e);
    }
  }
}
