package org.s3gnd.cli.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.util.JsonFormat;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.s3gnd.v1.FileChunk;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadHeader;

/**
 * Streams the page's files to LoadGraph. They come as plain bytes, which a browser can send from
 * the disk whatever their size: a line with the LoadHeader's JSON; for each file a line with its
 * size, a line with its FileChunk's JSON, and its bytes; then an empty line.
 */
final class FileUpload {
  private static final int CHUNK_BYTES = 256 * 1024;
  private static final int MAX_LINE_BYTES = 64 * 1024;

  private FileUpload() {}

  /** Sends a whole upload, or cancels the load. The response is left to be read. */
  static BlockingClientCall<?, LoadGraphResponse> send(InputStream body, Channel channel)
      throws IOException, StatusException, InterruptedException {
    LoadHeader.Builder header = LoadHeader.newBuilder();
    JsonFormat.parser().merge(line(body), header);
    var call =
        ClientCalls.blockingClientStreamingCall(
            channel, GraphServiceGrpc.getLoadGraphMethod(), CallOptions.DEFAULT);
    try {
      call.write(LoadGraphRequest.newBuilder().setHeader(header).build());
      for (String size = line(body); !size.isEmpty(); size = line(body)) {
        if (!size.matches("\\d{1,18}")) {
          throw new InvalidProtocolBufferException("An upload's file must begin with its size.");
        }
        sendFile(body, Long.parseLong(size), call);
      }
    } catch (IOException | InterruptedException e) {
      Relay.cancel(call);
      throw e;
    }
    call.halfClose();
    return call;
  }

  private static void sendFile(
      InputStream body, long size, BlockingClientCall<LoadGraphRequest, ?> call)
      throws IOException, StatusException, InterruptedException {
    FileChunk.Builder chunk = FileChunk.newBuilder();
    JsonFormat.parser().merge(line(body), chunk);
    long left = size;
    do {
      int wanted = (int) Math.min(left, CHUNK_BYTES);
      byte[] data = body.readNBytes(wanted);
      if (data.length < wanted) {
        throw cutShort();
      }
      chunk.setData(UnsafeByteOperations.unsafeWrap(data));
      call.write(LoadGraphRequest.newBuilder().setChunk(chunk).build());
      left -= wanted;
    } while (left > 0);
  }

  private static String line(InputStream body) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = body.read(); next != '\n'; next = body.read()) {
      if (next < 0) {
        throw cutShort();
      } else if (line.size() == MAX_LINE_BYTES) {
        throw new InvalidProtocolBufferException("An upload's options are at most 64 KiB.");
      }
      line.write(next);
    }
    return line.toString(UTF_8);
  }

  private static InvalidProtocolBufferException cutShort() {
    return new InvalidProtocolBufferException("The upload was cut short, so nothing was loaded.");
  }
}
