package org.s3gnd.core.index;

/** Hears how an index build advances, many times a second. It may throw to cancel the build. */
@FunctionalInterface
public interface BuildProgress {
  BuildProgress NONE = (stage, done, total) -> {};

  void advanced(String stage, long done, long total);
}
