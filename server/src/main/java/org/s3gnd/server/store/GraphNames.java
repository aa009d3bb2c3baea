package org.s3gnd.server.store;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * Graph names, and the file names made from them: {@code STEM.manifest} and {@code
 * STEM@TOKEN.KIND}. The stem writes a capital as '+' and its small letter, so that two graphs stay
 * apart on a file system that ignores case.
 */
public final class GraphNames {
  private static final int MAX_LENGTH = 64;
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");
  private static final Pattern FILE =
      Pattern.compile(
          "((?:[a-z0-9]|\\+[a-z])(?:[a-z0-9_.-]|\\+[a-z]){0,63})"
              + "(?:\\.manifest|@[0-9a-f]{1,16}\\.(?:graph|model|index|log|requests|manifest))");

  private GraphNames() {}

  /** Throws INVALID_GRAPH_NAME unless a graph may have this name. */
  public static void check(String name) {
    if (!NAME.matcher(name).matches()) {
      String shown = name.length() > MAX_LENGTH ? name.substring(0, MAX_LENGTH) + "..." : name;
      throw new EngineException(
          Reason.INVALID_GRAPH_NAME,
          "'"
              + shown
              + "' cannot name a graph. A name is not a path: use 1 to 64 letters, digits, '_', '-'"
              + " or '.', beginning with a letter or digit.");
    }
  }

  static String manifestFile(String name) {
    return stem(name) + ".manifest";
  }

  static String partFile(String name, long token, FileKind kind) {
    return stem(name) + "@" + Long.toHexString(token) + "." + kind.extension();
  }

  /** The graph that a file belongs to, or nothing if we would not have named a file so. */
  static Optional<String> ownerOf(String file) {
    Matcher matcher = FILE.matcher(file);
    if (!matcher.matches()) {
      return Optional.empty();
    }
    StringBuilder name = new StringBuilder(matcher.group(1));
    for (int at = name.indexOf("+"); at >= 0; at = name.indexOf("+")) {
      name.deleteCharAt(at).setCharAt(at, Character.toUpperCase(name.charAt(at)));
    }
    return Optional.of(name.toString());
  }

  private static String stem(String name) {
    check(name);
    StringBuilder stem = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      stem.append(Character.isUpperCase(c) ? "+" : "").append(Character.toLowerCase(c));
    }
    return stem.toString();
  }
}
