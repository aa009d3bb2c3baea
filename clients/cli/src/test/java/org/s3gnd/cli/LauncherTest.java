package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.cli.serve.Launch;

/** The launcher in an empty checkout, where Maven counts its runs and Java prints its arguments. */
@Tag("slow")
class LauncherTest {
  private static final String MODULES =
      "proto core queries trainer server clients/java clients/cli";

  @TempDir Path folder;
  private final Map<String, String> variables = new HashMap<>();
  private Path checkout;

  @BeforeEach
  void layOut() throws Exception {
    Launch.requireWorking("bash", "--version");
    checkout = folder.toRealPath().resolve("a checkout");
    for (String module : MODULES.split(" ", -1)) {
      Files.createDirectories(checkout.resolve(module).resolve("src/main"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Files.copy(Shell.ROOT.resolve("s3gnd"), checkout.resolve("s3gnd"), COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/s3gnd"));
    tool("java", "printf '%s\\n' \"$@\"");
    tool(
        "mvn",
        """
        echo built >>../builds; echo noise; sleep 0.3
        for m in %s; do mkdir -p $m/target; touch $m/target/s3gnd-x.jar; done
        echo "$PWD/core/target/s3gnd-x.jar" >clients/cli/target/classpath.txt
        """
            .formatted(MODULES));
  }

  @Test
  void twoAtOnceBuildOnceAndKeepStdoutForTheCommand() throws Exception {
    Process first = start("query", "two words", "*");
    Process second = start("list");
    assertThat(output(first)).endsWith("Main\nquery\ntwo words\n*\n").doesNotContain("noise");
    assertThat(output(second)).containsSubsequence("MaxRAMPercentage", "-Xmx1g\n-Dx=y\n", "list");
    assertThat(folder.resolve("builds")).content().hasLineCount(1);
  }

  @Test
  void onlyAChangedSourceOrALostJarBuildsAgain() throws Exception {
    output(start());
    Files.createDirectories(checkout.resolve("core/src/test"));
    output(start());
    assertThat(folder.resolve("builds")).content().hasLineCount(1);

    Files.delete(checkout.resolve("trainer/target/s3gnd-x.jar"));
    output(start());
    assertThat(folder.resolve("builds")).content().hasLineCount(2);

    Path source = Files.createFile(checkout.resolve("core/src/main/New.java"));
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    output(start());
    assertThat(folder.resolve("builds")).content().hasLineCount(3);
  }

  @Test
  void aFailedBuildShowsWhyAndADeadBuildersLockIsTaken() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Path lock = Files.createDirectory(checkout.resolve("target")).resolve("launcher.lock");
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead.pid())));
    tool("mvn", "echo cannot find symbol; exit 1");

    Process launcher = start();
    assertThat(launcher.getErrorStream()).asString(UTF_8).contains("cannot find symbol", "failed");
    assertThat(launcher.waitFor()).isEqualTo(1);
    assertThat(Files.isSymbolicLink(lock)).isFalse();
  }

  @Test
  void anOldJavaIsNamedBeforeAnythingIsBuilt() throws Exception {
    tool("java", "[ $1 = -version ] || exit 1; echo 'openjdk version \"11.0.2\"' >&2");

    Process launcher = start("demo");

    assertThat(launcher.getErrorStream()).asString(UTF_8).contains("Java 17 or newer", "11.0.2");
    assertThat(launcher.waitFor()).isEqualTo(1);
    assertThat(folder.resolve("builds")).doesNotExist();
  }

  @Test
  void theDemoIsToldThePathOfALauncherThatIsNotOnThePath() throws Exception {
    assertThat(output(start("demo"))).containsPattern("-Ds3gnd.command=/.*/link\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"S3GND_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void aUsersRefusalOfHugePagesIsTheLastWord(String variable) throws Exception {
    String refusal = "-XX:-UseTransparentHugePages";
    variables.put(variable, refusal);

    String inJavasOrder = refusal + "\n" + output(start("list"));

    assertThat(inJavasOrder.lines().filter(flag -> flag.contains("HugePages")))
        .last()
        .isEqualTo(refusal);
  }

  @Test
  void aBuildThatCannotFetchPytorchSaysHowToDoWithoutIt() throws Exception {
    tool("mvn", "echo Could not find artifact ai.djl.pytorch:pytorch-native-cpu; exit 1");

    Process launcher = start();

    assertThat(launcher.getErrorStream()).asString(UTF_8).contains("-DwithoutPytorch");
    assertThat(launcher.waitFor()).isEqualTo(1);
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script).toFile().setExecutable(true))
        .isTrue();
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(folder.resolve("link").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("S3GND_JAVA_OPTS", "-Xmx1g -Dx=y");
    builder
        .environment()
        .put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    builder.environment().putAll(variables);
    return builder.start();
  }

  private static String output(Process process) throws Exception {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return output;
  }
}
