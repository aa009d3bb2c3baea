package org.s3gnd.trainer;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** Where a model is trained or run. */
public enum ComputeDevice {
  /** CUDA where it can be used, else the CPU. */
  AUTO,
  /** The CPU. */
  CPU,
  /** CUDA, or an error. */
  CUDA;

  /**
   * The outcome of {@link #choose}.
   *
   * @param device never {@link #AUTO}
   * @param notes why the CPU stands in for CUDA, if it does
   */
  public record Choice(ComputeDevice device, List<String> notes) {}

  /** In a build without CUDA, {@link #AUTO} is the CPU: nothing falls back, so nothing is noted. */
  public ComputeDevice inBuild(boolean hasCuda) {
    return this == AUTO && !hasCuda ? CPU : this;
  }

  /**
   * Decides what runs when this device is asked for.
   *
   * @param tryCuda tries CUDA and gives the cause if it cannot be used; not called for {@link #CPU}
   * @throws EngineException with DEVICE_UNAVAILABLE if this is {@link #CUDA} and there is a cause
   */
  public Choice choose(Supplier<Optional<String>> tryCuda) {
    if (this == CPU) {
      return new Choice(CPU, List.of());
    }
    Optional<String> cause = tryCuda.get();
    if (cause.isEmpty()) {
      return new Choice(CUDA, List.of());
    }
    if (this == CUDA) {
      throw new EngineException(
          Reason.DEVICE_UNAVAILABLE,
          "CUDA cannot be used: " + cause.get() + ". Choose the device cpu or auto.");
    }
    return new Choice(CPU, List.of("Ran on the CPU, not CUDA: " + cause.get() + "."));
  }
}
