package org.s3gnd.server.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.search.MatchBatch;
import org.s3gnd.core.search.MatchSink;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.MatchExplanation;
import org.s3gnd.v1.SearchResponse;

/**
 * Turns the matcher's batches into messages that any client's size limit lets through.
 *
 * <p>It writes the wire format itself, as building a message for each match costs several times as
 * much as finding it. Matches come in depth-first order, so most ids are those of the match before.
 */
final class MatchEncoder implements MatchSink {
  private static final int MESSAGE_BYTES = 64 * 1024;
  private static final int FIRST_BUFFER_BYTES = 1024;
  private static final int PATTERN_IDS = org.s3gnd.v1.MatchBatch.PATTERN_VERTEX_IDS_FIELD_NUMBER;
  private static final int MATCHES = org.s3gnd.v1.MatchBatch.MATCHES_FIELD_NUMBER;

  private final Graph graph;
  private final Pattern pattern;
  private final @Nullable MatchExplainer explainer;
  private final Consumer<SearchResponse> out;
  private final int[] mapping;
  private final byte[][] ids;
  private byte[] buffer = {};
  private int size;

  MatchEncoder(Graph graph, Pattern pattern, boolean explain, Consumer<SearchResponse> out) {
    this.graph = graph;
    this.pattern = pattern;
    this.explainer = explain ? new MatchExplainer(graph, pattern) : null;
    this.out = out;
    mapping = new int[pattern.size()];
    ids = new byte[pattern.size()][];
  }

  @Override
  public void accept(MatchBatch batch) {
    try {
      for (int i = 0; i < batch.size(); ) {
        size = 0;
        for (Pattern.Vertex vertex : pattern.vertices()) {
          byte[] id = vertex.id().getBytes(UTF_8);
          reserve(CodedOutputStream.computeByteArraySize(PATTERN_IDS, id))
              .writeByteArray(PATTERN_IDS, id);
        }
        do {
          write(batch, i++);
        } while (i < batch.size() && size < MESSAGE_BYTES);
        out.accept(EncodedBatches.wrap(ByteString.copyFrom(buffer, 0, size)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(MatchBatch batch, int index) throws IOException {
    double score = batch.score(index);
    int length =
        score == 0 ? 0 : CodedOutputStream.computeDoubleSize(Match.SCORE_FIELD_NUMBER, score);
    for (int role = 0; role < mapping.length; role++) {
      int vertex = batch.vertex(index, role);
      if (ids[role] == null || mapping[role] != vertex) {
        mapping[role] = vertex;
        ids[role] = graph.id(vertex).getBytes(UTF_8);
      }
      length += CodedOutputStream.computeByteArraySize(Match.VERTEX_IDS_FIELD_NUMBER, ids[role]);
    }
    MatchExplanation explanation = explainer == null ? null : explainer.explain(mapping);
    if (explanation != null) {
      length += CodedOutputStream.computeMessageSize(Match.EXPLANATION_FIELD_NUMBER, explanation);
    }

    CodedOutputStream match =
        reserve(
            CodedOutputStream.computeTagSize(MATCHES)
                + CodedOutputStream.computeUInt32SizeNoTag(length)
                + length);
    match.writeTag(MATCHES, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    match.writeUInt32NoTag(length);
    if (score != 0) {
      match.writeDouble(Match.SCORE_FIELD_NUMBER, score);
    }
    for (byte[] id : ids) {
      match.writeByteArray(Match.VERTEX_IDS_FIELD_NUMBER, id);
    }
    if (explanation != null) {
      match.writeMessage(Match.EXPLANATION_FIELD_NUMBER, explanation);
    }
  }

  /** A stream over the next bytes of the message, which the caller fills. */
  private CodedOutputStream reserve(int length) {
    if (size + length > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(FIRST_BUFFER_BYTES, 2 * (size + length)));
    }
    size += length;
    return CodedOutputStream.newInstance(buffer, size - length, length);
  }
}
