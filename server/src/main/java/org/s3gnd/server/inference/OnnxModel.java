package org.s3gnd.server.inference;

import ai.onnxruntime.OrtException;
import com.google.common.hash.Hashing;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.Embedding;
import org.s3gnd.trainer.ModelFile;
import org.s3gnd.trainer.TrainingObjective;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Objective;

/**
 * A model's boxes for one graph, computed by ONNX Runtime. Thread-safe.
 *
 * <p>The runtime never sees the bytes that were given. Once they are validated, the model is
 * written again with its rows in the order of the graph's keyword ids. So nothing that validation
 * overlooked can run, and a query needs no translation of ids.
 *
 * <p>A keyword that the model lacks, or that the graph gains later, lies at the origin. Any fixed
 * vector keeps a subset's box inside its superset's, so the exact test of keywords decides on it.
 */
public final class OnnxModel implements Embedding, AutoCloseable {
  private final Sessions.Opened opened;
  private final int dimensions;
  private final int lastRow;
  private final String sha256;
  private final Objective objective;

  // Guarded by this.
  private final Deque<BoxCall> idle = new ArrayDeque<>();
  private int running;
  private boolean closed;

  private OnnxModel(
      Sessions.Opened opened, int dimensions, int lastRow, String sha256, Objective objective) {
    this.opened = opened;
    this.dimensions = dimensions;
    this.lastRow = lastRow;
    this.sha256 = sha256;
    this.objective = objective;
  }

  /**
   * Loads the native runtime, so that a later {@link #open} need not. Any failure is left to that.
   */
  public static void preload() {
    try {
      Sessions.environment();
    } catch (EngineException reportedByOpen) {
      // A graph without a model never needs the runtime.
    }
  }

  /**
   * Validates a model's file and starts it.
   *
   * @param device where to run; unspecified means automatic
   * @throws EngineException with INVALID_MODEL if the file is not as {@link ModelFile} describes or
   *     lacks a keyword of the graph, or with DEVICE_UNAVAILABLE
   */
  public static OnnxModel open(byte[] onnx, Graph graph, Device device) {
    ModelFile file = ModelFile.read(onnx);
    file.requireKeywordsOf(graph);
    return start(file, onnx, graph, device);
  }

  /** As {@link #open}, for a graph that may have gained keywords since it got this model. */
  public static OnnxModel reopen(byte[] onnx, Graph graph, Device device) {
    return start(ModelFile.read(onnx), onnx, graph, device);
  }

  private static OnnxModel start(ModelFile file, byte[] onnx, Graph graph, Device device) {
    int dimensions = file.dimensions();
    byte[] forGraph = ModelFile.bareOnnx(file.paddedVectorsOf(graph), dimensions);
    Objective objective =
        file.objective() == null
            ? Objective.OBJECTIVE_UNSPECIFIED
            : file.objective() == TrainingObjective.PAPER
                ? Objective.OBJECTIVE_PAPER
                : Objective.OBJECTIVE_SEPARATION;
    try {
      return new OnnxModel(
          Sessions.open(forGraph, dimensions, Devices.toTrainer(device)),
          dimensions,
          graph.keywords().size(),
          Hashing.sha256().hashBytes(onnx).toString(),
          objective);
    } catch (OrtException e) {
      throw failure(e);
    }
  }

  /** The SHA-256 of the file, in hexadecimal. */
  public String sha256() {
    return sha256;
  }

  /** The device that really runs: the CPU or CUDA. */
  public Device device() {
    return Devices.toProto(opened.choice().device());
  }

  /** Why the CPU stands in for CUDA, if it does. */
  public List<String> notes() {
    return opened.choice().notes();
  }

  /** What the model was trained for, if its file says. */
  public Objective objective() {
    return objective;
  }

  @Override
  public int dimensions() {
    return dimensions;
  }

  @Override
  public void boxes(int[] keywordIds, int rows, int width, float[] lower, float[] upper) {
    if (rows == 0) {
      return;
    }
    BoxCall call = borrow();
    try {
      call.boxes(keywordIds, rows, width, lower, upper);
    } catch (OrtException e) {
      throw failure(e);
    } finally {
      giveBack(call);
    }
  }

  /** Refuses new calls. The native memory is freed as soon as the running ones end. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      freeIfUnused();
    }
  }

  private synchronized BoxCall borrow() {
    if (closed) {
      throw new IllegalStateException("The model is closed.");
    }
    BoxCall call =
        idle.isEmpty()
            ? new BoxCall(opened.environment(), opened.session(), dimensions, lastRow)
            : idle.pop();
    running++;
    return call;
  }

  private synchronized void giveBack(BoxCall call) {
    idle.push(call);
    running--;
    freeIfUnused();
  }

  private void freeIfUnused() {
    if (closed && running == 0) {
      while (!idle.isEmpty()) {
        idle.pop().close();
      }
      try {
        opened.session().close();
      } catch (OrtException e) {
        throw failure(e);
      }
    }
  }

  private static EngineException failure(OrtException e) {
    return new EngineException(Reason.INTERNAL, "ONNX Runtime failed: " + e.getMessage(), e);
  }
}
