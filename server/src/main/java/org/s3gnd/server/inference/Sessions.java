package org.s3gnd.server.inference;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtProvider;
import ai.onnxruntime.OrtSession;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.trainer.ComputeDevice;

/** Starts ONNX Runtime, and opens sessions on the device that is asked for. */
final class Sessions {
  private static final String NATIVE_PATH = "onnxruntime.native.path";

  /** The device files of NVIDIA's driver on Linux, and of a GPU under WSL. */
  private static final List<Path> DRIVERS = List.of(Path.of("/dev/nvidiactl"), Path.of("/dev/dxg"));

  private static @Nullable OrtEnvironment environment;
  private static volatile boolean usesCache;

  /** A session, and where it runs. */
  record Opened(OrtEnvironment environment, OrtSession session, ComputeDevice.Choice choice) {}

  private Sessions() {}

  static synchronized OrtEnvironment environment() {
    if (environment == null) {
      if (System.getProperty(NATIVE_PATH) == null) {
        Optional<Path> cached = NativeCache.unpack(NativeCache.defaultRoot(), NativeCache.RUNTIME);
        if (cached.isPresent()) {
          System.setProperty(NATIVE_PATH, cached.get().toString());
          usesCache = true;
        }
      }
      try {
        OrtEnvironment started =
            OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR);
        started.setTelemetry(false);
        environment = started;
      } catch (OrtException | RuntimeException | LinkageError e) {
        throw new EngineException(
            Reason.DEVICE_UNAVAILABLE,
            "ONNX Runtime cannot be loaded ("
                + e
                + "). It needs a directory from which libraries may be run:"
                + " set XDG_CACHE_HOME to one.",
            e);
      }
    }
    return environment;
  }

  static Opened open(byte[] onnx, ComputeDevice wanted) throws OrtException {
    OrtEnvironment runtime = environment();
    List<OrtSession> onCuda = new ArrayList<>(1);
    ComputeDevice.Choice choice =
        wanted.choose(
            () -> {
              Optional<String> obstacle =
                  cudaObstacle(
                      OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA), DRIVERS);
              if (obstacle.isEmpty()) {
                try {
                  onCuda.add(create(runtime, onnx, ComputeDevice.CUDA));
                } catch (OrtException e) {
                  return Optional.of(
                      "ONNX Runtime, which needs the libraries of CUDA 12 and cuDNN 9, failed on the GPU ("
                          + e.getMessage()
                          + ")");
                }
              }
              return obstacle;
            });
    return new Opened(
        runtime,
        onCuda.isEmpty() ? create(runtime, onnx, ComputeDevice.CPU) : onCuda.get(0),
        choice);
  }

  /** The GPU build lists CUDA on any machine, and takes seconds to find that there is no GPU. */
  static Optional<String> cudaObstacle(boolean gpuBuild, List<Path> drivers) {
    if (!gpuBuild) {
      return Optional.of(
          "this build has ONNX Runtime for the CPU only (the Maven profile gpu adds CUDA)");
    }
    if (System.getProperty("os.name").equals("Linux")
        && drivers.stream().noneMatch(Files::exists)) {
      return Optional.of("no NVIDIA driver is running (" + drivers.get(0) + " is missing)");
    }
    return Optional.empty();
  }

  private static OrtSession create(OrtEnvironment runtime, byte[] onnx, ComputeDevice device)
      throws OrtException {
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      // Three small operators gain nothing from rewriting, a thread pool or a plan for each shape.
      options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.NO_OPT);
      options.setIntraOpNumThreads(1);
      options.setMemoryPatternOptimization(false);
      // An arena would keep the index build's large buffers for as long as the graph is served.
      options.setCPUArenaAllocator(false);
      if (device == ComputeDevice.CUDA) {
        if (usesCache) {
          NativeCache.unpack(NativeCache.defaultRoot(), NativeCache.CUDA);
        }
        options.addCUDA();
      }
      return runtime.createSession(onnx, options);
    }
  }
}
