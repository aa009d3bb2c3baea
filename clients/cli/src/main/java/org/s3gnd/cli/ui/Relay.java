package org.s3gnd.cli.ui;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.ErrorInfo;
import com.sun.net.httpserver.HttpExchange;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.PrototypeMarshaller;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.s3gnd.v1.BrowseServiceGrpc;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.IndexServiceGrpc;
import org.s3gnd.v1.ReadingQuestion;
import org.s3gnd.v1.SearchServiceGrpc;
import org.s3gnd.v1.UpdateServiceGrpc;
import org.s3gnd.v1.WatchServiceGrpc;

/**
 * Makes an RPC of a request in the contract's JSON. The reply has a line {@code {"response": ...}}
 * for each response, and ends with {@code {"status": ...}}, a google.rpc.Status.
 *
 * <p>The HTTP server learns that the page has gone only when a write fails. So a blank line is
 * written while the RPC is silent, and a failed write cancels it.
 */
final class Relay {
  private static final long SILENCE_MILLIS = 100;
  private static final int MAX_REQUEST_BYTES = 4 << 20;

  private static final List<MethodDescriptor<? extends Message, ? extends Message>> READS =
      List.of(
          GraphServiceGrpc.getListGraphsMethod(),
          GraphServiceGrpc.getGetGraphMethod(),
          SearchServiceGrpc.getSearchMethod(),
          SearchServiceGrpc.getConvertPatternMethod(),
          BrowseServiceGrpc.getGetVerticesMethod(),
          BrowseServiceGrpc.getListEdgesMethod(),
          BrowseServiceGrpc.getCompleteMethod(),
          WatchServiceGrpc.getWatchMethod());

  private static final List<MethodDescriptor<? extends Message, ? extends Message>> WRITES =
      List.of(
          GraphServiceGrpc.getLoadGraphMethod(),
          IndexServiceGrpc.getTrainModelMethod(),
          IndexServiceGrpc.getBuildIndexMethod(),
          UpdateServiceGrpc.getUpdateMethod());

  private static final JsonFormat.Printer RESPONSES =
      JsonFormat.printer().omittingInsignificantWhitespace().alwaysPrintFieldsWithNoPresence();

  /** Without defaults, so that the page can merge a ReadingChoice's options as they come. */
  private static final JsonFormat.Printer STATUSES =
      JsonFormat.printer()
          .omittingInsignificantWhitespace()
          .usingTypeRegistry(
              JsonFormat.TypeRegistry.newBuilder()
                  .add(ErrorInfo.getDescriptor())
                  .add(ReadingQuestion.getDescriptor())
                  .build());

  private final Session session;

  Relay(Session session) {
    this.session = session;
  }

  /** Answers a request for the RPC of this name, such as "Search", or for "Session". */
  void call(String name, HttpExchange exchange) throws IOException {
    com.google.rpc.Status status = com.google.rpc.Status.getDefaultInstance();
    try {
      if (name.equals("Session")) {
        respond(exchange, session.describe());
      } else {
        relay(start(method(name), exchange.getRequestBody()), exchange);
      }
    } catch (InvalidProtocolBufferException e) {
      status = statusOf(Status.INVALID_ARGUMENT.withDescription(e.getMessage()).asException());
    } catch (StatusException e) {
      status = statusOf(e);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
      return;
    }
    write(exchange, "{\"status\":" + STATUSES.print(status) + "}");
  }

  private MethodDescriptor<? extends Message, ? extends Message> method(String name)
      throws StatusException {
    var method =
        Stream.concat(READS.stream(), WRITES.stream())
            .filter(known -> name.equals(known.getBareMethodName()))
            .findAny()
            .orElseThrow(
                Status.UNIMPLEMENTED.withDescription("The workbench has no such call.")
                    ::asException);
    if (session.readOnly() && WRITES.contains(method)) {
      throw Status.PERMISSION_DENIED.withDescription("This workbench is read-only.").asException();
    }
    return method;
  }

  private <Q extends Message, R extends Message> BlockingClientCall<?, ? extends Message> start(
      MethodDescriptor<Q, R> method, InputStream body)
      throws IOException, StatusException, InterruptedException {
    if (method.equals(GraphServiceGrpc.getLoadGraphMethod())) {
      return FileUpload.send(body, session.channel());
    }
    byte[] json = body.readNBytes(MAX_REQUEST_BYTES + 1);
    if (json.length > MAX_REQUEST_BYTES) {
      throw new InvalidProtocolBufferException("A request is at most 4 MiB.");
    }
    Q prototype = ((PrototypeMarshaller<Q>) method.getRequestMarshaller()).getMessagePrototype();
    Message.Builder builder = Objects.requireNonNull(prototype).newBuilderForType();
    JsonFormat.parser().merge(new String(json, UTF_8), builder);
    @SuppressWarnings("unchecked") // A message's builder builds its own type.
    Q request = (Q) builder.build();
    return ClientCalls.blockingV2ServerStreamingCall(
        session.channel(), method, CallOptions.DEFAULT, request);
  }

  private static void relay(BlockingClientCall<?, ? extends Message> call, HttpExchange exchange)
      throws IOException, StatusException, InterruptedException {
    try {
      while (true) {
        try {
          Message response = call.read(SILENCE_MILLIS, TimeUnit.MILLISECONDS);
          if (response == null) {
            return;
          }
          respond(exchange, response);
        } catch (TimeoutException silent) {
          write(exchange, "");
        }
      }
    } catch (IOException | InterruptedException e) {
      cancel(call);
      throw e;
    }
  }

  /** Unread responses hold native buffers, which gRPC frees only inside a read. */
  static void cancel(BlockingClientCall<?, ?> call) throws InterruptedException {
    call.cancel("The page gave up", null);
    try {
      while (call.read() != null) {
        // Reading it was the point.
      }
    } catch (StatusException cancelled) {
      // How a cancelled call ends.
    }
  }

  private static com.google.rpc.Status statusOf(StatusException failure) {
    return StatusProto.fromStatusAndTrailers(failure.getStatus(), failure.getTrailers());
  }

  private static void respond(HttpExchange exchange, Message response) throws IOException {
    write(exchange, "{\"response\":" + RESPONSES.print(response) + "}");
  }

  private static void write(HttpExchange exchange, String line) throws IOException {
    if (exchange.getResponseCode() < 0) {
      // A browser reads no reply until it has sent all of its request.
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
      exchange.sendResponseHeaders(HTTP_OK, 0);
    }
    exchange.getResponseBody().write((line + "\n").getBytes(UTF_8));
    exchange.getResponseBody().flush();
  }
}
