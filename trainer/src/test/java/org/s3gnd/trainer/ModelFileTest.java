package org.s3gnd.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import ai.onnx.proto.OnnxMl.FunctionProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

class ModelFileTest {
  private static final ModelFile MODEL = withVectors(1, -2, 3, 4);

  private static ModelFile withVectors(float... vectors) {
    return new ModelFile(
        List.of("a \"quoted\"\nline", "日本語 😀"), vectors, 2, TrainingObjective.SEPARATION);
  }

  private static void assertRefused(byte[] onnx, String cause) {
    assertThatThrownBy(() -> ModelFile.read(onnx))
        .isInstanceOfSatisfying(
            EngineException.class, e -> assertThat(e.reason()).isEqualTo(Reason.INVALID_MODEL))
        .hasMessageContaining(cause);
  }

  @Test
  void aFileReadsBackAsItWasWritten() {
    assertThat(ModelFile.read(MODEL.toOnnx())).usingRecursiveComparison().isEqualTo(MODEL);
  }

  private static Arguments edit(String cause, Consumer<ModelProto.Builder> edit) {
    return arguments(cause, edit);
  }

  private static TensorProto.Builder table(ModelProto.Builder model) {
    return model.getGraphBuilder().getInitializerBuilder(0);
  }

  private static NodeProto.Builder node(ModelProto.Builder model, int index) {
    return model.getGraphBuilder().getNodeBuilder(index);
  }

  private static Arguments vocabulary(String cause, String json) {
    return edit(cause, model -> model.getMetadataPropsBuilder(1).setValue(json));
  }

  static Stream<Arguments> edits() {
    return Stream.of(
        edit("the operator \"ReduceSum\"", model -> node(model, 2).setOpType("ReduceSum")),
        edit("the operator \"custom.Gather\"", model -> node(model, 0).setDomain("custom")),
        edit("ReduceMin to lower", model -> node(model, 1).setOpType("ReduceMax")),
        edit("over axis 1", model -> node(model, 1).getAttributeBuilder(0).setInts(0, 0)),
        edit("operator set 13", model -> model.getOpsetImportBuilder(0).setVersion(18)),
        edit(
            "functions", model -> model.addFunctions(FunctionProto.newBuilder().setName("Gather"))),
        edit(
            "external data",
            model -> table(model).setDataLocation(TensorProto.DataLocation.EXTERNAL)),
        edit(
            "external data",
            model ->
                table(model).addExternalDataBuilder().setKey("location").setValue("weights.bin")),
        edit(
            "its only tensor",
            model -> model.getGraphBuilder().addInitializer(table(model).build())),
        edit(
            "float[keywords, d]",
            model -> table(model).setDataType(TensorProto.DataType.INT32_VALUE)),
        edit("float[keywords, d]", model -> table(model).setDims(1, 0)),
        edit("float[keywords, d]", model -> table(model).setDims(0, (1L << 61) + 2)),
        edit("needs 24 bytes of raw data, but it has 16", model -> table(model).setDims(0, 3)),
        edit("its shapes must be", model -> model.getGraphBuilder().removeOutput(1)),
        edit(
            "bytes besides raw tensor data",
            model ->
                model
                    .getGraphBuilder()
                    .addAllNode(Collections.nCopies(40_000, NodeProto.getDefaultInstance()))),
        edit("lacks s3gnd.format", ModelProto.Builder::clearMetadataProps),
        edit("has format \"2\"", model -> model.getMetadataPropsBuilder(0).setValue("2")),
        edit("lacks s3gnd.vocabulary", model -> model.removeMetadataProps(1)),
        edit("metadata repeats", model -> model.addMetadataProps(model.getMetadataProps(1))),
        vocabulary("vocabulary repeats \"a\"", "[\"a\", \"a\"]"),
        vocabulary("1 keywords for 2 vectors", "[\"a\"]"),
        vocabulary("more keywords than its 2 vectors", "[\"a\", \"b\", \"c\"]"),
        vocabulary("not a JSON array of strings", "[\"a\", 1]"),
        vocabulary("not a JSON array of strings", "[\"a\", \"b\"] []"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("edits")
  void anEditThatCouldLoseAnAnswerOrReadAFileIsRefused(
      String cause, Consumer<ModelProto.Builder> edit) throws Exception {
    ModelProto.Builder model = ModelProto.parseFrom(MODEL.toOnnx()).toBuilder();
    edit.accept(model);
    assertRefused(model.build().toByteArray(), cause);
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY, Float.MAX_VALUE})
  void aValueThatCannotBeComparedOrSubtractedIsRefusedByRow(float value) {
    assertRefused(withVectors(1, 2, value, 4).toOnnx(), "row 1 of keyword_vectors");
  }

  @Test
  void valuesOnWhichProvidersDifferBecomeZero() {
    float[] vectors =
        ModelFile.read(withVectors(-0f, Float.MIN_VALUE, -Float.MIN_VALUE, 0).toOnnx()).vectors();

    assertThat(Arrays.equals(vectors, new float[4])).isTrue();
  }

  @Test
  void aFileThatIsCutShortOrHasAFlippedBitIsRefusedOrStillWellFormed() {
    byte[] onnx = new ModelFile(MODEL.vocabulary(), MODEL.vectors(), 2, null).toOnnx();
    for (int length = 0; length < onnx.length; length++) {
      assertRefused(Arrays.copyOf(onnx, length), "The model is refused");
    }
    for (int bit = 0; bit < Byte.SIZE * onnx.length; bit++) {
      byte[] flipped = onnx.clone();
      flipped[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
      try {
        ModelFile read = ModelFile.read(flipped);
        assertThat(read.vectors()).hasSize(read.vocabulary().size() * read.dimensions());
      } catch (EngineException e) {
        assertThat(e.reason()).isEqualTo(Reason.INVALID_MODEL);
      }
    }
  }
}
