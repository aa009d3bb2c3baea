package org.s3gnd.server.network;

import io.grpc.InsecureServerCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * Where a server listens, and whom it lets in. One that would be open to a whole network cannot be
 * made by accident.
 *
 * @param insecure lets anyone in, even beyond loopback
 */
public record Listener(
    InetSocketAddress address, BearerTokens tokens, @Nullable Tls tls, boolean insecure) {

  /**
   * PEM files.
   *
   * @param clientAuthority if given, every client must show a certificate that it signed
   */
  public record Tls(Path certificate, Path key, @Nullable Path clientAuthority) {}

  public Listener {
    if (address.isUnresolved()) {
      throw invalid("The host '" + address.getHostString() + "' has no address.");
    }
    boolean authenticates = tokens.required() || (tls != null && tls.clientAuthority() != null);
    if (!address.getAddress().isLoopbackAddress() && !authenticates && !insecure) {
      throw invalid(
          "Listening on "
              + address.getHostString()
              + " would let anyone on the network read and delete graphs. Give --write-token-file,"
              + " --read-token-file or --tls-client-ca, or say --insecure.");
    }
  }

  boolean isClearTextBeyondLoopback() {
    return tls == null && !address.getAddress().isLoopbackAddress();
  }

  NettyServerBuilder serverBuilder() {
    if (tls == null) {
      return NettyServerBuilder.forAddress(address, InsecureServerCredentials.create());
    }
    try {
      return NettyServerBuilder.forAddress(address, credentials(tls));
    } catch (IOException | IllegalArgumentException e) {
      throw invalid(
          "Cannot set up TLS from %s and %s: %s. Give PEM certificates and an unencrypted PKCS#8 key."
              .formatted(tls.certificate(), tls.key(), e.getMessage()));
    }
  }

  private static ServerCredentials credentials(Tls tls) throws IOException {
    TlsServerCredentials.Builder builder =
        TlsServerCredentials.newBuilder()
            .keyManager(readable(tls.certificate()).toFile(), readable(tls.key()).toFile());
    Path authority = tls.clientAuthority();
    if (authority != null) {
      builder
          .trustManager(readable(authority).toFile())
          .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
    }
    return builder.build();
  }

  private static Path readable(Path file) {
    if (!Files.isReadable(file)) {
      throw invalid("Cannot read the TLS file " + file + ".");
    }
    return file;
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
