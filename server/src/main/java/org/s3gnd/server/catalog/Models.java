package org.s3gnd.server.catalog;

import java.util.concurrent.atomic.AtomicBoolean;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.server.store.FileKind;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.PartName;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.ModelInfo;

/** Gives a graph a new model, whatever batches came since the version that it was made for. */
final class Models {
  private Models() {}

  static GraphInfo put(LiveGraph live, GraphVersion base, byte[] onnx, Runnable checkpoint) {
    ModelInfo info = validate(base, onnx);
    StoredFile file =
        live.resources.directory().write(live.name(), FileKind.MODEL, out -> out.write(onnx));
    AtomicBoolean published = new AtomicBoolean();
    try {
      return live.exclusively(
          () -> {
            checkpoint.run();
            GraphVersion current = live.current();
            GraphVersion old = live.publish(withModel(live, file, info), current.graph);
            published.set(true);
            live.settle(old);
            return live.current().info();
          });
    } finally {
      if (!published.get()) {
        DataDirectory.discard(file.path());
      }
    }
  }

  private static Generation withModel(LiveGraph live, StoredFile file, ModelInfo info) {
    Generation was = live.current().generation;
    Manifest next = live.nextManifest();
    return new Generation(
        next.with(next.info().toBuilder().setModel(info).clearIndex().build())
            .with(PartName.MODEL, file)
            .with(PartName.INDEX, null),
        was.graph,
        Part.ofModel(file, was.graph, live.resources.device()),
        null,
        was);
  }

  /** A graph that takes updates may have gained keywords since the model was trained. */
  private static ModelInfo validate(GraphVersion base, byte[] onnx) {
    Graph graph = base.graph();
    try (OnnxModel model =
        base.log == null
            ? OnnxModel.open(onnx, graph, Device.DEVICE_CPU)
            : OnnxModel.reopen(onnx, graph, Device.DEVICE_CPU)) {
      return ModelInfo.newBuilder()
          .setSha256(model.sha256())
          .setDimensions(model.dimensions())
          .setSizeBytes(onnx.length)
          .setObjective(model.objective())
          .build();
    }
  }
}
