package org.s3gnd.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;

@Tag("slow")
class TrainerTest {
  private static final Graph GRAPH = Graphs.skewed(3000, 200, 10);
  private static final TrainingOptions QUICK =
      TrainingOptions.defaults().withDimensions(16).withEpochs(2).withDevice(ComputeDevice.CPU);

  private static TrainedModel train(Graph graph, TrainingOptions options) {
    return Trainer.train(graph, options, progress -> {});
  }

  @Test
  void theDefaultObjectiveBeatsARandomTableTenfoldAndTheSmallBloomFilter() {
    TrainingOptions options = QUICK.withDimensions(24).withEpochs(12);
    TrainedModel model = train(GRAPH, options);

    List<PruningComparison.Row> rows = PruningComparison.of(GRAPH, ModelFile.read(model.onnx()));
    PruningComparison.Row trained = rows.get(0);
    PruningComparison.Row random = rows.get(1);
    assertThat(model.falsePositiveRate()).isLessThan(model.untrainedFalsePositiveRate() / 10);
    assertThat(trained.sets()).isLessThan(random.sets() / 10).isLessThan(rows.get(2).sets());
    assertThat(trained.unions()).isLessThan(random.unions());
    assertThat(rows).extracting(PruningComparison.Row::bytes).containsExactly(48, 48, 6, 48);
  }

  @Test
  void thePaperObjectiveLowersItsOwnLoss() {
    List<TrainingProgress> epochs = new ArrayList<>();
    TrainedModel model =
        Trainer.train(
            GRAPH, QUICK.withObjective(TrainingObjective.PAPER).withEpochs(5), epochs::add);

    assertThat(model.loss()).isLessThan(epochs.get(0).loss());
    assertThat(ModelFile.read(model.onnx()).objective()).isEqualTo(TrainingObjective.PAPER);
  }

  @ParameterizedTest
  @EnumSource
  void aSeedFixesTheModelEvenWhenTrainingsOverlap(TrainingObjective objective) {
    TrainingOptions options = QUICK.withObjective(objective).withSeed(7);
    CompletableFuture<TrainedModel> other =
        CompletableFuture.supplyAsync(() -> train(GRAPH, options));
    byte[] onnx = train(GRAPH, options).onnx();

    assertThat(other.join().onnx()).isEqualTo(onnx);
    assertThat(train(GRAPH, options.withSeed(8)).onnx()).isNotEqualTo(onnx);
  }

  @ParameterizedTest
  @EnumSource
  void garbageCollectionsInTheMiddleOfStepsLeaveTheModelAsItIs(TrainingObjective objective) {
    TrainingOptions options = QUICK.withObjective(objective);
    byte[] undisturbed = train(GRAPH, options).onnx();

    CompletableFuture<TrainedModel> disturbed =
        CompletableFuture.supplyAsync(() -> train(GRAPH, options));
    while (!disturbed.isDone()) {
      System.gc();
      LockSupport.parkNanos(3_000_000);
    }
    assertThat(disturbed.join().onnx()).isEqualTo(undisturbed);
  }

  @Test
  void layersAndLearningRateEachChangeTheModel() {
    TrainingOptions options = QUICK.withEpochs(1);
    assertThat(
            Stream.of(
                    options,
                    options.withLayers(1),
                    options.withLayers(3),
                    options.withLearningRate(0.02))
                .map(each -> train(GRAPH, each).loss()))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyEpochIsReportedBesideTheUntrainedRate() {
    List<TrainingProgress> epochs = new ArrayList<>();
    TrainedModel model = Trainer.train(GRAPH, QUICK, epochs::add);

    assertThat(epochs).extracting(TrainingProgress::epoch).containsExactly(1, 2);
    assertThat(epochs)
        .extracting(TrainingProgress::untrainedFalsePositiveRate)
        .containsOnly(model.untrainedFalsePositiveRate());
    assertThat(epochs)
        .extracting(TrainingProgress::falsePositiveRate)
        .contains(model.falsePositiveRate());
    assertThat(model.device()).isEqualTo(ComputeDevice.CPU);
  }

  @Test
  void aRuinousLearningRateStopsEarlyWithAModelNoWorseThanTheUntrained() {
    TrainedModel model =
        train(GRAPH, QUICK.withDimensions(32).withLearningRate(1).withEpochs(1000));

    assertThat(model.epochs()).isLessThan(100);
    assertThat(model.falsePositiveRate()).isLessThanOrEqualTo(model.untrainedFalsePositiveRate());
  }

  @Test
  void aVocabularyThatFitsTheSidesIsSeparatedExactlyAfterOneEpoch() {
    Graph graph = Graphs.skewed(2000, 32, 6);
    TrainingOptions options = QUICK.withEpochs(40);
    TrainedModel model = train(graph, options);

    assertThat(model.epochs()).isEqualTo(1);
    assertThat(PruningComparison.of(graph, ModelFile.read(model.onnx())).get(0).unions()).isZero();
  }

  @Test
  void aSpentTimeBudgetEndsTrainingWithAModel() {
    TrainedModel model = train(GRAPH, QUICK.withEpochs(1000).withTimeBudget(Duration.ofNanos(1)));

    assertThat(model.notes()).contains("Stopped after epoch 1: the time budget was spent.");
    assertThat(ModelFile.read(model.onnx()).vocabulary()).hasSize(GRAPH.keywords().size());
  }

  @Test
  void aListenerCancelsBetweenStepsAndTheNextTrainingStillRuns() {
    CancellationException cancel = new CancellationException();
    TrainingListener listener =
        new TrainingListener() {
          @Override
          public void epochEnded(TrainingProgress progress) {
            throw new AssertionError("An epoch ended after the cancellation.");
          }

          @Override
          public void checkpoint() {
            throw cancel;
          }
        };

    assertThatThrownBy(() -> Trainer.train(GRAPH, QUICK, listener)).isSameAs(cancel);
    assertThat(train(GRAPH, QUICK).epochs()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void degenerateGraphsGiveAValidModel(TrainingObjective objective) {
    List<String> many = IntStream.range(0, 10_000).mapToObj(i -> "k" + i).toList();
    for (Graph graph :
        List.of(
            Graphs.of(List.of(List.of(), List.of())),
            Graphs.of(List.of(List.of("a"), List.of())),
            Graphs.of(List.of(List.of("a", "b"), List.of("a", "b"))),
            Graphs.of(List.of(many, List.of("k1"), List.of("k2", "other"))))) {
      TrainedModel model = train(graph, QUICK.withObjective(objective).withEpochs(1));

      assertThat(ModelFile.read(model.onnx()).vocabulary()).hasSize(graph.keywords().size());
      assertThat(model.loss()).isFinite();
      assertThat(model.falsePositiveRate()).isBetween(0.0, 1.0);
      assertThat(model.notes()).noneMatch(note -> note.contains("diverged"));
    }
  }

  @Test
  void theCpuBuildSpeaksOfCudaOnlyWhenAskedForIt() {
    assumeTrue(getClass().getResource("/pytorch/cu124") == null, "This is the GPU build.");
    TrainedModel model = train(GRAPH, QUICK.withEpochs(1).withDevice(ComputeDevice.AUTO));

    assertThat(model.device()).isEqualTo(ComputeDevice.CPU);
    assertThat(model.notes()).noneMatch(note -> note.contains("CUDA"));
    assertThatThrownBy(() -> train(GRAPH, QUICK.withDevice(ComputeDevice.CUDA)))
        .isInstanceOfSatisfying(
            EngineException.class, e -> assertThat(e.reason()).isEqualTo(Reason.DEVICE_UNAVAILABLE))
        .hasMessageStartingWith("CUDA cannot be used: ");
  }

  @Test
  void optionsOutOfRangeAreRefused() {
    for (UnaryOperator<TrainingOptions> change :
        List.<UnaryOperator<TrainingOptions>>of(
            options -> options.withDimensions(0),
            options -> options.withDimensions(1025),
            options -> options.withLayers(0),
            options -> options.withEpochs(-1),
            options -> options.withLearningRate(Double.NaN),
            options -> options.withLearningRate(0),
            options -> options.withTimeBudget(Duration.ofSeconds(-1)))) {
      assertThatThrownBy(() -> change.apply(QUICK))
          .isInstanceOfSatisfying(
              EngineException.class, e -> assertThat(e.reason()).isEqualTo(Reason.INVALID_REQUEST));
    }
  }
}
