package org.s3gnd.trainer;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * How to train. On one kind of CPU, equal options give the same model, unless the time budget cuts
 * training short. A value out of range is refused with INVALID_REQUEST.
 *
 * @param objective what to minimise
 * @param dimensions the length of each keyword's vector
 * @param layers the number of hypergraph convolutions
 * @param epochs the most epochs to run
 * @param learningRate Adam's first step size, or null for the objective's own
 * @param seed seeds the initial weights and all sampling
 * @param timeBudget when to stop with the best model so far, or null for no limit
 * @param device where to train
 */
public record TrainingOptions(
    TrainingObjective objective,
    int dimensions,
    int layers,
    int epochs,
    @Nullable Double learningRate,
    long seed,
    @Nullable Duration timeBudget,
    ComputeDevice device) {
  private static final int MAX_LAYERS = 8;
  private static final int MAX_EPOCHS = 1_000_000;

  /** Checks the ranges. */
  public TrainingOptions {
    requireRange("dimensions", dimensions, ModelFile.MAX_DIMENSIONS);
    requireRange("layers", layers, MAX_LAYERS);
    requireRange("epochs", epochs, MAX_EPOCHS);
    if (learningRate != null && !(learningRate > 0 && learningRate <= 1)) {
      throw invalid("The learning rate must be above 0 and at most 1, but is " + learningRate);
    }
    if (timeBudget != null && (timeBudget.isNegative() || timeBudget.isZero())) {
      throw invalid("The time budget must be above zero; leave it out for no limit");
    }
  }

  /** The separation objective, 64 dimensions, 2 layers and at most 40 epochs, on any device. */
  public static TrainingOptions defaults() {
    return new TrainingOptions(
        TrainingObjective.SEPARATION, 64, 2, 40, null, 0, null, ComputeDevice.AUTO);
  }

  /** These options with another {@link #objective}. */
  public TrainingOptions withObjective(TrainingObjective value) {
    return new TrainingOptions(
        value, dimensions, layers, epochs, learningRate, seed, timeBudget, device);
  }

  /** These options with another {@link #dimensions}. */
  public TrainingOptions withDimensions(int value) {
    return new TrainingOptions(
        objective, value, layers, epochs, learningRate, seed, timeBudget, device);
  }

  /** These options with another {@link #layers}. */
  public TrainingOptions withLayers(int value) {
    return new TrainingOptions(
        objective, dimensions, value, epochs, learningRate, seed, timeBudget, device);
  }

  /** These options with another {@link #epochs}. */
  public TrainingOptions withEpochs(int value) {
    return new TrainingOptions(
        objective, dimensions, layers, value, learningRate, seed, timeBudget, device);
  }

  /** These options with another {@link #learningRate}. */
  public TrainingOptions withLearningRate(double value) {
    return new TrainingOptions(
        objective, dimensions, layers, epochs, value, seed, timeBudget, device);
  }

  /** These options with another {@link #seed}. */
  public TrainingOptions withSeed(long value) {
    return new TrainingOptions(
        objective, dimensions, layers, epochs, learningRate, value, timeBudget, device);
  }

  /** These options with another {@link #timeBudget}. */
  public TrainingOptions withTimeBudget(Duration value) {
    return new TrainingOptions(
        objective, dimensions, layers, epochs, learningRate, seed, value, device);
  }

  /** These options with another {@link #device}. */
  public TrainingOptions withDevice(ComputeDevice value) {
    return new TrainingOptions(
        objective, dimensions, layers, epochs, learningRate, seed, timeBudget, value);
  }

  private static void requireRange(String name, int value, int most) {
    if (value < 1 || value > most) {
      throw invalid("The number of " + name + " must be from 1 to " + most + ", but is " + value);
    }
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message + ".");
  }
}
