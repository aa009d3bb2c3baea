package org.s3gnd.trainer;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import com.google.gson.JsonArray;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;

/**
 * What a model's ONNX file holds.
 *
 * <pre>
 * keyword_ids  int32[sets, width]   rows of the table; pad a set by repeating one of its own ids
 * vectors      = Gather(keyword_vectors float[keywords, d], keyword_ids)
 * lower, upper = ReduceMin(vectors), ReduceMax(vectors)   float[sets, d]
 *
 * metadata  s3gnd.format      "1"
 *           s3gnd.vocabulary  a JSON array of each row's keyword
 *           s3gnd.objective   "separation" or "paper"; optional
 * </pre>
 *
 * @param vocabulary the keyword of each row
 * @param vectors the table, row after row; not copied
 * @param dimensions the length of a row
 * @param objective what it was trained for, or null if the file does not say
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record ModelFile(
    List<String> vocabulary,
    float[] vectors,
    int dimensions,
    @Nullable TrainingObjective objective) {
  /** The size of the largest file. */
  public static final int MAX_BYTES = 1 << 30;

  /** The length of the longest vector. */
  public static final int MAX_DIMENSIONS = 1024;

  /** The name of the model's input. */
  public static final String INPUT = "keyword_ids";

  /** The name of the output with the boxes' lower corners. */
  public static final String LOWER = "lower";

  /** The name of the output with the boxes' upper corners. */
  public static final String UPPER = "upper";

  static final String FORMAT_KEY = "s3gnd.format";
  static final String FORMAT = "1";
  static final String VOCABULARY_KEY = "s3gnd.vocabulary";
  static final String OBJECTIVE_KEY = "s3gnd.objective";

  /**
   * Reads a file from anywhere, without running it.
   *
   * @throws EngineException with INVALID_MODEL unless it is laid out as above
   */
  public static ModelFile read(byte[] onnx) {
    return ModelReader.read(onnx);
  }

  /**
   * The vectors of a graph's keywords, in the order of its keyword ids.
   *
   * @throws EngineException with INVALID_MODEL if the vocabulary lacks one of them
   */
  public float[] vectorsOf(Graph graph) {
    requireKeywordsOf(graph);
    return table(graph, graph.keywords().size());
  }

  /**
   * As {@link #vectorsOf}, for a graph that may have gained keywords since training. Those that the
   * vocabulary lacks lie at the origin, as does one more row, which stands for any keyword to come.
   */
  public float[] paddedVectorsOf(Graph graph) {
    return table(graph, graph.keywords().size() + 1);
  }

  /**
   * Checks that this is a model of that graph.
   *
   * @throws EngineException with INVALID_MODEL if the vocabulary lacks one of its keywords
   */
  public void requireKeywordsOf(Graph graph) {
    int keywords = graph.keywords().size();
    BitSet found = new BitSet(keywords);
    vocabulary.stream()
        .mapToInt(graph.keywords()::indexOf)
        .filter(id -> id >= 0)
        .forEach(found::set);
    if (found.cardinality() < keywords) {
      throw new EngineException(
          Reason.INVALID_MODEL,
          "The model is refused: its vocabulary lacks "
              + (keywords - found.cardinality())
              + " of the graph's "
              + keywords
              + " keywords, such as \""
              + graph.keywords().get(found.nextClearBit(0))
              + "\". Train it on this graph, loaded with the same keyword case folding.");
    }
  }

  private float[] table(Graph graph, int rows) {
    Heap.require(3L * rows * dimensions * Float.BYTES, "starting the model");
    float[] ordered = new float[rows * dimensions];
    for (int row = 0; row < vocabulary.size(); row++) {
      int keyword = graph.keywords().indexOf(vocabulary.get(row));
      if (keyword >= 0) {
        System.arraycopy(vectors, row * dimensions, ordered, keyword * dimensions, dimensions);
      }
    }
    return ordered;
  }

  /** The whole file. */
  public byte[] toOnnx() {
    JsonArray keywords = new JsonArray(vocabulary.size());
    vocabulary.forEach(keywords::add);
    ModelProto.Builder model =
        OnnxLayout.model(vectors, dimensions)
            .addMetadataProps(entry(FORMAT_KEY, FORMAT))
            .addMetadataProps(entry(VOCABULARY_KEY, keywords.toString()));
    if (objective != null) {
      model.addMetadataProps(entry(OBJECTIVE_KEY, objective.name().toLowerCase(Locale.ROOT)));
    }
    return model.build().toByteArray();
  }

  /** The file of a table without its metadata, which is all that a runtime needs. */
  public static byte[] bareOnnx(float[] vectors, int dimensions) {
    return OnnxLayout.model(vectors, dimensions).build().toByteArray();
  }

  private static StringStringEntryProto entry(String key, String value) {
    return StringStringEntryProto.newBuilder().setKey(key).setValue(value).build();
  }
}
