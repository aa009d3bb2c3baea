package org.s3gnd.server.rpc;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.search.SearchProgress;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.v1.CandidateCounts;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.SearchWork;
import org.s3gnd.v1.StopReason;
import org.s3gnd.v1.TallyBatch;
import org.s3gnd.v1.VertexTally;

/** What a search reports beside its matches, as the contract's messages. */
final class SearchMessages {
  private static final double NANOS_PER_MILLI = 1e6;

  private SearchMessages() {}

  static SearchResponse progress(SearchProgress progress, double millis) {
    org.s3gnd.v1.SearchProgress.Builder message =
        org.s3gnd.v1.SearchProgress.newBuilder()
            .setMillis(millis)
            .setCount(progress.count())
            .setMappingsTried(progress.mappingsTried());
    progress.lowerBound().ifPresent(message::setLowerBound);
    progress.bestScore().ifPresent(message::setBestScore);
    return SearchResponse.newBuilder().setProgress(message).build();
  }

  static void sendTally(
      Graph graph,
      List<SearchResult.VertexTally> tally,
      @Nullable VertexEncoder vertices,
      Consumer<SearchResponse> out) {
    for (int i = 0; i < tally.size(); ) {
      TallyBatch.Builder batch = TallyBatch.newBuilder();
      for (int bytes = 0; i < tally.size() && bytes < MatchEncoder.MESSAGE_BYTES; i++) {
        int vertex = tally.get(i).vertex();
        VertexTally.Builder entry =
            VertexTally.newBuilder().setVertexId(graph.id(vertex)).setCount(tally.get(i).count());
        VertexTally built =
            (vertices == null ? entry : entry.setVertex(vertices.encode(vertex))).build();
        batch.addTallies(built);
        bytes += built.getSerializedSize();
      }
      out.accept(SearchResponse.newBuilder().setTally(batch).build());
    }
  }

  static SearchSummary.Builder summary(SearchResult result) {
    SearchResult.Work work = result.work();
    SearchSummary.Builder summary =
        SearchSummary.newBuilder()
            .setCount(result.count())
            .setComplete(result.complete())
            .addAllPlanSteps(result.planSteps())
            .setStopReason(
                switch (result.stop()) {
                  case LIMIT -> StopReason.STOP_REASON_LIMIT;
                  case TIMEOUT -> StopReason.STOP_REASON_TIMEOUT;
                  case COMPLETE, CANCELLED -> StopReason.STOP_REASON_UNSPECIFIED;
                })
            .setWork(
                SearchWork.newBuilder()
                    .setInferenceMillis(work.inferenceNanos() / NANOS_PER_MILLI)
                    .setCandidateMillis(work.candidateNanos() / NANOS_PER_MILLI)
                    .setRefinementMillis(work.refinementNanos() / NANOS_PER_MILLI)
                    .addAllNodesVisited(work.nodesVisited())
                    .setMappingsTried(work.mappingsTried())
                    .setMappingsCut(work.mappingsCut()));
    for (SearchResult.CandidateCounts counts : result.plan()) {
      summary.addPlan(
          CandidateCounts.newBuilder()
              .setPatternVertexId(counts.patternVertexId())
              .setAfterBoxes(counts.afterBoxes())
              .setAfterLbNd(counts.afterLbNd())
              .setAfterKeywords(counts.afterKeywords()));
    }
    if (result.lowerBound().isPresent()) {
      summary.setLowerBound(result.lowerBound().getAsDouble());
    }
    return summary;
  }
}
