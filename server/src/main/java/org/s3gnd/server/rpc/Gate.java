package org.s3gnd.server.rpc;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** Bounds how many calls of one kind run and how many wait. A cancelled call leaves the queue. */
final class Gate {
  private final Executor threads;
  private final int maxRunning;
  private final int maxWaiting;
  private final Supplier<String> fullMessage;
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private int running;

  /** The executor must start each task at once. */
  Gate(Executor threads, int maxRunning, int maxWaiting, Supplier<String> fullMessage) {
    this.threads = threads;
    this.maxRunning = maxRunning;
    this.maxWaiting = maxWaiting;
    this.fullMessage = fullMessage;
  }

  /** Runs a call's work now or in its turn, or ends the call with SERVER_BUSY. */
  <R> void submit(Call<R> call, Call.Work<R> work) {
    Runnable task = () -> call.complete(work);
    switch (admit(task, maxWaiting)) {
      case RUN -> start(task);
      case WAIT -> call.whenCancelled(() -> withdraw(task));
      case REFUSE ->
          call.fail(
              new EngineException(
                  Reason.SERVER_BUSY,
                  "The server is busy: " + fullMessage.get() + ". Try again shortly."));
    }
  }

  /** Starts a task if it need not wait. */
  boolean tryStart(Runnable task) {
    boolean admitted = admit(task, 0) == Admission.RUN;
    if (admitted) {
      start(task);
    }
    return admitted;
  }

  synchronized int running() {
    return running;
  }

  synchronized int waiting() {
    return waiting.size();
  }

  private enum Admission {
    RUN,
    WAIT,
    REFUSE
  }

  private synchronized Admission admit(Runnable task, int queueLength) {
    if (running < maxRunning) {
      running++;
      return Admission.RUN;
    }
    if (waiting.size() < queueLength) {
      waiting.add(task);
      return Admission.WAIT;
    }
    return Admission.REFUSE;
  }

  private synchronized void withdraw(Runnable task) {
    waiting.remove(task);
  }

  private void start(Runnable first) {
    try {
      threads.execute(() -> runFrom(first));
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        running--;
      }
      throw e;
    }
  }

  private void runFrom(Runnable first) {
    for (Runnable task = first; task != null; task = nextOrLeave()) {
      try {
        task.run();
      } catch (RuntimeException | Error e) {
        // Not even the failure could be sent. The place must still pass to the next in line.
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
      }
    }
  }

  private synchronized @Nullable Runnable nextOrLeave() {
    Runnable next = waiting.poll();
    if (next == null) {
      running--;
    }
    return next;
  }
}
