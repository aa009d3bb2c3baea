package org.s3gnd.trainer;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;

/** Accepts the graph of {@link OnnxLayout} and nothing else, and takes the table out of it. */
final class ModelReader {
  /** Parsed, a byte of structure can take a hundred of heap, so it is bounded before parsing. */
  private static final int MAX_STRUCTURE_BYTES = 1 << 16;

  private static final int[] PATH_TO_TABLE = {
    ModelProto.GRAPH_FIELD_NUMBER,
    GraphProto.INITIALIZER_FIELD_NUMBER,
    TensorProto.RAW_DATA_FIELD_NUMBER
  };
  private static final int[] PATH_TO_METADATA = {
    ModelProto.METADATA_PROPS_FIELD_NUMBER, StringStringEntryProto.VALUE_FIELD_NUMBER
  };

  /** Leaves room to subtract any two values without overflow. */
  private static final float MAX_VALUE = 1e30f;

  private static final int MAX_QUOTED = 60;

  private ModelReader() {}

  static ModelFile read(byte[] onnx) {
    ModelProto model = parse(onnx);
    checkOperators(model);
    TensorProto table = table(model.getGraph());
    int dimensions = (int) table.getDims(1);
    if (!model.getGraph().getInputList().equals(OnnxLayout.inputs())
        || !model.getGraph().getOutputList().equals(OnnxLayout.outputs(dimensions))) {
      throw invalid(
          "its shapes must be keyword_ids int32[sets, width] in, and lower and upper float[sets, "
              + dimensions
              + "] out");
    }
    Map<String, String> metadata = metadata(model);
    return new ModelFile(
        vocabulary(metadata.get(ModelFile.VOCABULARY_KEY), table.getDims(0)),
        values(table),
        dimensions,
        objective(metadata.get(ModelFile.OBJECTIVE_KEY)));
  }

  /** Whether a file may hold this coordinate. */
  static boolean inRange(float value) {
    return Math.abs(value) <= MAX_VALUE;
  }

  private static ModelProto parse(byte[] onnx) {
    if (onnx.length > ModelFile.MAX_BYTES) {
      throw invalid("it has " + onnx.length + " bytes, and the limit is " + ModelFile.MAX_BYTES);
    }
    Heap.require(4L * onnx.length, "reading the model");
    try {
      long data =
          bytesAt(CodedInputStream.newInstance(onnx), PATH_TO_TABLE, 0)
              + bytesAt(CodedInputStream.newInstance(onnx), PATH_TO_METADATA, 0);
      if (onnx.length - data > MAX_STRUCTURE_BYTES) {
        throw invalid(
            "it has more than "
                + MAX_STRUCTURE_BYTES
                + " bytes besides raw tensor data and metadata");
      }
      ModelProto model = ModelProto.parseFrom(onnx);
      if (!model.hasGraph()) {
        throw invalid("it holds no ONNX graph");
      }
      return model;
    } catch (IOException e) {
      throw invalid("it is not an ONNX file, or is cut short");
    }
  }

  /** The total length of the fields at the end of a path of field numbers. */
  private static long bytesAt(CodedInputStream in, int[] path, int depth) throws IOException {
    long total = 0;
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      if (WireFormat.getTagFieldNumber(tag) != path[depth]
          || WireFormat.getTagWireType(tag) != WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        in.skipField(tag);
      } else if (depth == path.length - 1) {
        int length = in.readRawVarint32();
        in.skipRawBytes(length);
        total += length;
      } else {
        int outer = in.pushLimit(in.readRawVarint32());
        total += bytesAt(in, path, depth + 1);
        in.popLimit(outer);
      }
    }
    return total;
  }

  private static void checkOperators(ModelProto model) {
    List<NodeProto> nodes = new ArrayList<>();
    for (NodeProto node : model.getGraph().getNodeList()) {
      if (!node.getDomain().isEmpty()
          || !Set.of("Gather", "ReduceMin", "ReduceMax").contains(node.getOpType())) {
        String domain = node.getDomain().isEmpty() ? "" : node.getDomain() + ".";
        throw invalid(
            "it uses the operator "
                + quote(domain + node.getOpType())
                + ", and only Gather, ReduceMin and ReduceMax are allowed");
      }
      nodes.add(node.toBuilder().clearName().clearDocString().clearDomain().build());
    }
    if (!nodes.equals(OnnxLayout.nodes())) {
      throw invalid(
          "its operators must be one Gather, then ReduceMin to lower and ReduceMax to upper over axis 1");
    }
    if (model.getOpsetImportCount() != 1
        || !model.getOpsetImport(0).getDomain().isEmpty()
        || model.getOpsetImport(0).getVersion() != OnnxLayout.OPSET) {
      throw invalid("it must import operator set " + OnnxLayout.OPSET + " and no other");
    }
    if (model.getFunctionsCount() > 0 || model.getTrainingInfoCount() > 0) {
      throw invalid("it defines functions or training steps");
    }
  }

  private static TensorProto table(GraphProto graph) {
    if (graph.getInitializerCount() != 1
        || graph.getSparseInitializerCount() > 0
        || !graph.getInitializer(0).getName().equals(OnnxLayout.TABLE)) {
      throw invalid("its only tensor must be " + OnnxLayout.TABLE);
    }
    TensorProto table = graph.getInitializer(0);
    if (table.getDataLocation() != TensorProto.DataLocation.DEFAULT
        || table.getExternalDataCount() > 0) {
      throw invalid("it refers to external data, and a model may not read a file");
    }
    if (table.getDataType() != TensorProto.DataType.FLOAT_VALUE
        || table.getDimsCount() != 2
        || table.getDims(0) < 0
        || table.getDims(0) > ModelFile.MAX_BYTES
        || table.getDims(1) < 1
        || table.getDims(1) > ModelFile.MAX_DIMENSIONS) {
      throw invalid(
          OnnxLayout.TABLE
              + " must have the shape float[keywords, d], with d from 1 to "
              + ModelFile.MAX_DIMENSIONS);
    }
    long expected = table.getDims(0) * table.getDims(1) * Float.BYTES;
    if (table.getRawData().size() != expected) {
      throw invalid(
          "the shape of "
              + OnnxLayout.TABLE
              + " needs "
              + expected
              + " bytes of raw data, but it has "
              + table.getRawData().size());
    }
    return table;
  }

  private static float[] values(TensorProto table) {
    float[] values = new float[table.getRawData().size() / Float.BYTES];
    table
        .getRawData()
        .asReadOnlyByteBuffer()
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(values);
    for (int i = 0; i < values.length; i++) {
      if (!inRange(values[i])) {
        throw invalid(
            "row "
                + i / table.getDims(1)
                + " of "
                + OnnxLayout.TABLE
                + " holds "
                + values[i]
                + ", and values must be finite and at most "
                + MAX_VALUE
                + " in size");
      }
      if (Math.abs(values[i]) < Float.MIN_NORMAL) {
        // Providers differ on subnormal numbers and on the order of -0 and 0.
        values[i] = 0;
      }
    }
    return values;
  }

  private static Map<String, String> metadata(ModelProto model) {
    Map<String, String> metadata = new HashMap<>();
    for (StringStringEntryProto entry : model.getMetadataPropsList()) {
      if (metadata.put(entry.getKey(), entry.getValue()) != null) {
        throw invalid("its metadata repeats " + quote(entry.getKey()));
      }
    }
    String format = metadata.get(ModelFile.FORMAT_KEY);
    if (format == null) {
      throw invalid("its metadata lacks " + ModelFile.FORMAT_KEY);
    }
    if (!format.equals(ModelFile.FORMAT)) {
      throw invalid(
          "it has format " + quote(format) + ", and this release reads format " + ModelFile.FORMAT);
    }
    return metadata;
  }

  private static List<String> vocabulary(@Nullable String json, long rows) {
    if (json == null) {
      throw invalid("its metadata lacks " + ModelFile.VOCABULARY_KEY);
    }
    Heap.require(96 * Math.min(rows, json.length()), "reading the model's vocabulary");
    Set<String> keywords = new LinkedHashSet<>();
    try (JsonReader reader = new JsonReader(new StringReader(json))) {
      reader.setStrictness(Strictness.STRICT);
      reader.beginArray();
      while (reader.peek() == JsonToken.STRING) {
        String keyword = reader.nextString();
        if (!keywords.add(keyword)) {
          throw invalid("its vocabulary repeats " + quote(keyword));
        }
        if (keywords.size() > rows) {
          throw invalid("its vocabulary has more keywords than its " + rows + " vectors");
        }
      }
      reader.endArray();
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new MalformedJsonException("Text follows the array.");
      }
    } catch (IOException | IllegalStateException e) {
      throw invalid("its vocabulary is not a JSON array of strings");
    }
    if (keywords.size() < rows) {
      throw invalid("its vocabulary has " + keywords.size() + " keywords for " + rows + " vectors");
    }
    return List.copyOf(keywords);
  }

  private static @Nullable TrainingObjective objective(@Nullable String name) {
    for (TrainingObjective objective : TrainingObjective.values()) {
      if (objective.name().equalsIgnoreCase(name)) {
        return objective;
      }
    }
    return null;
  }

  private static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }

  private static EngineException invalid(String cause) {
    return new EngineException(
        Reason.INVALID_MODEL,
        "The model is refused: " + cause + ". Import a file that S3GND exported.");
  }
}
