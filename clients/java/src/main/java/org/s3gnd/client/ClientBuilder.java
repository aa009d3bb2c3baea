package org.s3gnd.client;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannelBuilder;
import io.grpc.ManagedChannelRegistry;
import io.grpc.Metadata;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.MetadataUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sets up a connection: plain text and no token, unless told otherwise. */
public final class ClientBuilder {
  /** Above gRPC's default, since one match of long ids or one explained batch may be large. */
  private static final int MAX_RESPONSE_BYTES = 64 << 20;

  /** A call to a frozen server fails once it has been silent for this long and missed a ping. */
  private static final int PING_SECONDS = 15;

  private static final int PING_TIMEOUT_SECONDS = 15;
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);
  private static final int MAX_PORT = 65_535;

  private final String target;
  private TlsChannelCredentials.@Nullable Builder tls;
  private @Nullable String serverName;
  private @Nullable String token;

  ClientBuilder(String target) {
    // On a port that is out of range, gRPC's resolver dies silently and every call waits forever.
    String port = target.substring(target.lastIndexOf(':') + 1);
    if (port.matches("\\d+") && (port.length() > 5 || Integer.parseInt(port) > MAX_PORT)) {
      throw new IllegalArgumentException("A port is at most " + MAX_PORT + ", not " + port);
    }
    this.target = target;
  }

  /** Uses TLS, trusting the system's certificate authorities. */
  public ClientBuilder tls() {
    tlsSettings();
    return this;
  }

  /** Uses TLS, trusting only the certificates of a PEM file. */
  public ClientBuilder trust(Path certificates) throws IOException {
    tlsSettings().trustManager(read(certificates));
    return this;
  }

  /** Uses mutual TLS, with a PEM certificate chain and its unencrypted PKCS#8 key. */
  public ClientBuilder identity(Path certificateChain, Path privateKey) throws IOException {
    tlsSettings().keyManager(read(certificateChain), read(privateKey));
    return this;
  }

  /** Uses TLS, and expects this name in the server's certificate instead of the target's host. */
  public ClientBuilder serverName(String name) {
    serverName = name;
    return tls();
  }

  /** Sends a bearer token with every call. Without TLS it travels in the clear. */
  public ClientBuilder token(String token) {
    if (token.isEmpty() || !token.chars().allMatch(c -> c > ' ' && c <= '~')) {
      throw new IllegalArgumentException(
          "A token is one or more printable ASCII characters, without spaces");
    }
    this.token = token;
    return this;
  }

  /**
   * Makes the client, which connects on its first call.
   *
   * @throws IllegalArgumentException if the target, a certificate or a key cannot be used
   */
  public S3gndClient build() {
    ChannelCredentials credentials =
        tls == null ? InsecureChannelCredentials.create() : tls.build();
    ManagedChannelBuilder<?> channel =
        channelBuilder(credentials)
            .defaultLoadBalancingPolicy("round_robin")
            .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
            .keepAliveTimeout(PING_TIMEOUT_SECONDS, TimeUnit.SECONDS)
            .maxInboundMessageSize(MAX_RESPONSE_BYTES);
    if (serverName != null) {
      channel.overrideAuthority(serverName);
    }
    if (token != null) {
      Metadata headers = new Metadata();
      headers.put(
          Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
      channel.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }
    return S3gndClient.owning(Reconnects.bounded(channel, LONGEST_PAUSE, CONNECT_TIMEOUT));
  }

  private ManagedChannelBuilder<?> channelBuilder(ChannelCredentials credentials) {
    try {
      return Grpc.newChannelBuilder(target, credentials);
    } catch (ManagedChannelRegistry.ProviderNotFoundException e) {
      // This is how gRPC reports a PEM file that it cannot read.
      if (tls == null || !String.valueOf(e.getMessage()).contains("Unable to")) {
        throw e;
      }
      throw new IllegalArgumentException(
          "A certificate is not in PEM, or a key is not in unencrypted PKCS#8", e);
    }
  }

  private TlsChannelCredentials.Builder tlsSettings() {
    if (tls == null) {
      tls = TlsChannelCredentials.newBuilder();
    }
    return tls;
  }

  private static ByteArrayInputStream read(Path file) throws IOException {
    return new ByteArrayInputStream(Files.readAllBytes(file));
  }
}
