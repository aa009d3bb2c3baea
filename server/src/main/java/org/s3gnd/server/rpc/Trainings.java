package org.s3gnd.server.rpc;

import java.time.Duration;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.inference.Devices;
import org.s3gnd.trainer.TrainedModel;
import org.s3gnd.trainer.TrainingListener;
import org.s3gnd.trainer.TrainingObjective;
import org.s3gnd.trainer.TrainingOptions;
import org.s3gnd.trainer.TrainingProgress;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Objective;
import org.s3gnd.v1.TrainModelResponse;
import org.s3gnd.v1.TrainOptions;
import org.s3gnd.v1.TrainProgress;
import org.s3gnd.v1.TrainReport;

/** Between the contract's training messages and the trainer's values. */
final class Trainings {
  private Trainings() {}

  /** A value that was asked for is refused beyond its limit; a default is lowered to it. */
  static TrainingOptions options(TrainOptions asked, Device device, Limits limits) {
    TrainingOptions defaults = TrainingOptions.defaults();
    Duration budget = Duration.ofSeconds(limits.getInt(Limit.TRAINING_TIME));
    if (asked.hasTimeBudget()) {
      budget = Requests.positive(asked.getTimeBudget(), "The time budget");
      limits.check(Limit.TRAINING_TIME, budget.toSeconds(), "The time budget");
    }
    return (asked.hasLearningRate() ? defaults.withLearningRate(asked.getLearningRate()) : defaults)
        .withObjective(
            Requests.known(asked.getObjective(), "objective") == Objective.OBJECTIVE_PAPER
                ? TrainingObjective.PAPER
                : TrainingObjective.SEPARATION)
        .withDimensions(
            asked.hasDimensions()
                ? within(limits, Limit.DIMENSIONS, asked.getDimensions(), "dimensions")
                : Math.min(defaults.dimensions(), limits.getInt(Limit.DIMENSIONS)))
        .withLayers(
            asked.hasLayers()
                ? within(limits, Limit.LAYERS, asked.getLayers(), "layers")
                : Math.min(defaults.layers(), limits.getInt(Limit.LAYERS)))
        .withEpochs(
            asked.hasEpochs()
                ? within(limits, Limit.EPOCHS, asked.getEpochs(), "epochs")
                : Math.min(defaults.epochs(), limits.getInt(Limit.EPOCHS)))
        .withSeed(asked.hasSeed() ? asked.getSeed() : defaults.seed())
        .withTimeBudget(budget)
        .withDevice(Devices.toTrainer(device));
  }

  static TrainingListener listener(Call<TrainModelResponse> call) {
    return new TrainingListener() {
      @Override
      public void epochEnded(TrainingProgress progress) {
        call.offer(TrainModelResponse.newBuilder().setProgress(toProto(progress)).build());
      }

      @Override
      public void checkpoint() {
        call.checkpoint();
      }
    };
  }

  private static TrainProgress toProto(TrainingProgress progress) {
    return TrainProgress.newBuilder()
        .setEpoch(progress.epoch())
        .setMaxEpochs(progress.maxEpochs())
        .setLoss(progress.loss())
        .setFalsePositiveRate(progress.falsePositiveRate())
        .setUntrainedFalsePositiveRate(progress.untrainedFalsePositiveRate())
        .build();
  }

  static TrainReport.Builder report(TrainedModel model) {
    return TrainReport.newBuilder()
        .setEpochs(model.epochs())
        .setLoss(model.loss())
        .setFalsePositiveRate(model.falsePositiveRate())
        .setUntrainedFalsePositiveRate(model.untrainedFalsePositiveRate())
        .setDevice(Devices.toProto(model.device()))
        .addAllNotes(model.notes());
  }

  private static int within(Limits limits, Limit limit, int value, String what) {
    limits.check(limit, Integer.toUnsignedLong(value), "The number of " + what);
    return value;
  }
}
