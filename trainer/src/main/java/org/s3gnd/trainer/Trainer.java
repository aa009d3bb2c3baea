package org.s3gnd.trainer;

import ai.djl.ndarray.NDManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;

/** Fits a hypergraph neural network to a graph's keyword sets. */
public final class Trainer {
  /** DJL allows one gradient collector in a process. */
  private static final ReentrantLock TURN = new ReentrantLock(true);

  /**
   * How many tables of vectors the heap holds at once, with the optimiser's and the file's copies.
   */
  private static final int TABLES_IN_HEAP = 12;

  /** A model that could be returned. Epoch 0 is the untrained one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Candidate(int epoch, float[] vectors, double loss, double rate, double cost) {}

  private final Graph graph;
  private final TrainingOptions options;
  private final TrainingListener listener;
  private final ComputeDevice device;
  private final List<String> notes;
  private final long startNanos = System.nanoTime();

  private Trainer(
      Graph graph,
      TrainingOptions options,
      TrainingListener listener,
      ComputeDevice.Choice choice) {
    this.graph = graph;
    this.options = options;
    this.listener = listener;
    device = choice.device();
    notes = new ArrayList<>(choice.notes());
  }

  /**
   * Trains on the calling thread. Calls in one process take turns, and the first loads PyTorch.
   *
   * @throws EngineException with DEVICE_UNAVAILABLE, OUT_OF_MEMORY, LIMIT_EXCEEDED if the model
   *     would be too large for its file, or CANCELLED if the thread is interrupted
   */
  public static TrainedModel train(
      Graph graph, TrainingOptions options, TrainingListener listener) {
    return train(graph, options, listener, NativeMemory::now);
  }

  static TrainedModel train(
      Graph graph,
      TrainingOptions options,
      TrainingListener listener,
      Supplier<NativeMemory> memory) {
    long tableBytes = (long) graph.keywords().size() * options.dimensions() * Float.BYTES;
    if (tableBytes > ModelFile.MAX_BYTES / 2 || graph.keywords().size() > Hgnn.MAX_KEYWORDS) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          graph.keywords().size()
              + " keywords in "
              + options.dimensions()
              + " dimensions are too many to train: the limits are "
              + Hgnn.MAX_KEYWORDS
              + " keywords and "
              + ModelFile.MAX_BYTES / 2
              + " bytes of vectors. Choose fewer dimensions, or search without an index.");
    }
    awaitTurn(listener);
    try (Torch torch = new Torch(options.device())) {
      long heapBytes = TABLES_IN_HEAP * tableBytes + Hgnn.heapBytes(graph.keywords().size());
      Heap.require(heapBytes, "training");
      SplittableRandom random = new SplittableRandom(options.seed());
      SetSample.Split split = SetSample.split(graph.keywordSets(), random);
      // A GPU that is full says so, and PyTorch throws.
      if (torch.choice().device() == ComputeDevice.CPU) {
        memory
            .get()
            .require(
                Hgnn.tensorBytes(graph.keywords().size(), split.training(), options), heapBytes);
      }
      return new Trainer(graph, options, listener, torch.choice())
          .run(torch.manager(), split, random);
    } catch (ai.djl.engine.EngineException e) {
      throw Torch.failure(e);
    } finally {
      TURN.unlock();
    }
  }

  private static void awaitTurn(TrainingListener listener) {
    try {
      while (!TURN.tryLock(100, TimeUnit.MILLISECONDS)) {
        listener.checkpoint();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    }
  }

  private TrainedModel run(NDManager manager, SetSample.Split split, SplittableRandom random) {
    if (split.training().count() == 0) {
      notes.add("The graph has no keywords, so there is nothing to learn.");
      return finish(new Candidate(0, new float[0], 0, 0, 0), 0, 0);
    }
    if (split.isShared()) {
      notes.add(
          "The graph has too few keyword sets to hold some out, so the rates are of all sets.");
    }
    FalsePositives heldOut = new FalsePositives(graph, split.heldOut(), random);
    int keywords = graph.keywords().size();
    Hgnn network =
        new Hgnn(
            manager, new KeywordHypergraph(manager, split.training(), keywords), options, random);
    Fit fit =
        switch (options.objective()) {
          case SEPARATION ->
              new SeparationFit(
                  manager, keywords, split.training(), network, options.dimensions(), random);
          case PAPER -> new PaperFit(split.training(), keywords, network, random);
        };
    return runEpochs(fit, heldOut);
  }

  private TrainedModel runEpochs(Fit fit, FalsePositives heldOut) {
    float[] initial = fit.vectors();
    FalsePositives.Rates untrained = heldOut.ofBoxes(initial, options.dimensions());
    Candidate best =
        new Candidate(
            0,
            initial,
            0,
            untrained.sets(),
            fit.cost(Double.POSITIVE_INFINITY, untrained, untrained));
    double learningRate =
        Objects.requireNonNullElse(
            options.learningRate(), options.objective().defaultLearningRate());
    Plateau plateau = new Plateau();
    int epoch = 0;
    String stop = null;
    while (stop == null) {
      epoch++;
      double loss = runEpoch(fit, (float) (learningRate * plateau.learningRateShare()));
      float[] vectors = fit.vectors();
      if (!Double.isFinite(loss)
          || !IntStream.range(0, vectors.length).allMatch(i -> ModelReader.inRange(vectors[i]))) {
        stop = "training diverged; try a lower learning rate";
        continue;
      }
      FalsePositives.Rates rates = heldOut.ofBoxes(vectors, options.dimensions());
      double cost = fit.cost(loss, rates, untrained);
      plateau.record(cost);
      if (cost <= best.cost()) {
        best = new Candidate(epoch, vectors, loss, rates.sets(), cost);
      } else if (epoch == 1) {
        best = new Candidate(0, best.vectors(), loss, best.rate(), best.cost());
      }
      listener.epochEnded(
          new TrainingProgress(epoch, options.epochs(), loss, rates.sets(), untrained.sets()));
      if (best.cost() == 0) {
        stop = "nothing was left to improve";
      } else if (plateau.isReached()) {
        stop = "it had stopped improving";
      } else if (epoch == options.epochs()) {
        stop = "that was the most allowed";
      } else if (outOfTime()) {
        stop = "the time budget was spent";
      }
    }
    notes.add("Stopped after epoch " + epoch + ": " + stop + ".");
    if (best.epoch() < epoch) {
      notes.add(
          best.epoch() == 0
              ? "Kept the untrained model, which no epoch bettered."
              : "Kept the model of epoch " + best.epoch() + ", the best.");
    }
    return finish(best, epoch, untrained.sets());
  }

  private double runEpoch(Fit fit, float learningRate) {
    double total = 0;
    int steps = 0;
    do {
      if (Thread.currentThread().isInterrupted()) {
        throw interrupted();
      }
      listener.checkpoint();
      total += fit.step(learningRate);
      steps++;
    } while (steps < fit.stepsPerEpoch() && !outOfTime());
    fit.endEpoch(learningRate);
    return total / steps;
  }

  private boolean outOfTime() {
    Duration budget = options.timeBudget();
    return budget != null
        && Duration.ofNanos(System.nanoTime() - startNanos).compareTo(budget) >= 0;
  }

  private TrainedModel finish(Candidate kept, int epochs, double untrainedRate) {
    List<String> vocabulary =
        IntStream.range(0, graph.keywords().size()).mapToObj(graph.keywords()::get).toList();
    byte[] onnx =
        new ModelFile(vocabulary, kept.vectors(), options.dimensions(), options.objective())
            .toOnnx();
    return new TrainedModel(
        onnx, epochs, kept.loss(), kept.rate(), untrainedRate, device, List.copyOf(notes));
  }

  private static EngineException interrupted() {
    return new EngineException(Reason.CANCELLED, "Training was interrupted.");
  }
}
