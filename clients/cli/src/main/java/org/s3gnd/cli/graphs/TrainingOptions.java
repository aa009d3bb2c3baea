package org.s3gnd.cli.graphs;

import com.google.protobuf.util.Durations;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.command.Amounts;
import org.s3gnd.cli.command.Choices;
import org.s3gnd.cli.terminal.DurationConverter;
import org.s3gnd.v1.Objective;
import org.s3gnd.v1.TrainOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to train. The server has the defaults. */
final class TrainingOptions {
  @Option(
      names = "--objective",
      order = 200,
      paramLabel = "LOSS",
      converter = Choices.Objectives.class,
      completionCandidates = Choices.Objectives.class,
      description = "What training minimises: separation (the default) or paper.")
  private Objective objective = Objective.OBJECTIVE_UNSPECIFIED;

  @Option(
      names = "--dimensions",
      order = 201,
      paramLabel = "N",
      converter = Amounts.Natural.class,
      description = "The length of each keyword's vector.")
  private @Nullable Integer dimensions;

  @Option(
      names = "--layers",
      order = 202,
      paramLabel = "N",
      converter = Amounts.Natural.class,
      description = "The number of hypergraph convolutions.")
  private @Nullable Integer layers;

  @Option(
      names = "--epochs",
      order = 203,
      paramLabel = "N",
      converter = Amounts.Natural.class,
      description = "The most epochs to run.")
  private @Nullable Integer epochs;

  @Option(
      names = "--learning-rate",
      order = 204,
      paramLabel = "RATE",
      description = "Adam's step size.")
  private @Nullable Double learningRate;

  @Option(
      names = "--seed",
      order = 205,
      paramLabel = "N",
      converter = Amounts.LongNatural.class,
      description = "The same seed gives the same model on the CPU.")
  private @Nullable Long seed;

  @Option(
      names = "--time-budget",
      order = 206,
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "Stop training after this long, such as 30s or 5m.")
  private @Nullable Duration timeBudget;

  @Mixin private DeviceOption device;

  TrainOptions value() {
    checkRanges();
    TrainOptions.Builder options =
        TrainOptions.newBuilder().setObjective(objective).setDevice(device.value());
    Optional.ofNullable(dimensions).ifPresent(options::setDimensions);
    Optional.ofNullable(layers).ifPresent(options::setLayers);
    Optional.ofNullable(epochs).ifPresent(options::setEpochs);
    Optional.ofNullable(learningRate).ifPresent(options::setLearningRate);
    Optional.ofNullable(seed).ifPresent(options::setSeed);
    Optional.ofNullable(timeBudget)
        .map(time -> Durations.fromNanos(time.toNanos()))
        .ifPresent(options::setTimeBudget);
    return options.build();
  }

  /** The trainer's own check, so that a slip shows before a long load rather than after it. */
  private void checkRanges() {
    var checked = org.s3gnd.trainer.TrainingOptions.defaults();
    Optional.ofNullable(dimensions).ifPresent(checked::withDimensions);
    Optional.ofNullable(layers).ifPresent(checked::withLayers);
    Optional.ofNullable(epochs).ifPresent(checked::withEpochs);
    Optional.ofNullable(learningRate).ifPresent(checked::withLearningRate);
  }
}
