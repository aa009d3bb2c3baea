package org.s3gnd.cli.ui;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The page's files, its libraries and the demo graph, all from the class path. */
final class Assets {
  @SuppressWarnings("ArrayRecordComponent") // Written out once, and never compared.
  record Asset(String type, byte[] bytes) {}

  /** No part of such a path is "..". */
  private static final Pattern PATH = Pattern.compile("/[\\w/-]+(?:\\.\\w+)*\\.(\\w+)");

  private static final Pattern LIBRARY = Pattern.compile("/webjars/(cytoscape|lit-html)(/.+)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "css", "text/css",
          "js", "text/javascript",
          "mjs", "text/javascript",
          "svg", "image/svg+xml",
          "csv", "text/csv");

  private Assets() {}

  /** The file at a URL's path, or null if there is none. */
  static @Nullable Asset at(String path) throws IOException {
    Matcher file = PATH.matcher(path.equals("/") ? "/index.html" : path);
    String type = file.matches() ? TYPES.get(file.group(1)) : null;
    if (type == null) {
      return null;
    }
    try (InputStream in = Assets.class.getResourceAsStream(resource(file.group()))) {
      return in == null ? null : new Asset(type, in.readAllBytes());
    }
  }

  private static String resource(String path) throws IOException {
    Matcher library = LIBRARY.matcher(path);
    if (library.matches()) {
      String name = library.group(1);
      return "/META-INF/resources/webjars/" + name + "/" + version(name) + library.group(2);
    }
    return path.startsWith("/demo/") ? "/org/s3gnd/cli" + path : "page" + path;
  }

  private static String version(String library) throws IOException {
    String pom = "/META-INF/maven/org.webjars.npm/" + library + "/pom.properties";
    try (InputStream in = Assets.class.getResourceAsStream(pom)) {
      if (in == null) {
        throw new IOException("The class path lacks the WebJar of " + library);
      }
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version", "");
    }
  }
}
