package org.s3gnd.trainer;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * What the process can still take from the machine or its container. Tensors lie outside the heap,
 * and Linux kills a process that touches too much there, so training must be refused beforehand.
 *
 * @param freeBytes page cache counts as free, which the JDK's own figure does not allow for
 * @param heapRoom how far the heap may still grow into them
 */
record NativeMemory(long freeBytes, long heapRoom) {
  /** A growing heap holds about as much garbage as data. */
  private static final int HEAP_GROWTH = 2;

  static NativeMemory now() {
    Runtime runtime = Runtime.getRuntime();
    long limit =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    long resident = bytesIn("/proc/self/status", "RssAnon:").orElse(runtime.totalMemory());
    long unclaimed = bytesIn("/proc/meminfo", "MemAvailable:").orElse(Long.MAX_VALUE);
    return new NativeMemory(
        Math.min(limit - resident, unclaimed),
        runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
  }

  /**
   * Checks that there is room for the tensors, beside a heap that takes {@code heapBytes} more.
   *
   * @throws EngineException with OUT_OF_MEMORY
   */
  void require(long tensorBytes, long heapBytes) {
    long room = freeBytes - Math.min(heapRoom, HEAP_GROWTH * heapBytes);
    if (tensorBytes > room) {
      throw new EngineException(
          Reason.OUT_OF_MEMORY,
          ("Training needs about %d MB outside the heap, and the machine or container has %d MB"
                  + " left. Give it more memory, choose fewer dimensions or layers, or import a"
                  + " model that was trained elsewhere.")
              .formatted(tensorBytes >> 20, Math.max(0, room) >> 20));
    }
  }

  /** A field of one of Linux's status files, which give kibibytes. */
  private static OptionalLong bytesIn(String file, String field) {
    try {
      return Files.readAllLines(Path.of(file)).stream()
          .filter(line -> line.startsWith(field))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
          .findFirst();
    } catch (IOException notLinux) {
      return OptionalLong.empty();
    }
  }
}
