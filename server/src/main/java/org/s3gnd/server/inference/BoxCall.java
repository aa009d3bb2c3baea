package org.s3gnd.server.inference;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.s3gnd.trainer.ModelFile;

/**
 * The native memory for one thread's calls to a session. A tensor is a view of these buffers, made
 * once for each shape, so a repeated shape costs one native call and allocates no native memory.
 */
final class BoxCall implements AutoCloseable {
  /** Bounds what a call gathers at once to 1 MB, which stays in a core's cache. */
  private static final int MAX_GATHERED = 1 << 18;

  private static final int MAX_ROWS = 256;
  private static final int MAX_SHAPES = 1024;

  private final OrtEnvironment environment;
  private final OrtSession session;
  private final int dimensions;
  private final int lastRow;
  private final IntBuffer ids;
  private final FloatBuffer lowerOut;
  private final FloatBuffer upperOut;
  private final Map<Integer, Map<String, OnnxTensor>> inputsByShape = new HashMap<>();
  private final Map<Integer, Map<String, OnnxTensor>> outputsByRows = new HashMap<>();

  /** Takes the table's last row, which stands for every greater keyword number. */
  BoxCall(OrtEnvironment environment, OrtSession session, int dimensions, int lastRow) {
    this.lastRow = lastRow;
    this.environment = environment;
    this.session = session;
    this.dimensions = dimensions;
    ids = direct(MAX_GATHERED / dimensions).asIntBuffer();
    lowerOut = direct(MAX_ROWS * dimensions).asFloatBuffer();
    upperOut = direct(MAX_ROWS * dimensions).asFloatBuffer();
  }

  void boxes(int[] keywordIds, int rows, int width, float[] lower, float[] upper)
      throws OrtException {
    if (width > ids.capacity()) {
      for (int row = 0; row < rows; row++) {
        wideBox(keywordIds, row, width, lower, upper);
      }
      return;
    }
    int rowsAtOnce = Math.min(MAX_ROWS, ids.capacity() / width);
    for (int row = 0; row < rows; row += rowsAtOnce) {
      int count = Math.min(rowsAtOnce, rows - row);
      run(keywordIds, row * width, count, width);
      lowerOut.get(0, lower, row * dimensions, count * dimensions);
      upperOut.get(0, upper, row * dimensions, count * dimensions);
    }
  }

  /** The box of a set too large for one call is the union of its parts' boxes. */
  private void wideBox(int[] keywordIds, int row, int width, float[] lower, float[] upper)
      throws OrtException {
    for (int done = 0; done < width; done += ids.capacity()) {
      run(keywordIds, row * width + done, 1, Math.min(ids.capacity(), width - done));
      for (int d = 0, at = row * dimensions; d < dimensions; d++, at++) {
        lower[at] = done == 0 ? lowerOut.get(d) : Math.min(lower[at], lowerOut.get(d));
        upper[at] = done == 0 ? upperOut.get(d) : Math.max(upper[at], upperOut.get(d));
      }
    }
  }

  private void run(int[] keywordIds, int from, int rows, int width) throws OrtException {
    for (int i = 0; i < rows * width; i++) {
      ids.put(i, Math.min(keywordIds[from + i], lastRow));
    }
    session.run(input(rows, width), Set.of(), outputs(rows), null).close();
  }

  private Map<String, OnnxTensor> input(int rows, int width) throws OrtException {
    Integer shape = width * MAX_ROWS + rows - 1;
    Map<String, OnnxTensor> input = inputsByShape.get(shape);
    if (input == null) {
      if (inputsByShape.size() == MAX_SHAPES) {
        closeAll(inputsByShape);
      }
      long[] size = {rows, width};
      input =
          Map.of(
              ModelFile.INPUT,
              OnnxTensor.createTensor(environment, ids.slice(0, rows * width), size));
      inputsByShape.put(shape, input);
    }
    return input;
  }

  private Map<String, OnnxTensor> outputs(int rows) throws OrtException {
    Map<String, OnnxTensor> outputs = outputsByRows.get(rows);
    if (outputs == null) {
      long[] size = {rows, dimensions};
      outputs =
          Map.of(
              ModelFile.LOWER,
                  OnnxTensor.createTensor(environment, lowerOut.slice(0, rows * dimensions), size),
              ModelFile.UPPER,
                  OnnxTensor.createTensor(environment, upperOut.slice(0, rows * dimensions), size));
      outputsByRows.put(rows, outputs);
    }
    return outputs;
  }

  @Override
  public void close() {
    closeAll(inputsByShape);
    closeAll(outputsByRows);
  }

  private static void closeAll(Map<Integer, Map<String, OnnxTensor>> cache) {
    for (Map<String, OnnxTensor> tensors : cache.values()) {
      for (OnnxTensor tensor : tensors.values()) {
        tensor.close();
      }
    }
    cache.clear();
  }

  private static ByteBuffer direct(int words) {
    return ByteBuffer.allocateDirect(words * Integer.BYTES).order(ByteOrder.nativeOrder());
  }
}
