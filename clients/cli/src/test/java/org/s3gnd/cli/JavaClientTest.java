package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.cli.serve.Launch;
import org.s3gnd.cli.serve.ServerProcess;

/** The Java client against a real server. It is here because its own module must not have one. */
@Tag("slow")
class JavaClientTest {
  @TempDir static Path folder;
  private static JsonObject file;
  private static ServerProcess server;

  @BeforeAll
  static void serve() throws IOException {
    file =
        JsonParser.parseString(Files.readString(ScenarioStep.FOLDER.resolve("scenarios.json")))
            .getAsJsonObject();
    server =
        new Launch()
            .environment("S3GND_READ_TOKEN", file.get("readToken").getAsString())
            .environment("S3GND_WRITE_TOKEN", file.get("writeToken").getAsString())
            .serve(folder.resolve("guarded"));
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @TestFactory
  Stream<DynamicTest> theScenariosOfEveryClientHold() {
    return DynamicTest.stream(
        file.getAsJsonArray("scenarios").asList().stream().map(JsonElement::getAsJsonObject),
        scenario -> scenario.get("name").getAsString(),
        scenario -> {
          for (JsonElement step : scenario.getAsJsonArray("steps")) {
            new ScenarioStep(step.getAsJsonObject())
                .check(server.address(), file.get("writeToken").getAsString());
          }
        });
  }

  @Test
  void theCommandLineSendsTheTokenInItsFile() throws IOException {
    Shell anonymous = Shell.in(folder).withFlags("--server", server.address());
    Path token = anonymous.write("token", file.get("readToken").getAsString() + "\n");
    assertThat(anonymous.run("list").exit()).isEqualTo(5);
    anonymous.ok("list", "--token-file", token);
    assertThat(anonymous.run("drop", "g", "--token-file", token).err())
        .contains("PERMISSION_DENIED");
  }

  @Test
  void theReadmeExamplePrintsWhatTheReadmeShows() throws Exception {
    String readme = Files.readString(Shell.ROOT.resolve("clients/java/README.md"));
    Path source = Files.writeString(folder.resolve("FindTeam.java"), block(readme, "java"));
    try (ServerProcess open = new Launch().serve(folder.resolve("open"))) {
      Process example =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  source.toString(),
                  open.address())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      assertThat(example.getInputStream()).asString(UTF_8).isEqualTo(block(readme, "text"));
      assertThat(example.waitFor()).isZero();
    }
  }

  private static String block(String markdown, String language) {
    int start = markdown.indexOf('\n', markdown.indexOf("```" + language)) + 1;
    return markdown.substring(start, markdown.indexOf("```", start));
  }
}
