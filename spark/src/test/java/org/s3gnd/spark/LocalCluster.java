package org.s3gnd.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * One run of the job jar under Spark's own SparkSubmit, with a master, two workers and two executor
 * processes, all on loopback. It needs no Spark installation: it makes one of Maven's jars.
 */
final class LocalCluster implements AutoCloseable {
  static final Path JOB_JAR = Path.of(System.getProperty("s3gnd.jobJar"));

  /** What the job jar must bring for itself. */
  private static final Pattern OURS =
      Pattern.compile("(s3gnd|eclipse-collections|picocli|protobuf-java-util).*");

  private static final int MOST_MINUTES = 15;

  private final Process driver;
  private final Path output;

  LocalCluster(Path home, List<String> jobArguments) throws IOException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      String name = new File(entry).getName();
      if (name.endsWith(".jar") && !OURS.matcher(name).matches()) {
        Files.copy(Path.of(entry), jars.resolve(name));
      }
    }
    Path hosts = Files.writeString(home.resolve("hosts"), "127.0.0.1 localhost\n");
    String jvm = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Djdk.net.hosts.file=" + hosts;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of((jvm + " " + JavaModuleOptions.defaultModuleOptions()).split(" ", -1)));
    command.addAll(List.of("-Xmx1500m", "-cp", jars + "/*", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local-cluster[2,1,1024]"));
    for (String setting :
        List.of(
            "spark.log.level=INFO",
            "spark.sql.shuffle.partitions=4",
            "spark.executor.extraJavaOptions=" + jvm)) {
      command.addAll(List.of("--conf", setting));
    }
    command.add(JOB_JAR.toString());
    command.addAll(jobArguments);

    output = home.resolve("stdout");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectOutput(output.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME", home.toString(),
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_DIRS", home.resolve("scratch").toString(),
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
    driver = builder.start();
    CompletableFuture.delayedExecutor(MOST_MINUTES, TimeUnit.MINUTES).execute(this::close);
  }

  /** The driver's stderr. */
  BufferedReader log() {
    return driver.errorReader(UTF_8);
  }

  /** The executors of this run and of no other, since they descend from its driver. */
  List<ProcessHandle> executors() {
    return driver
        .descendants()
        .filter(process -> process.info().commandLine().orElse("").contains("ExecutorBackend"))
        .toList();
  }

  int exitCode() throws InterruptedException {
    return driver.waitFor();
  }

  List<String> output() throws IOException {
    return Files.readAllLines(output);
  }

  @Override
  public void close() {
    List<ProcessHandle> started = driver.descendants().toList();
    driver.destroyForcibly();
    started.forEach(ProcessHandle::destroyForcibly);
  }
}
