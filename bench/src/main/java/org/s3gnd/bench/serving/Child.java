package org.s3gnd.bench.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.Main;
import org.s3gnd.cli.generate.CaseFolder;

/** A Java process that a benchmark starts, watches, and ends on closing. */
public final class Child implements AutoCloseable {
  public static final String GRAPH = "g";
  static final String READY = "listening on ";

  private static final int POLL_MILLIS = 10;
  private static final int STOP_SECONDS = 30;

  private final long began = System.nanoTime();
  private final Process process;
  private final Path output;
  private final Path errors;

  /**
   * What a command took.
   *
   * @param peakMegabytes of resident memory
   */
  public record Ended(double seconds, double peakMegabytes, List<String> output) {}

  private Child(Path scratch, ProcessBuilder builder) throws IOException {
    output = Files.createTempFile(scratch, "out", "");
    errors = Files.createTempFile(scratch, "err", "");
    process = builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
  }

  /** Starts s3gnd on the scratch directory's data: by the launcher, if bench/run has named it. */
  public static Child s3gnd(Path scratch, String heap, Object... arguments) throws IOException {
    String launcher = System.getProperty("s3gnd.launcher");
    List<String> command =
        new ArrayList<>(launcher == null ? java(Main.class, heap) : List.of(launcher));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    command.addAll(List.of("--data", scratch.resolve("data").toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    // A server's address, a token or a limit of the user's would change what is measured.
    builder.environment().keySet().removeIf(name -> name.matches("S3GND_(?!JAVA_OPTS).*"));
    builder.environment().merge("S3GND_JAVA_OPTS", "-Xmx" + heap, (a, b) -> a + " " + b);
    return new Child(scratch, builder);
  }

  /** Loads, trains and indexes a folder's graph. The output is the three reports, in JSON. */
  public static Ended load(Path scratch, String heap, CaseFolder folder, boolean quick)
      throws IOException, InterruptedException {
    List<Object> arguments = new ArrayList<>(List.of("load", GRAPH, "--format", "jsonl"));
    arguments.addAll(List.of("--vertices", folder.vertices(), "--edges", folder.edges()));
    arguments.addAll(quick ? List.of("--epochs", 1) : List.of());
    try (Child child = s3gnd(scratch, heap, arguments.toArray())) {
      return child.finish();
    }
  }

  public static Child serve(Path scratch, String heap) throws IOException {
    return s3gnd(scratch, heap, "serve", "--host", "127.0.0.1", "--port", 0);
  }

  public static Child of(Path scratch, String heap, Class<?> main) throws IOException {
    return new Child(scratch, new ProcessBuilder(java(main, heap)));
  }

  /** Waits for a server to say where it listens. */
  public String address() throws IOException, InterruptedException {
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      String said = Files.readString(output);
      if (said.startsWith(READY) && said.endsWith("\n")) {
        return said.substring(READY.length()).strip();
      }
    }
    throw failure();
  }

  /** Waits for a command to succeed. */
  Ended finish() throws IOException, InterruptedException {
    double peak = Double.NaN;
    do {
      double now = peakMegabytes();
      peak = Double.isNaN(now) ? peak : now;
    } while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS));
    double seconds = seconds();
    if (process.exitValue() != 0) {
      throw failure();
    }
    return new Ended(seconds, peak, Files.readAllLines(output));
  }

  /** Since it was started. */
  public double seconds() {
    return Timing.millisSince(began) / 1e3;
  }

  public Duration processorTime() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /** The most memory that has been resident. NaN but on Linux, and once the process has ended. */
  double peakMegabytes() {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
          .findAny()
          .orElse(Double.NaN);
    } catch (IOException e) {
      return Double.NaN;
    }
  }

  /** What a full collection leaves on the heap. */
  double liveMegabytes() throws IOException {
    Process jcmd =
        new ProcessBuilder(tool("jcmd"), "" + process.pid(), "GC.class_histogram").start();
    String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8).strip();
    if (!histogram.contains("\nTotal ")) {
      throw new IOException("jcmd gave no histogram: " + histogram);
    }
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, STOP_SECONDS, TimeUnit.SECONDS).join();
    process.destroyForcibly();
  }

  private IOException failure() throws IOException {
    return new IOException(
        "s3gnd ended with code " + process.exitValue() + ":\n" + Files.readString(errors));
  }

  private static List<String> java(Class<?> main, String heap) {
    String classPath = System.getProperty("java.class.path");
    return List.of(tool("java"), "-Xmx" + heap, "-cp", classPath, main.getName());
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
