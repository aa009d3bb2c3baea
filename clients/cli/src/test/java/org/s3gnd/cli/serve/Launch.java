package org.s3gnd.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** How to start the command line as a process of its own. */
public final class Launch {
  public record Outcome(int exit, String stderr) {}

  private final Map<String, String> environment = new HashMap<>();
  private List<String> wrapper = List.of();
  private List<String> jvmFlags =
      List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  public Launch environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** A command that ends by running its remaining arguments. */
  public Launch inside(String... command) {
    wrapper = List.of(command);
    return this;
  }

  public Launch jvmFlags(String... flags) {
    jvmFlags = List.of(flags);
    return this;
  }

  public List<String> command(Object... arguments) {
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.s3gnd.cli.Main"));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return command;
  }

  public Process start(Path stderr, Object... arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command(arguments)).redirectError(stderr.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("S3GND_"));
    builder.environment().putAll(environment);
    return builder.start();
  }

  public Outcome run(Object... arguments) throws IOException, InterruptedException {
    Path stderr = Files.createTempFile("s3gnd", ".err");
    Process process = start(stderr, arguments);
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the command ends").isTrue();
      return new Outcome(process.exitValue(), Files.readString(stderr, UTF_8));
    } finally {
      process.destroyForcibly();
      Files.delete(stderr);
    }
  }

  public ServerProcess serve(Path data, Object... flags) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("serve", "--port", "0", "--data", data));
    arguments.addAll(List.of(flags));
    Path log = Files.createTempFile("s3gnd", ".log");
    return new ServerProcess(start(log, arguments.toArray()), log);
  }

  /** Skips the test where this command fails, except in CI, where it must work. */
  public static void requireWorking(String... command) throws InterruptedException {
    boolean works;
    try {
      works =
          new ProcessBuilder(command)
                  .redirectErrorStream(true)
                  .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                  .start()
                  .waitFor()
              == 0;
    } catch (IOException absent) {
      works = false;
    }
    if ("true".equals(System.getenv("CI"))) {
      assertThat(works).as("CI can run %s", String.join(" ", command)).isTrue();
    }
    assumeTrue(works, () -> "cannot run " + String.join(" ", command));
  }
}
