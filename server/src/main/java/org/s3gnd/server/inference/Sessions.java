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

  /** Makes a session of one model. */
  @FunctionalInterface
  interface Factory {
    OrtSession create(ComputeDevice device) throws OrtException;
  }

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

  static Opened open(byte[] onnx, int dimensions, ComputeDevice wanted) throws OrtException {
    OrtEnvironment runtime = environment();
    boolean gpuBuild = OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA);
    return open(
        device -> create(runtime, onnx, device),
        dimensions,
        wanted.inBuild(gpuBuild),
        cudaObstacle(gpuBuild, DRIVERS));
  }

  /** Tries CUDA, where it is wanted and nothing is known to be in its way. */
  static Opened open(
      Factory factory, int dimensions, ComputeDevice wanted, Optional<String> cudaObstacle)
      throws OrtException {
    List<OrtSession> onCuda = new ArrayList<>(1);
    ComputeDevice.Choice choice =
        wanted.choose(
            () -> {
              if (cudaObstacle.isEmpty()) {
                try {
                  onCuda.add(runOnce(factory.create(ComputeDevice.CUDA), dimensions));
                } catch (OrtException e) {
                  return Optional.of(
                      "ONNX Runtime, which needs the libraries of CUDA 12.8 and cuDNN 9, failed on"
                          + " the GPU ("
                          + e.getMessage()
                          + ")");
                }
              }
              return cudaObstacle;
            });
    return new Opened(
        environment(),
        onCuda.isEmpty() ? runOnce(factory.create(ComputeDevice.CPU), dimensions) : onCuda.get(0),
        choice);
  }

  /**
   * The runtime loads cuDNN at a session's first run, so only a run shows that a device works. It
   * also spares the first search that cost. A session that fails is closed.
   */
  private static OrtSession runOnce(OrtSession session, int dimensions) throws OrtException {
    try (BoxCall call = new BoxCall(environment(), session, dimensions, 0)) {
      call.boxes(new int[1], 1, 1, new float[dimensions], new float[dimensions]);
      return session;
    } catch (OrtException e) {
      session.close();
      throw e;
    }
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
