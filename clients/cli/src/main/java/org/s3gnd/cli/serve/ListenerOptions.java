package org.s3gnd.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.network.BearerTokens;
import org.s3gnd.server.network.Listener;
import org.s3gnd.server.network.TlsFiles;
import picocli.CommandLine.Option;

/** Where {@code serve} listens and whom it lets in. No flag takes a token, which ps would show. */
final class ListenerOptions {
  private static final int MAX_PORT = 65_535;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "The address to listen on (default: ${DEFAULT-VALUE}).")
  private String host;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "50051",
      description = "The port, or 0 for any free one (default: ${DEFAULT-VALUE}).")
  private int port;

  @Option(
      names = "--insecure",
      fallbackValue = EnvironmentDefaults.SWITCHED_ON,
      description = "Listen beyond loopback without credentials.")
  private boolean insecure;

  @Option(
      names = "--read-token-file",
      paramLabel = "FILE",
      description = "Tokens that may read, one a line. Or put one in S3GND_READ_TOKEN.")
  private @Nullable Path readTokenFile;

  @Option(
      names = "--write-token-file",
      paramLabel = "FILE",
      description = "Tokens that may read and write, one a line. Or put one in S3GND_WRITE_TOKEN.")
  private @Nullable Path writeTokenFile;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "The server's certificate chain, in PEM.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PKCS#8 private key, in PEM.")
  private @Nullable Path key;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "FILE",
      description = "Let in only clients whose certificates this authority signed.")
  private @Nullable Path clientAuthority;

  Listener listener() {
    BearerTokens tokens =
        new BearerTokens(
            tokens(readTokenFile, "S3GND_READ_TOKEN"), tokens(writeTokenFile, "S3GND_WRITE_TOKEN"));
    return new Listener(address(host, port), tokens, tls(), insecure);
  }

  static InetSocketAddress address(String host, int port) {
    if (port < 0 || port > MAX_PORT) {
      throw invalid("A port is 0 to " + MAX_PORT + ", not " + port + ".");
    }
    return new InetSocketAddress(host, port);
  }

  private @Nullable TlsFiles tls() {
    if (certificate != null && key != null) {
      return new TlsFiles(certificate, key, clientAuthority);
    }
    if (certificate != null || key != null || clientAuthority != null) {
      throw invalid("TLS needs both --tls-cert and --tls-key.");
    }
    return null;
  }

  /** A source that is named but empty is an error, lest a missing secret open the server. */
  private static List<String> tokens(@Nullable Path file, String variable) {
    String text = file == null ? System.getenv(variable) : read(file);
    if (text == null) {
      return List.of();
    }
    String source = file == null ? variable : file.toString();
    List<String> tokens =
        text.replace("\uFEFF", "").lines().map(String::strip).filter(t -> !t.isEmpty()).toList();
    if (tokens.isEmpty()) {
      throw invalid(source + " holds no token. Put one there, as from `openssl rand -hex 32`.");
    }
    if (!tokens.stream().allMatch(token -> token.matches("[!-~]+"))) {
      throw invalid(source + " holds a token that is not printable ASCII without spaces.");
    }
    return tokens;
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new EngineException(
          Reason.INVALID_REQUEST, "Cannot read the token file " + file + ".", e);
    }
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
