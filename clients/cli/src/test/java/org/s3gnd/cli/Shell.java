package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.s3gnd.cli.terminal.Terminal;

/** Runs commands in this process, with some flags added to each. */
record Shell(Path folder, List<String> flags, String stdin, Terminal.Screens screens) {
  static final Path ROOT = Path.of(System.getProperty("s3gnd.root"));

  /** On {@link #loadTeam}, this has two answers: v1 v2 v3 scoring 1, and v1 v2 v4 scoring 3. */
  static final String PATTERN = "(dev:java) -3- (ux:design) -3- (rep:sales)";

  record Result(int exit, String out, String err) {
    List<JsonObject> json() {
      return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
    }
  }

  /** A shell whose data directory is in this folder. */
  static Shell in(Path folder) {
    return new Shell(
        folder, List.of("--data", folder.resolve("data").toString()), "", Terminal.Screens.NONE);
  }

  /** The same shell, adding these flags instead. */
  Shell withFlags(Object... others) {
    return new Shell(folder, Arrays.stream(others).map(Object::toString).toList(), stdin, screens);
  }

  Shell reading(String text) {
    return new Shell(folder, flags, text, screens);
  }

  Shell on(Terminal.Screens others) {
    return new Shell(folder, flags, stdin, others);
  }

  Result run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(stdin.getBytes(UTF_8)), out, err, screens);
    Stream<String> words = Arrays.stream(arguments).map(Object::toString);
    int exit = Main.run(terminal, Stream.concat(words, flags.stream()).toArray(String[]::new));
    return new Result(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  Result ok(Object... arguments) {
    Result result = run(arguments);
    assertThat(result.exit()).as(result.err()).isZero();
    return result;
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Loads a graph of five vertices under the name {@code team}, without an index. */
  Shell loadTeam() throws IOException {
    Path vertices =
        write("v.csv", "id,keywords\nv1,java;sql\nv2,design\nv3,sales\nv4,design;sales\nv5,java\n");
    Path edges = write("e.csv", "source,target,weight\nv1,v2,5\nv2,v3,2\nv1,v4,4\n");
    ok("load", "team", "--vertices", vertices, "--edges", edges, "--no-index");
    return this;
  }
}
