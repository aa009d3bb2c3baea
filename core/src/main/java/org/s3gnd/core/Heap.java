package org.s3gnd.core;

/**
 * Refuses a large allocation before it is made. An {@link OutOfMemoryError} may strike any thread,
 * while this refusal strikes the one that asked, and leaves room for the others.
 */
public final class Heap {
  private static final int RESERVED_SHARE = 12;

  private Heap() {}

  /**
   * Checks that the heap can take {@code bytes} more.
   *
   * @param what the work that needs them, as the subject of a sentence
   * @throws EngineException with {@link Reason#OUT_OF_MEMORY}
   */
  public static void require(long bytes, String what) {
    if (bytes <= available()) {
      return;
    }
    if (bytes < Runtime.getRuntime().maxMemory()) {
      System.gc();
    }
    if (bytes > available()) {
      throw exhausted(what);
    }
  }

  /** The refusal for work that does not fit, which says how to give the process more memory. */
  public static EngineException exhausted(String what) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new EngineException(
        Reason.OUT_OF_MEMORY,
        ("%s does not fit in the server's %d MB of heap; restart it with more, as in"
                + " S3GND_JAVA_OPTS=-Xmx%dg, or drop a graph")
            .formatted(what, megabytes, megabytes / 512 + 1));
  }

  private static long available() {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return runtime.maxMemory() - runtime.maxMemory() / RESERVED_SHARE - used;
  }
}
