package org.s3gnd.server.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthGrpc;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Reason;
import org.s3gnd.server.rpc.Statuses;

/**
 * Lets a call in by its {@code authorization: Bearer} header. With no token configured, all may
 * come. Only digests are kept, and they are compared in constant time.
 */
public final class BearerTokens implements ServerInterceptor {
  private static final String SCHEME = "Bearer ";
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  /** Whatever is not listed, a later RPC included, needs the write role. */
  private static final Set<String> READS =
      Set.of(
          "s3gnd.v1.SearchService/Search",
          "s3gnd.v1.SearchService/ConvertPattern",
          "s3gnd.v1.WatchService/Watch",
          "s3gnd.v1.BrowseService/GetVertices",
          "s3gnd.v1.BrowseService/ListEdges",
          "s3gnd.v1.BrowseService/Complete",
          "s3gnd.v1.GraphService/GetGraph",
          "s3gnd.v1.GraphService/ListGraphs",
          "s3gnd.v1.GraphService/ExportGraph",
          "s3gnd.v1.IndexService/ExportModel",
          "grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
          "grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo");

  private final List<byte[]> readers;
  private final List<byte[]> writers;

  public BearerTokens(List<String> readTokens, List<String> writeTokens) {
    readers = readTokens.stream().map(BearerTokens::digest).toList();
    writers = writeTokens.stream().map(BearerTokens::digest).toList();
  }

  boolean required() {
    return !readers.isEmpty() || !writers.isEmpty();
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    // Probes and load balancers carry no token, and learn only whether the server is ready.
    boolean open =
        !required() || HealthGrpc.SERVICE_NAME.equals(call.getMethodDescriptor().getServiceName());
    StatusRuntimeException refusal =
        open
            ? null
            : refusal(call.getMethodDescriptor().getFullMethodName(), headers.get(AUTHORIZATION));
    if (refusal == null) {
      return next.startCall(call, headers);
    }
    call.close(refusal.getStatus(), Objects.requireNonNull(refusal.getTrailers()));
    return new ServerCall.Listener<>() {};
  }

  private @Nullable StatusRuntimeException refusal(String method, @Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return Statuses.of(
          Reason.UNAUTHENTICATED,
          "This server needs a token. Send the header 'authorization: Bearer TOKEN'.");
    }
    byte[] presented = digest(header.substring(SCHEME.length()).strip());
    boolean writes = isAmong(writers, presented);
    boolean reads = isAmong(readers, presented);
    if (writes || (reads && READS.contains(method))) {
      return null;
    }
    return reads
        ? Statuses.of(
            Reason.PERMISSION_DENIED, "This token may only read. Use one with the write role.")
        : Statuses.of(
            Reason.UNAUTHENTICATED, "This server does not know that token. Ask its operator.");
  }

  private static boolean isAmong(List<byte[]> known, byte[] presented) {
    boolean found = false;
    for (byte[] digest : known) {
      found |= MessageDigest.isEqual(digest, presented);
    }
    return found;
  }

  private static byte[] digest(String token) {
    return Hashing.sha256().hashString(token, UTF_8).asBytes();
  }
}
