package org.s3gnd.cli.serve;

import static io.grpc.Status.Code.PERMISSION_DENIED;
import static io.grpc.Status.Code.UNAUTHENTICATED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.s3gnd.cli.serve.Checks.failureOf;
import static org.s3gnd.cli.serve.Checks.refused;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.stub.ClientCalls;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.v1.AdminServiceGrpc;
import org.s3gnd.v1.BrowseServiceGrpc;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.IndexServiceGrpc;
import org.s3gnd.v1.SearchServiceGrpc;
import org.s3gnd.v1.UpdateServiceGrpc;
import org.s3gnd.v1.WatchServiceGrpc;

@Tag("slow")
class AccessTest {
  private static final List<ServiceDescriptor> CONTRACT =
      List.of(
          AdminServiceGrpc.getServiceDescriptor(),
          GraphServiceGrpc.getServiceDescriptor(),
          IndexServiceGrpc.getServiceDescriptor(),
          BrowseServiceGrpc.getServiceDescriptor(),
          UpdateServiceGrpc.getServiceDescriptor(),
          WatchServiceGrpc.getServiceDescriptor(),
          SearchServiceGrpc.getServiceDescriptor());
  private static final Set<String> READS =
      Set.of(
          "Search",
          "ConvertPattern",
          "Watch",
          "GetVertices",
          "ListEdges",
          "Complete",
          "GetGraph",
          "ListGraphs",
          "ExportGraph",
          "ExportModel",
          "ServerReflectionInfo");

  @TempDir Path folder;

  @Test
  void everyRpcRefusesNoTokenAndAWrongOneAndWritesRefuseAReadToken() throws Exception {
    Path tokens = Files.writeString(folder.resolve("tokens"), "secret-old\r\nsecret-write\n");
    List<MethodDescriptor<?, ?>> methods = new ArrayList<>();
    CONTRACT.forEach(service -> methods.addAll(service.getMethods()));
    methods.add(ServerReflectionGrpc.getServerReflectionInfoMethod());
    Launch launch = new Launch().environment("S3GND_READ_TOKEN", "secret-read");
    try (ServerProcess server =
            launch.serve(
                folder.resolve("data"), "--write-token-file", tokens, "--log-level", "debug");
        S3gndClient wrong = S3gndClient.builder(server.address()).token("secret-writ").build();
        S3gndClient reader = S3gndClient.builder(server.address()).token("secret-read").build();
        S3gndClient writer = S3gndClient.builder(server.address()).token("secret-write").build()) {
      assertThat(OperationTest.reflectedServices(reader.channel()))
          .filteredOn(name -> name.startsWith("s3gnd."))
          .containsExactlyInAnyOrderElementsOf(
              CONTRACT.stream().map(ServiceDescriptor::getName).toList());
      for (MethodDescriptor<?, ?> method : methods) {
        refused(() -> call(server.client().channel(), method), UNAUTHENTICATED, "UNAUTHENTICATED");
        refused(() -> call(wrong.channel(), method), UNAUTHENTICATED, "UNAUTHENTICATED");
        assertLetIn(writer, method);
        if (READS.contains(method.getBareMethodName())) {
          assertLetIn(reader, method);
        } else {
          refused(() -> call(reader.channel(), method), PERMISSION_DENIED, "PERMISSION_DENIED");
        }
      }
      assertThat(new Launch().run("health", "--server", server.address()).exit()).isZero();
      assertThat(server.log()).contains("UNAUTHENTICATED").doesNotContain("secret-");
    }
  }

  @Test
  void listeningBeyondLoopbackNeedsCredentialsAndAnEmptyTokenIsNone() throws Exception {
    Launch.Outcome open = new Launch().run("serve", "--host", "0.0.0.0", "--data", folder);
    assertThat(open.exit()).isNotZero();
    assertThat(open.stderr()).contains("--insecure", "--write-token-file");

    Launch.Outcome empty =
        new Launch().environment("S3GND_WRITE_TOKEN", "").run("serve", "--data", folder);
    assertThat(empty.exit()).isNotZero();
    assertThat(empty.stderr()).contains("S3GND_WRITE_TOKEN holds no token");
  }

  @Test
  void tlsShutsOutPlainTextAndMutualTlsShutsOutStrangers() throws Exception {
    Identity host = Identity.make(folder, "host");
    Identity friend = Identity.make(folder, "friend");
    Launch launch =
        new Launch()
            .environment("S3GND_TLS_CERT", host.certificate().toString())
            .environment("S3GND_TLS_KEY", host.key().toString());
    try (ServerProcess server = launch.serve(folder.resolve("data"));
        S3gndClient client =
            S3gndClient.builder(server.address()).trust(host.certificate()).build()) {
      assertThat(client.list()).isEmpty();
      assertThat(failureOf(server.client()::list).code()).isEqualTo(UNAVAILABLE);
    }
    try (ServerProcess server =
            launch.serve(folder.resolve("data"), "--tls-client-ca", friend.certificate());
        S3gndClient known = friend.connect(server, host);
        S3gndClient stranger = host.connect(server, host);
        S3gndClient nameless =
            S3gndClient.builder(server.address()).trust(host.certificate()).build()) {
      assertThat(known.list()).isEmpty();
      assertThat(failureOf(stranger.withRetries(0)::list).code()).isEqualTo(UNAVAILABLE);
      assertThat(failureOf(nameless.withRetries(0)::list).code()).isEqualTo(UNAVAILABLE);
    }

    Launch.Outcome mismatched =
        launch.run("serve", "--port", 0, "--data", folder, "--tls-key", friend.key());
    assertThat(mismatched.exit()).isEqualTo(2);
    assertThat(mismatched.stderr()).contains("friend.key is not the key", "host.pem");
  }

  private static void assertLetIn(S3gndClient client, MethodDescriptor<?, ?> method) {
    Throwable failure = catchThrowable(() -> call(client.channel(), method));
    if (failure != null) {
      assertThat(Status.fromThrowable(failure).getCode())
          .as(method.getFullMethodName())
          .isEqualTo(Status.Code.INVALID_ARGUMENT);
    }
  }

  /** Sends one empty message, which suits every kind of RPC. */
  private static <Q, R> void call(Channel channel, MethodDescriptor<Q, R> method) {
    Q empty = method.parseRequest(InputStream.nullInputStream());
    ClientCalls.blockingServerStreamingCall(channel, method, CallOptions.DEFAULT, empty)
        .forEachRemaining(response -> {});
  }

  /** A self-signed certificate for 127.0.0.1. */
  private record Identity(Path certificate, Path key) {
    static Identity make(Path folder, String name) throws Exception {
      Path store = folder.resolve(name + ".p12");
      String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
      Process process =
          new ProcessBuilder(
                  keytool,
                  "-genkeypair",
                  "-alias",
                  name,
                  "-keyalg",
                  "EC",
                  "-dname",
                  "CN=" + name,
                  "-ext",
                  "san=ip:127.0.0.1",
                  "-storepass",
                  "password",
                  "-keystore",
                  store.toString())
              .start();
      assertThat(process.waitFor()).isZero();
      char[] password = "password".toCharArray();
      KeyStore keys = KeyStore.getInstance(store.toFile(), password);
      return new Identity(
          pem(folder.resolve(name + ".pem"), "CERTIFICATE", keys.getCertificate(name).getEncoded()),
          pem(
              folder.resolve(name + ".key"),
              "PRIVATE KEY",
              keys.getKey(name, password).getEncoded()));
    }

    S3gndClient connect(ServerProcess server, Identity host) throws Exception {
      return S3gndClient.builder(server.address())
          .trust(host.certificate())
          .identity(certificate, key)
          .build();
    }

    private static Path pem(Path file, String label, byte[] der) throws Exception {
      String body = Base64.getMimeEncoder(64, "\n".getBytes(US_ASCII)).encodeToString(der);
      return Files.writeString(
          file, "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n");
    }
  }
}
