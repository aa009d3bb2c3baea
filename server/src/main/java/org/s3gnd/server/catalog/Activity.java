package org.s3gnd.server.catalog;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** What updates and watches have done since the start, on all graphs together, for metrics. */
public final class Activity {
  public final AtomicLong batches = new AtomicLong();
  public final AtomicLong changes = new AtomicLong();

  /** Writes to a log, each of one group of batches and with one sync. */
  public final AtomicLong syncs = new AtomicLong();

  public final AtomicLong syncNanos = new AtomicLong();
  public final AtomicLong syncFailures = new AtomicLong();
  public final AtomicLong queuedBytes = new AtomicLong();
  public final AtomicLong compactions = new AtomicLong();
  public final AtomicLong compactionNanos = new AtomicLong();
  public final AtomicLong compactionFailures = new AtomicLong();
  public final AtomicLong compactionsRunning = new AtomicLong();
  public final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();

  final AtomicLong subscriptionsOpened = new AtomicLong();

  Activity() {}
}
