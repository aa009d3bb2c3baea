package org.s3gnd.server.rpc;

import com.google.protobuf.ByteString;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.io.OutputStream;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.catalog.GraphVersion;
import org.s3gnd.server.catalog.Indexing;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.trainer.TrainedModel;
import org.s3gnd.trainer.Trainer;
import org.s3gnd.trainer.TrainingOptions;
import org.s3gnd.v1.BuildIndexRequest;
import org.s3gnd.v1.BuildIndexResponse;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.ExportModelRequest;
import org.s3gnd.v1.ExportModelResponse;
import org.s3gnd.v1.ImportModelRequest;
import org.s3gnd.v1.ImportModelResponse;
import org.s3gnd.v1.IndexProgress;
import org.s3gnd.v1.IndexReport;
import org.s3gnd.v1.IndexServiceGrpc;
import org.s3gnd.v1.TrainModelRequest;
import org.s3gnd.v1.TrainModelResponse;
import org.s3gnd.v1.TrainReport;

/** IndexService. */
final class IndexEndpoint extends IndexServiceGrpc.IndexServiceImplBase {
  /** Held, since java.util.logging forgets the level of a logger that nobody refers to. */
  private static final Logger DJL_LOG = Logger.getLogger("ai.djl");

  private final Catalog catalog;
  private final Limits limits;
  private final Device serverDevice;
  private final Gate jobs;
  private final Gate trainings;

  IndexEndpoint(Catalog catalog, Limits limits, Device serverDevice, Gate jobs, Gate trainings) {
    this.catalog = catalog;
    this.limits = limits;
    this.serverDevice = serverDevice;
    this.jobs = jobs;
    this.trainings = trainings;
    if (DJL_LOG.getLevel() == null) {
      DJL_LOG.setLevel(Level.WARNING);
    }
  }

  @Override
  public void trainModel(TrainModelRequest request, StreamObserver<TrainModelResponse> observer) {
    Call<TrainModelResponse> call = new Call<>(observer, limits);
    TrainingOptions options;
    // A bad request must not wait behind a long training to hear so.
    try {
      Device device = device(request.getOptions().getDevice());
      options = Trainings.options(request.getOptions(), device, limits);
      catalog.acquire(request.getGraph()).close();
    } catch (EngineException e) {
      call.fail(e);
      return;
    }
    trainings.submit(call, () -> train(request.getGraph(), options, call));
  }

  @Override
  public void buildIndex(BuildIndexRequest request, StreamObserver<BuildIndexResponse> observer) {
    Call<BuildIndexResponse> call = new Call<>(observer, limits);
    jobs.submit(call, () -> index(request, call));
  }

  @Override
  public void exportModel(
      ExportModelRequest request, StreamObserver<ExportModelResponse> observer) {
    Call<ExportModelResponse> call = new Call<>(observer, limits);
    jobs.submit(
        call,
        () -> {
          export(request.getGraph(), call);
          return null;
        });
  }

  @Override
  public StreamObserver<ImportModelRequest> importModel(
      StreamObserver<ImportModelResponse> observer) {
    Call<ImportModelResponse> call = new Call<>(observer, limits);
    Upload<ImportModelRequest> upload = new Upload<>(call);
    jobs.submit(call, () -> receive(upload, call));
    return upload;
  }

  private TrainModelResponse train(
      String name, TrainingOptions options, Call<TrainModelResponse> call) {
    long start = System.nanoTime();
    try (GraphVersion base = catalog.acquireToChange(name)) {
      TrainedModel model =
          Trainer.train(
              base.graph().compacted(call::checkpoint), options, Trainings.listener(call));
      TrainReport.Builder report =
          Trainings.report(model).setGraph(catalog.putModel(base, model.onnx(), call::checkpoint));
      return TrainModelResponse.newBuilder()
          .setReport(report.setMillis(Requests.millisSince(start)))
          .build();
    }
  }

  private BuildIndexResponse index(BuildIndexRequest request, Call<BuildIndexResponse> call) {
    long start = System.nanoTime();
    Device device = device(request.getDevice());
    IndexReport.Builder report = IndexReport.newBuilder();
    Indexing indexing =
        (graph, onnx) -> {
          try (OnnxModel model = OnnxModel.reopen(onnx, graph, device)) {
            report.setDevice(model.device()).addAllNotes(model.notes());
            return MbrTree.build(graph, model, progress(call));
          }
        };
    report.setGraph(catalog.putIndex(request.getGraph(), indexing, call::checkpoint));
    return BuildIndexResponse.newBuilder()
        .setReport(report.setMillis(Requests.millisSince(start)))
        .build();
  }

  private static BuildProgress progress(Call<BuildIndexResponse> call) {
    return (stage, done, total) ->
        call.offer(
            BuildIndexResponse.newBuilder()
                .setProgress(
                    IndexProgress.newBuilder().setStage(stage).setDone(done).setTotal(total))
                .build());
  }

  private void export(String name, Call<ExportModelResponse> call) throws IOException {
    try (GraphVersion version = catalog.acquire(name)) {
      OutputStream out =
          new ChunkOutput(
              data -> call.send(ExportModelResponse.newBuilder().setData(data).build()));
      version.modelFile().read(onnx -> onnx.transferTo(out));
      out.close();
    }
  }

  private ImportModelResponse receive(Upload<ImportModelRequest> upload, Call<?> call) {
    ImportModelRequest first = upload.peek();
    if (first == null) {
      throw Requests.invalid("The import is empty. Name the graph and send the model's bytes.");
    }
    try (GraphVersion base = catalog.acquireToChange(first.getGraph())) {
      ByteString onnx = ByteString.EMPTY;
      for (ImportModelRequest piece = upload.next(); piece != null; piece = upload.next()) {
        long size = (long) onnx.size() + piece.getData().size();
        limits.check(Limit.MODEL_SIZE, size, "The model so far");
        Heap.require(size, "this model");
        onnx = onnx.concat(piece.getData());
      }
      return ImportModelResponse.newBuilder()
          .setGraph(catalog.putModel(base, onnx.toByteArray(), call::checkpoint))
          .build();
    }
  }

  private Device device(Device asked) {
    return Requests.known(asked, "device") == Device.DEVICE_UNSPECIFIED ? serverDevice : asked;
  }
}
