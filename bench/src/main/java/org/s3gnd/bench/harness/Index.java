package org.s3gnd.bench.harness;

import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.index.TreePages;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.trainer.Trainer;
import org.s3gnd.trainer.TrainingOptions;
import org.s3gnd.v1.Device;

/** A graph's trained model and its tree, made as the server makes them. */
public record Index(
    Graph graph,
    OnnxModel model,
    MbrTree tree,
    long modelBytes,
    double trainMillis,
    double treeMillis)
    implements AutoCloseable {

  public static Index build(Graph graph, TrainingOptions options) {
    long began = System.nanoTime();
    byte[] onnx = Trainer.train(graph, options, progress -> {}).onnx();
    double trainMillis = Timing.millisSince(began);
    began = System.nanoTime();
    OnnxModel model = OnnxModel.open(onnx, graph, Device.DEVICE_CPU);
    MbrTree tree = MbrTree.build(graph, model, BuildProgress.NONE);
    return new Index(graph, model, tree, onnx.length, trainMillis, Timing.millisSince(began));
  }

  public Searcher searcher() {
    return Searcher.overTree(graph, tree, model);
  }

  public CandidateSource source() {
    return CandidateSource.tree(tree, model);
  }

  public long treeBytes() {
    long[] bytes = {0};
    TreePages.write(tree, page -> bytes[0] += page.length);
    return bytes[0];
  }

  @Override
  public void close() {
    model.close();
  }
}
