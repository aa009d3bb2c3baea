package org.s3gnd.server.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.core.testing.AnswerCheck;
import org.s3gnd.core.testing.PlainGraph;
import org.s3gnd.core.testing.RandomCases;
import org.s3gnd.trainer.Trainer;
import org.s3gnd.trainer.TrainingObjective;
import org.s3gnd.trainer.TrainingOptions;
import org.s3gnd.v1.Device;

/** Holds the whole path, from training through ONNX Runtime and the tree, against brute force. */
@Tag("slow")
class TrainedSearchTest {
  private static final int GRAPHS = 20;
  private static final int QUERIES_PER_GRAPH = 5;

  @ParameterizedTest
  @EnumSource
  void aTrainedModelLosesNoAnswerOnOneThreadOrSeveral(TrainingObjective objective) {
    int answers = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      RandomCases cases = new RandomCases(seed);
      PlainGraph plain = cases.graph();
      Graph graph = plain.build();
      TrainingOptions options =
          TrainingOptions.defaults()
              .withObjective(objective)
              .withDimensions(1 + seed % 3)
              .withEpochs(1)
              .withSeed(seed);
      byte[] onnx = Trainer.train(graph, options, progress -> {}).onnx();
      try (OnnxModel model = OnnxModel.open(onnx, graph, Device.DEVICE_CPU)) {
        Searcher searcher =
            Searcher.overTree(graph, MbrTree.build(graph, model, BuildProgress.NONE), model);
        for (int query = 0; query < QUERIES_PER_GRAPH; query++) {
          AnswerCheck check = new AnswerCheck(plain, graph, cases.query(plain));
          check.inEveryMode(searcher, SearchOptions.defaults(), 3);
          check.inEveryMode(searcher, threeEagerThreads(), 3);
          answers += check.expectedCount();
        }
      }
    }
    assertThat(answers).isGreaterThan(GRAPHS * QUERIES_PER_GRAPH);
  }

  /** Searches this small recruit no helper unless core's own switch for tests is on. */
  private static SearchOptions threeEagerThreads() {
    SearchOptions options = SearchOptions.defaults().withThreads(3, ForkJoinPool.commonPool());
    Method eager =
        ReflectionSupport.findMethod(SearchOptions.class, "pollingAtEveryStep").orElseThrow();
    return (SearchOptions) ReflectionSupport.invokeMethod(eager, options);
  }
}
