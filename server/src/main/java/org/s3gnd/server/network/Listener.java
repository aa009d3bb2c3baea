package org.s3gnd.server.network;

import io.grpc.InsecureServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.net.InetSocketAddress;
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
    InetSocketAddress address, BearerTokens tokens, @Nullable TlsFiles tls, boolean insecure) {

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
    return tls.serverBuilder(address);
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
