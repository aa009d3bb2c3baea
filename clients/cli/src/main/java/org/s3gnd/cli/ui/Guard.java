package org.s3gnd.cli.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Keeps the workbench from other pages of the browser, and from other users of the machine. */
final class Guard {
  private static final int SECRET_BYTES = 24;

  /** The page runs its own modules alone, talks to its own origin alone, and cannot be framed. */
  static final Map<String, String> RESPONSE_HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
              + " require-trusted-types-for 'script'; trusted-types lit-html",
          "Cross-Origin-Opener-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin",
          "X-Content-Type-Options",
          "nosniff",
          "Cache-Control",
          "no-store");

  private final List<String> hosts;
  private final String secret;

  Guard(int port) {
    hosts = List.of("127.0.0.1:" + port, "localhost:" + port);
    byte[] random = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(random);
    secret = Base64.getUrlEncoder().encodeToString(random);
  }

  /** The secret is in the fragment, which a browser sends to nobody. */
  String address() {
    return "http://" + hosts.get(0) + "/#key=" + secret;
  }

  /** False for a request that another page made, or sent to a name that was pointed at loopback. */
  boolean isOwn(Headers request) {
    String host = request.getFirst("Host");
    String origin = request.getFirst("Origin");
    return host != null
        && hosts.contains(host)
        && (origin == null || origin.equals("http://" + host));
  }

  /** The secret comes in a header, as a cookie would be sent to every port of loopback. */
  boolean hasSecret(Headers request) {
    String given = request.getFirst("Authorization");
    return given != null
        && MessageDigest.isEqual(("Bearer " + secret).getBytes(UTF_8), given.getBytes(UTF_8));
  }
}
