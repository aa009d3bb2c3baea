package org.s3gnd.cli.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.server.EmbeddedServer;
import org.s3gnd.v1.GraphInfo;

/** The HTTP side, without a browser. The tests in src/test/browser drive the page. */
class WorkbenchTest {
  private static final String EDGES = "source,target\na,b\n";

  private static EmbeddedServer server;
  private static Workbench workbench;
  private static String host;
  private static String secret;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    server = EmbeddedServer.open(data, false);
    workbench = new Workbench(new Session(server.channel(), false, List.of(), false), 0);
    host = "Host: " + URI.create(workbench.address()).getAuthority();
    secret = authorization(workbench);
  }

  @AfterAll
  static void stop() {
    workbench.close();
    server.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/main.js",
        "/demo/ties.csv",
        "/webjars/lit-html/lit-html.js",
        "/webjars/cytoscape/dist/cytoscape.esm.min.mjs"
      })
  void thePageAndItsLibrariesComeFromTheClassPathUnderAStrictPolicy(String path) throws Exception {
    assertThat(send("GET " + path, "", host))
        .startsWith("HTTP/1.1 200")
        .contains("default-src 'none'; script-src 'self';", "frame-ancestors 'none'", "nosniff")
        .doesNotContain("'unsafe-", secret.substring(secret.lastIndexOf(' ') + 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/absent.js", "/../Guard.class", "/../../demo/ties.csv", "/lib"})
  void nothingElseIsServed(String path) throws Exception {
    assertThat(send("GET " + path, "", host)).startsWith("HTTP/1.1 404");
  }

  @Test
  void aCallNeedsTheSecretOfThisLaunch() throws Exception {
    assertThat(send("POST /rpc/ListGraphs", "{}", host, secret)).endsWith("{\"status\":{}}\n");
    assertThat(send("POST /rpc/ListGraphs", "{}", host)).startsWith("HTTP/1.1 401");
    try (Workbench other =
        new Workbench(new Session(server.channel(), false, List.of(), false), 0)) {
      assertThat(send("POST /rpc/ListGraphs", "{}", host, authorization(other)))
          .startsWith("HTTP/1.1 401");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://other.example", "http://127.0.0.1:1", "null"})
  void anotherOriginIsRefusedEvenWithTheSecret(String origin) throws Exception {
    assertThat(send("POST /rpc/ListGraphs", "{}", host, secret, "Origin: " + origin))
        .startsWith("HTTP/1.1 403")
        .doesNotContainIgnoringCase("Access-Control");
  }

  @Test
  void anotherHostNameIsRefused() throws Exception {
    assertThat(send("GET /", "", host.replace("127.0.0.1", "localhost")))
        .startsWith("HTTP/1.1 200");
    assertThat(send("GET /", "", host.replace("127.0.0.1", "other.example")))
        .startsWith("HTTP/1.1 403");
  }

  @Test
  void onlyThePagesCallsAreRelayedAndBadJsonIsNamed() throws Exception {
    assertThat(send("POST /rpc/DeleteGraph", "{}", host, secret)).contains("no such call");
    assertThat(send("POST /rpc/Search", "{\"grahp\": 1}", host, secret))
        .contains("\"code\":3", "grahp");
    assertThat(send("POST /rpc/GetGraph", "{\"graph\": \"absent\"}", host, secret))
        .contains("ERROR_REASON_GRAPH_NOT_FOUND");
  }

  @Test
  void anUploadThatIsCutShortLoadsNothing() throws Exception {
    String file = EDGES.length() + "\n{\"name\": \"e.csv\"}\n" + EDGES;

    assertThat(send("POST /rpc/LoadGraph", "{\"graph\": \"cut\"}\n" + file, host, secret))
        .contains("cut short");
    assertThat(send("POST /rpc/LoadGraph", "{\"graph\": \"whole\"}\n" + file + "\n", host, secret))
        .contains("\"edgeCount\":\"1\"");
    assertThat(S3gndClient.over(server.channel()).list())
        .extracting(GraphInfo::getName)
        .containsExactly("whole");
  }

  private static String authorization(Workbench launch) {
    return "Authorization: Bearer " + launch.address().replaceFirst(".*key=", "");
  }

  /** By hand, as Java's clients will not set Host. HTTP/1.0 gets a reply without chunks. */
  private static String send(String request, String body, String... headers) throws IOException {
    URI address = URI.create(workbench.address());
    try (Socket socket =
        new Socket(InetAddress.getAllByName(address.getHost())[0], address.getPort())) {
      String text =
          "%s HTTP/1.0\r\n%s\r\nContent-Length: %d\r\n\r\n%s"
              .formatted(request, String.join("\r\n", headers), body.length(), body);
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
