package org.s3gnd.server.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import org.s3gnd.v1.GraphInfo;

/**
 * One batch as the log holds it: its version (8), time (8) and five counts (4 each), then its
 * request id in UTF-8 and its changes, each after its length (4).
 *
 * @param millis when it was applied, since 1970
 * @param counts the graph's size after it, so that a graph can be listed without a replay
 * @param requestId empty if it had none
 * @param changes an {@code UpdateRequest} that has only changes, in protobuf's wire format
 */
public record LoggedBatch(
    long version, long millis, Counts counts, String requestId, ByteString changes) {
  private static final int FIXED_BYTES = 2 * Long.BYTES + 7 * Integer.BYTES;

  /** What {@code GraphInfo} counts. */
  public record Counts(int vertices, int edges, int keywords, int keywordSets, int types) {
    public GraphInfo.Builder into(GraphInfo.Builder info) {
      return info.setVertexCount(vertices)
          .setEdgeCount(edges)
          .setKeywordCount(keywords)
          .setKeywordSetCount(keywordSets)
          .setTypeCount(types);
    }
  }

  /** Describes the graph after this batch. */
  public GraphInfo after(GraphInfo before) {
    return counts.into(before.toBuilder()).setVersion(version).build();
  }

  int size() {
    return FIXED_BYTES + requestId.getBytes(UTF_8).length + changes.size();
  }

  void writeTo(ByteBuffer out) {
    out.putLong(version).putLong(millis);
    out.putInt(counts.vertices).putInt(counts.edges).putInt(counts.keywords);
    out.putInt(counts.keywordSets).putInt(counts.types);
    byte[] id = requestId.getBytes(UTF_8);
    out.putInt(id.length).put(id).putInt(changes.size());
    changes.copyTo(out);
  }

  /** The batch shares the buffer's array, which must not change. */
  static LoggedBatch readFrom(ByteBuffer in) {
    return new LoggedBatch(
        in.getLong(),
        in.getLong(),
        new Counts(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt()),
        field(in).toStringUtf8(),
        field(in));
  }

  private static ByteString field(ByteBuffer in) {
    int length = in.getInt();
    int from = in.position();
    in.position(from + length);
    return UnsafeByteOperations.unsafeWrap(in.array(), in.arrayOffset() + from, length);
  }
}
