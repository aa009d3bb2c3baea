package org.s3gnd.trainer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import ai.djl.training.GradientCollector;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The hypergraph neural network O(l+1) = ReLU(P · O(l) · Θ(l)), where P propagates over the {@link
 * KeywordHypergraph} and O(0) is random and fixed. The last layer has no ReLU, which would flatten
 * half of every box's sides to zero.
 */
final class Hgnn {
  private static final int WIDTH = 128;

  /** The most keywords whose features fit one buffer. */
  static final int MAX_KEYWORDS = 4_000_000;

  private final NDManager manager;
  private final KeywordHypergraph hypergraph;
  private final NDArray propagatedFeatures;
  private final List<NDArray> layers = new ArrayList<>();
  private final Optimizer adam;
  private float learningRate;

  /** At the present weights. It serves both reading the vectors and the next step's gradient. */
  private Pass pass;

  /** A forward pass, whose scope holds what the backward pass needs. */
  private record Pass(NDManager scope, NDArray output) {}

  Hgnn(
      NDManager manager,
      KeywordHypergraph hypergraph,
      TrainingOptions options,
      SplittableRandom random) {
    this.manager = manager;
    this.hypergraph = hypergraph;
    try (NDArray features =
        Torch.matrix(
            manager, Gaussian.values(hypergraph.keywordCount() * WIDTH, 1, random), WIDTH)) {
      propagatedFeatures = hypergraph.propagate(features);
    }
    for (int layer = 1; layer <= options.layers(); layer++) {
      int columns = layer == options.layers() ? options.dimensions() : WIDTH;
      NDArray theta =
          Torch.matrix(
              manager, Gaussian.values(WIDTH * columns, Math.sqrt(2.0 / WIDTH), random), columns);
      theta.setRequiresGradient(true);
      layers.add(theta);
    }
    Tracker tracker = update -> learningRate;
    adam = new ManagedAdam(manager, tracker);
    pass = forward();
  }

  /** The heap that making the features takes. */
  static long heapBytes(int keywordCount) {
    return (long) keywordCount * WIDTH * Float.BYTES;
  }

  /**
   * The most that training takes outside the heap: each layer's activations and gradients for every
   * keyword, one product for the hyperedges, the sparse matrix with its copies, and a step's batch.
   * The factors are fitted to the peak resident memory of trainings on the CPU.
   */
  static long tensorBytes(int keywordCount, SetSample sets, TrainingOptions options) {
    long entries = IntStream.range(0, sets.count()).mapToLong(sets::size).sum();
    long floats =
        keywordCount * (3L * WIDTH * options.layers() + 4L * options.dimensions())
            + 2L * sets.count() * Math.max(WIDTH, options.dimensions());
    return floats * Float.BYTES + 64 * entries + (96 << 20);
  }

  /** Each keyword's vector, row after row. */
  float[] vectors() {
    return pass.output().toFloatArray();
  }

  /** Takes one step of Adam down a scalar function of the vectors, and returns its value before. */
  double descend(UnaryOperator<NDArray> lossOfVectors, float rate) {
    double value;
    try (GradientCollector collector = manager.getEngine().newGradientCollector()) {
      NDArray loss = lossOfVectors.apply(pass.output());
      collector.backward(loss);
      value = loss.getFloat();
    }
    pass.scope().close();
    learningRate = rate;
    for (int layer = 0; layer < layers.size(); layer++) {
      NDArray theta = layers.get(layer);
      try (NDArray gradient = theta.getGradient()) {
        adam.update("theta" + layer, theta, gradient);
      }
    }
    pass = forward();
    return value;
  }

  @SuppressWarnings("try")
  private Pass forward() {
    NDManager scope = manager.newSubManager();
    // PyTorch records operations for a later backward pass only while a collector is open.
    try (GradientCollector recording = manager.getEngine().newGradientCollector()) {
      NDArray output = propagatedFeatures.matMul(layers.get(0));
      output.attach(scope);
      for (NDArray theta : layers.subList(1, layers.size())) {
        output = hypergraph.propagate(Activation.relu(output).matMul(theta));
      }
      return new Pass(scope, output);
    }
  }
}
