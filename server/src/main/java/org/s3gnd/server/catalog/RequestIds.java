package org.s3gnd.server.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.store.LogReader;
import org.s3gnd.server.store.LoggedBatch;
import org.s3gnd.server.store.StoredFile;

/**
 * The request ids of one graph's recent batches, oldest first. Heap cost: 110 bytes each.
 *
 * <p>Stored as their number (4), then for each the first 16 bytes of its SHA-256, its version (8)
 * and its time in milliseconds (8).
 */
final class RequestIds {
  private record Digest(long high, long low) {
    static Digest of(String id) {
      ByteBuffer hash = ByteBuffer.wrap(Hashing.sha256().hashString(id, UTF_8).asBytes());
      return new Digest(hash.getLong(), hash.getLong());
    }
  }

  private record Receipt(long version, long millis) {}

  private final Map<Digest, Receipt> receipts = new LinkedHashMap<>();
  private final long maxCount;
  private final long maxAgeMillis;

  RequestIds(Limits limits) {
    maxCount = limits.get(Limit.REQUEST_IDS);
    maxAgeMillis = TimeUnit.SECONDS.toMillis(limits.get(Limit.REQUEST_ID_AGE));
  }

  /** Reads those of a version: from its file of earlier ones, and from its log. */
  static RequestIds of(GraphVersion version, Limits limits) {
    RequestIds ids = new RequestIds(limits);
    Part<StoredFile> file = version.generation.requests;
    if (file != null) {
      file.verify();
      file.file().read(payload -> ids.read(new DataInputStream(payload)));
    }
    if (version.log != null) {
      LogReader.forEach(version.log, LogReader.START, ids::remember);
    }
    ids.forgetOld(System.currentTimeMillis());
    return ids;
  }

  /** The version that the batch with this id made, if it is remembered at that time. */
  OptionalLong versionOf(String id, long millis) {
    forgetOld(millis);
    Receipt receipt = receipts.get(Digest.of(id));
    return receipt == null ? OptionalLong.empty() : OptionalLong.of(receipt.version());
  }

  void remember(LoggedBatch batch) {
    if (!batch.requestId().isEmpty()) {
      Digest digest = Digest.of(batch.requestId());
      // An id that was forgotten and used again belongs at the end.
      receipts.remove(digest);
      receipts.put(digest, new Receipt(batch.version(), batch.millis()));
    }
    forgetOld(batch.millis());
  }

  boolean isEmpty() {
    return receipts.isEmpty();
  }

  void write(OutputStream payload) throws IOException {
    DataOutputStream out = new DataOutputStream(payload);
    out.writeInt(receipts.size());
    for (Map.Entry<Digest, Receipt> entry : receipts.entrySet()) {
      out.writeLong(entry.getKey().high());
      out.writeLong(entry.getKey().low());
      out.writeLong(entry.getValue().version());
      out.writeLong(entry.getValue().millis());
    }
  }

  private RequestIds read(DataInputStream in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      receipts.put(
          new Digest(in.readLong(), in.readLong()), new Receipt(in.readLong(), in.readLong()));
    }
    return this;
  }

  private void forgetOld(long now) {
    Iterator<Receipt> oldestFirst = receipts.values().iterator();
    while (oldestFirst.hasNext()
        && (now - oldestFirst.next().millis() > maxAgeMillis || receipts.size() > maxCount)) {
      oldestFirst.remove();
    }
  }
}
