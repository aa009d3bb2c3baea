package org.s3gnd.trainer;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto.Dimension;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * The one ONNX graph that a model may hold. Its operators only select among the table's values, so
 * every provider gives the same bits, and a subset's box always lies within its superset's.
 */
final class OnnxLayout {
  static final String TABLE = "keyword_vectors";
  static final int OPSET = 13;

  private static final int IR_VERSION = 7;
  private static final String GATHERED = "vectors";

  private OnnxLayout() {}

  /** A model without metadata. */
  static ModelProto.Builder model(float[] vectors, int dimensions) {
    ByteBuffer raw =
        ByteBuffer.allocate(vectors.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    raw.asFloatBuffer().put(vectors);
    TensorProto.Builder table =
        TensorProto.newBuilder()
            .setName(TABLE)
            .setDataType(TensorProto.DataType.FLOAT_VALUE)
            .addDims(vectors.length / dimensions)
            .addDims(dimensions)
            .setRawData(UnsafeByteOperations.unsafeWrap(raw.array()));
    return ModelProto.newBuilder()
        .setIrVersion(IR_VERSION)
        .setProducerName("s3gnd")
        .addOpsetImport(OperatorSetIdProto.newBuilder().setDomain("").setVersion(OPSET))
        .setGraph(
            GraphProto.newBuilder()
                .setName("keyword_boxes")
                .addAllNode(nodes())
                .addInitializer(table)
                .addAllInput(inputs())
                .addAllOutput(outputs(dimensions)));
  }

  static List<NodeProto> nodes() {
    NodeProto gather =
        NodeProto.newBuilder()
            .setOpType("Gather")
            .addInput(TABLE)
            .addInput(ModelFile.INPUT)
            .addOutput(GATHERED)
            .build();
    return List.of(
        gather, reduce("ReduceMin", ModelFile.LOWER), reduce("ReduceMax", ModelFile.UPPER));
  }

  static List<ValueInfoProto> inputs() {
    Dimension width = Dimension.newBuilder().setDimParam("width").build();
    return List.of(matrix(ModelFile.INPUT, TensorProto.DataType.INT32_VALUE, width));
  }

  static List<ValueInfoProto> outputs(int dimensions) {
    Dimension columns = Dimension.newBuilder().setDimValue(dimensions).build();
    return List.of(
        matrix(ModelFile.LOWER, TensorProto.DataType.FLOAT_VALUE, columns),
        matrix(ModelFile.UPPER, TensorProto.DataType.FLOAT_VALUE, columns));
  }

  private static NodeProto reduce(String operator, String output) {
    return NodeProto.newBuilder()
        .setOpType(operator)
        .addInput(GATHERED)
        .addOutput(output)
        .addAttribute(
            AttributeProto.newBuilder()
                .setName("axes")
                .setType(AttributeProto.AttributeType.INTS)
                .addInts(1))
        .addAttribute(
            AttributeProto.newBuilder()
                .setName("keepdims")
                .setType(AttributeProto.AttributeType.INT)
                .setI(0))
        .build();
  }

  private static ValueInfoProto matrix(String name, int elementType, Dimension columns) {
    TensorShapeProto.Builder shape =
        TensorShapeProto.newBuilder()
            .addDim(Dimension.newBuilder().setDimParam("sets"))
            .addDim(columns);
    TypeProto.Tensor.Builder tensor =
        TypeProto.Tensor.newBuilder().setElemType(elementType).setShape(shape);
    return ValueInfoProto.newBuilder()
        .setName(name)
        .setType(TypeProto.newBuilder().setTensorType(tensor))
        .build();
  }
}
