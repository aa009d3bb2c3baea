package org.s3gnd.cli.connect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.s3gnd.client.ClientBuilder;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.server.EmbeddedServer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say where the graphs are. A flag wins over the environment. */
public final class ConnectionOptions {
  /** Lists these flags after a command's own. */
  private static final int LAST = 900;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--data",
      order = LAST,
      paramLabel = "DIR",
      description = "Work in this process, on this directory. Default: S3GND_DATA or ./s3gnd-data.")
  private @Nullable Path data;

  @Option(
      names = "--server",
      order = LAST + 1,
      paramLabel = "HOST:PORT",
      description = "Work on a running server. Default: S3GND_SERVER.")
  private @Nullable String server;

  @Option(
      names = "--token-file",
      order = LAST + 2,
      paramLabel = "FILE",
      description = "Send the bearer token in this file. Default: the text of S3GND_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(names = "--tls", order = LAST + 3, description = "Use TLS. Each --tls-* flag implies it.")
  private boolean tls;

  @Option(
      names = "--tls-ca",
      order = LAST + 4,
      paramLabel = "FILE",
      description = "Trust these PEM certificates instead of the system's.")
  private @Nullable Path authority;

  @Option(
      names = "--tls-cert",
      order = LAST + 5,
      paramLabel = "FILE",
      description = "The client's PEM certificate, for mutual TLS.")
  private @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      order = LAST + 6,
      paramLabel = "FILE",
      description = "That certificate's PKCS#8 key.")
  private @Nullable Path key;

  @Option(
      names = "--tls-server-name",
      order = LAST + 7,
      paramLabel = "NAME",
      description = "Expect this name in the server's certificate instead of HOST.")
  private @Nullable String serverName;

  /**
   * Connects to the server, or starts the services in this process.
   *
   * @param readOnly the command changes nothing, so that it may share a data directory
   */
  public Connection open(boolean readOnly) throws IOException {
    if (data != null && server != null) {
      throw misuse("Give --data or --server, not both.");
    }
    String target = server != null || data != null ? server : environment("S3GND_SERVER");
    return target == null ? embedded(readOnly) : remote(target);
  }

  /** Connects to a running server: the one that was named, or else this machine's. */
  public Connection openRemote() throws IOException {
    if (data != null) {
      throw misuse("This command asks a running server. Give --server HOST:PORT, not --data.");
    }
    String target = server != null ? server : environment("S3GND_SERVER");
    String port = Objects.requireNonNullElse(environment("S3GND_PORT"), "50051");
    return remote(target != null ? target : "127.0.0.1:" + port);
  }

  /** Whether a flag, and not a variable or the default, says where the graphs are. */
  public boolean isGiven() {
    return data != null || server != null;
  }

  private Connection embedded(boolean readOnly) {
    if (tls
        || tokenFile != null
        || authority != null
        || certificate != null
        || key != null
        || serverName != null) {
      throw misuse("The token and TLS flags need --server HOST:PORT.");
    }
    String fallback = environment("S3GND_DATA");
    Path directory = data != null ? data : Path.of(fallback != null ? fallback : "s3gnd-data");
    EmbeddedServer services = EmbeddedServer.open(directory, readOnly);
    return new Connection(S3gndClient.over(services.channel()), services::close);
  }

  private Connection remote(String target) throws IOException {
    if (!target.matches("([^/\\s]+:\\d{1,5})|([a-z]+:/{3}.+)")) {
      throw misuse("A server is HOST:PORT, such as localhost:50051, not '" + target + "'.");
    }
    try {
      S3gndClient client = configured(S3gndClient.builder(target)).build();
      return new Connection(client, client::close);
    } catch (IllegalArgumentException e) {
      throw misuse("Cannot set up the connection to " + target + ". " + e.getMessage() + ".");
    }
  }

  private ClientBuilder configured(ClientBuilder builder) throws IOException {
    if (tls) {
      builder.tls();
    }
    if (authority != null) {
      builder.trust(file(authority));
    }
    if (certificate != null && key != null) {
      builder.identity(file(certificate), file(key));
    } else if (certificate != null || key != null) {
      throw misuse("Give --tls-cert and --tls-key together.");
    }
    // Any bytes decode as Latin-1, so the builder is the one to say what a token may hold.
    String token =
        tokenFile != null
            ? Files.readString(file(tokenFile), ISO_8859_1)
            : environment("S3GND_TOKEN");
    if (token != null) {
      builder.token(token.strip());
    }
    return serverName == null ? builder : builder.serverName(serverName);
  }

  private Path file(Path path) {
    if (Files.isDirectory(path)) {
      throw misuse(path + " is a directory. Name a file in it.");
    }
    return path;
  }

  private ParameterException misuse(String message) {
    return new ParameterException(command.commandLine(), message);
  }

  private static @Nullable String environment(String name) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? null : value;
  }
}
