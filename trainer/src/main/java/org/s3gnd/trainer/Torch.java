package org.s3gnd.trainer;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.StandardCapabilities;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.Utils;
import ai.djl.util.cuda.CudaUtils;
import java.util.Optional;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** Starts DJL's PyTorch engine, offline, and holds the tensors of one training run. */
final class Torch implements AutoCloseable {
  static {
    // DJL reads these while its Engine class loads. Without them it reports to a cloud address, and
    // downloads native libraries that it does not find.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    // DJL would load each file of the cuDNN that PyTorch bundles, and fail on a missing symbol
    // where
    // ONNX Runtime has loaded the system's, of another version. Training calls neither.
    if (System.getProperty(Torch.EXCLUDED_LIBRARIES) == null) {
      System.setProperty(
          Torch.EXCLUDED_LIBRARIES,
          "libcudnn.so.9,libcudnn_adv.so.9,libcudnn_cnn.so.9,libcudnn_engines_precompiled.so.9,"
              + "libcudnn_engines_runtime_compiled.so.9,libcudnn_graph.so.9,"
              + "libcudnn_heuristic.so.9,libcudnn_ops.so.9");
    }
  }

  private static final String EXCLUDED_LIBRARIES = "PYTORCH_LIBRARY_EXCLUSION";
  private static final String ANY_BUILD = "/native/lib/pytorch.properties";
  private static final String CUDA_BUILD = "/pytorch/cu124/linux-x86_64/libtorch.so";

  private final ComputeDevice.Choice choice;
  private final NDManager manager;

  Torch(ComputeDevice wanted) {
    Engine engine = load();
    // One thread keeps sums in one order, and so a seed to one model. The tensors of a step are too
    // small to gain from more, and searches keep the other cores.
    JniUtils.setNumThreads(1);
    choice = wanted.inBuild(isCudaBuild(engine)).choose(() -> tryCuda(engine));
    manager =
        engine.newBaseManager(choice.device() == ComputeDevice.CUDA ? Device.gpu() : Device.cpu());
  }

  ComputeDevice.Choice choice() {
    return choice;
  }

  NDManager manager() {
    return manager;
  }

  /**
   * A sparse matrix. NDManager.createCoo would free the buffers that the matrix may still point to,
   * while these live as long as {@code scope}.
   *
   * @param positions the row of each value, then the column of each value
   */
  static NDArray sparse(NDManager scope, long[] positions, float[] values, int rows, int columns) {
    return JniUtils.createSparseCoo(
        (PtNDArray) scope.create(positions, new Shape(2, values.length)),
        (PtNDArray) scope.create(values),
        new Shape(rows, columns));
  }

  /**
   * A constant for a product or quotient that will be differentiated. DJL's overloads that take a
   * Number let go of its memory at once, and the backward pass would read it after a garbage
   * collection.
   */
  static NDArray scalar(NDManager scope, float value) {
    return scope.create(value);
  }

  /** A matrix in PyTorch's own memory, whose fixed alignment makes products repeatable. */
  static NDArray matrix(NDManager scope, float[] values, int columns) {
    try (NDArray borrowed = scope.create(values, new Shape(values.length / columns, columns))) {
      return borrowed.duplicate();
    }
  }

  /** PyTorch tells a lack of memory, on the GPU or off the heap, only by its message. */
  static EngineException failure(ai.djl.engine.EngineException e) {
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return cause.contains("out of memory") || cause.contains("allocate memory")
        ? new EngineException(
            Reason.OUT_OF_MEMORY,
            "PyTorch ran out of memory ("
                + cause
                + "). Choose fewer dimensions or layers, or another device.",
            e)
        : new EngineException(Reason.INTERNAL, "PyTorch failed: " + cause, e);
  }

  @Override
  public void close() {
    manager.close();
  }

  private static Engine load() {
    if (Torch.class.getResource(ANY_BUILD) == null
        && Utils.getEnvOrSystemProperty("PYTORCH_LIBRARY_PATH") == null) {
      throw new EngineException(
          Reason.DEVICE_UNAVAILABLE,
          "This build has no PyTorch, so it cannot train. Search without an index, or import a"
              + " model that was trained elsewhere.");
    }
    try {
      return Engine.getEngine("PyTorch");
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new EngineException(
          Reason.DEVICE_UNAVAILABLE,
          "PyTorch cannot be loaded ("
              + cause
              + "). Training needs Linux on x86-64 or AArch64, or macOS 14 on Apple"
              + " silicon, and room for its libraries in DJL_CACHE_DIR (by default ~/.djl.ai). A model trained"
              + " elsewhere can be imported instead.",
          e);
    }
  }

  private static boolean isCudaBuild(Engine engine) {
    return engine.hasCapability(StandardCapabilities.CUDA)
        || Torch.class.getResource(CUDA_BUILD) != null;
  }

  private static Optional<String> tryCuda(Engine engine) {
    if (!isCudaBuild(engine)) {
      return Optional.of(
          "this build has PyTorch for the CPU only (the Maven profile gpu adds CUDA)");
    }
    if (!CudaUtils.hasCuda()) {
      return Optional.of("libcudart is missing, or finds no GPU with a working driver");
    }
    if (!engine.hasCapability(StandardCapabilities.CUDA)) {
      return Optional.of("PyTorch needs CUDA 12.4 or later, and libcudart is older");
    }
    try (NDManager probe = engine.newBaseManager(Device.gpu())) {
      probe.ones(new Shape(2)).sum().getFloat();
      return Optional.empty();
    } catch (ai.djl.engine.EngineException e) {
      return Optional.of("PyTorch failed on the GPU (" + e.getMessage() + ")");
    }
  }
}
