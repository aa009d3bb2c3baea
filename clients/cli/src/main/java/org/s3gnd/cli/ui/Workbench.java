package org.s3gnd.cli.ui;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The HTTP server: the page's files for its own origin, and the relay for who has the secret. */
final class Workbench implements AutoCloseable {
  private static final String RPC = "/rpc/";
  private static final byte[] LOOPBACK = {127, 0, 0, 1};

  private final HttpServer http;
  private final Guard guard;
  private final Relay relay;

  /** A watch keeps its thread for as long as it is open. */
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Workbench(Session session, int port) throws IOException {
    // Otherwise each small reply waits 40 ms for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    http = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(LOOPBACK), port), 0);
    guard = new Guard(http.getAddress().getPort());
    relay = new Relay(session);
    http.createContext("/", this::handle);
    http.setExecutor(threads);
    http.start();
  }

  /** The address to open, with the secret. */
  String address() {
    return guard.address();
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Guard.RESPONSE_HEADERS.forEach(exchange.getResponseHeaders()::set);
      String path = String.valueOf(exchange.getRequestURI().getRawPath());
      boolean rpc = path.startsWith(RPC);
      if (!guard.isOwn(exchange.getRequestHeaders())) {
        refuse(exchange, HTTP_FORBIDDEN, "Only the workbench's own page may ask this.");
      } else if (!exchange.getRequestMethod().equals(rpc ? "POST" : "GET")) {
        refuse(exchange, HTTP_BAD_METHOD, "That method is not served here.");
      } else if (!rpc) {
        serve(exchange, path);
      } else if (!guard.hasSecret(exchange.getRequestHeaders())) {
        refuse(exchange, HTTP_UNAUTHORIZED, "Open the address that 's3gnd ui' printed.");
      } else {
        exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson");
        relay.call(path.substring(RPC.length()), exchange);
      }
    }
  }

  private static void serve(HttpExchange exchange, String path) throws IOException {
    Assets.Asset asset = Assets.at(path);
    if (asset == null) {
      refuse(exchange, HTTP_NOT_FOUND, "There is no such file.");
    } else {
      reply(exchange, HTTP_OK, asset.type(), asset.bytes());
    }
  }

  private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
    reply(exchange, status, "text/plain", why.getBytes(UTF_8));
  }

  private static void reply(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }
}
