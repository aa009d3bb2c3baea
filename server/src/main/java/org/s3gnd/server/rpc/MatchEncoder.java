package org.s3gnd.server.rpc;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.search.MatchBatch;
import org.s3gnd.core.search.MatchSink;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.SearchResponse;

/** Turns the matcher's batches into messages that any client's size limit lets through. */
final class MatchEncoder implements MatchSink {
  private static final int MESSAGE_BYTES = 64 * 1024;

  private final Graph graph;
  private final Pattern pattern;
  private final @Nullable MatchExplainer explainer;
  private final Consumer<SearchResponse> out;

  MatchEncoder(Graph graph, Pattern pattern, boolean explain, Consumer<SearchResponse> out) {
    this.graph = graph;
    this.pattern = pattern;
    this.explainer = explain ? new MatchExplainer(graph, pattern) : null;
    this.out = out;
  }

  @Override
  public void accept(MatchBatch batch) {
    int[] mapping = new int[pattern.size()];
    for (int i = 0; i < batch.size(); ) {
      org.s3gnd.v1.MatchBatch.Builder message = org.s3gnd.v1.MatchBatch.newBuilder();
      for (Pattern.Vertex vertex : pattern.vertices()) {
        message.addPatternVertexIds(vertex.id());
      }
      for (int bytes = 0; i < batch.size() && bytes < MESSAGE_BYTES; i++) {
        Match match = match(batch, i, mapping);
        bytes += match.getSerializedSize();
        message.addMatches(match);
      }
      out.accept(SearchResponse.newBuilder().setBatch(message).build());
    }
  }

  private Match match(MatchBatch batch, int index, int[] mapping) {
    Match.Builder match = Match.newBuilder().setScore(batch.score(index));
    for (int role = 0; role < mapping.length; role++) {
      mapping[role] = batch.vertex(index, role);
      match.addVertexIds(graph.id(mapping[role]));
    }
    if (explainer != null) {
      match.setExplanation(explainer.explain(mapping));
    }
    return match.build();
  }
}
