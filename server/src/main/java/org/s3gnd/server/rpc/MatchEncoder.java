package org.s3gnd.server.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.search.MatchBatch;
import org.s3gnd.core.search.MatchSink;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.SearchResponse;

/**
 * Turns the matcher's batches into messages that any client's size limit lets through.
 *
 * <p>It writes the wire format of a bare match itself, as building a message for each costs several
 * times as much as finding it. Matches come in depth-first order, so most ids were seen lately.
 */
final class MatchEncoder implements MatchSink {
  static final int MESSAGE_BYTES = 64 * 1024;

  private static final int FIRST_BUFFER_BYTES = 1024;
  private static final int PATTERN_IDS = org.s3gnd.v1.MatchBatch.PATTERN_VERTEX_IDS_FIELD_NUMBER;
  private static final int MATCHES = org.s3gnd.v1.MatchBatch.MATCHES_FIELD_NUMBER;

  private final Graph graph;
  private final Pattern pattern;
  private final MatchBuilder builder;
  private final Consumer<SearchResponse> out;
  private final byte[][] ids;

  /** A cache of ids in UTF-8, in which a vertex's low bits give its slot. */
  private byte[][] recentIds = {};

  private int[] recentVertices = {};
  private byte[] buffer = {};
  private int size;

  MatchEncoder(Graph graph, Pattern pattern, MatchBuilder builder, Consumer<SearchResponse> out) {
    this.graph = graph;
    this.pattern = pattern;
    this.builder = builder;
    this.out = out;
    ids = new byte[pattern.size()][];
  }

  @Override
  public void accept(MatchBatch batch) {
    int slots = 4 * Integer.highestOneBit(batch.size());
    if (slots > recentIds.length) {
      recentIds = new byte[slots][];
      recentVertices = new int[slots];
    }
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
    if (!builder.isBare()) {
      Match match = builder.build(batch.mapping(index), score);
      reserve(CodedOutputStream.computeMessageSize(MATCHES, match)).writeMessage(MATCHES, match);
      return;
    }
    int length =
        score == 0 ? 0 : CodedOutputStream.computeDoubleSize(Match.SCORE_FIELD_NUMBER, score);
    for (int role = 0; role < ids.length; role++) {
      ids[role] = id(batch.vertex(index, role));
      length += CodedOutputStream.computeByteArraySize(Match.VERTEX_IDS_FIELD_NUMBER, ids[role]);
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
  }

  private byte[] id(int vertex) {
    int slot = vertex & (recentIds.length - 1);
    if (recentIds[slot] == null || recentVertices[slot] != vertex) {
      recentVertices[slot] = vertex;
      recentIds[slot] = graph.id(vertex).getBytes(UTF_8);
    }
    return recentIds[slot];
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
