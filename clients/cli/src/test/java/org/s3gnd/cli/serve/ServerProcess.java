package org.s3gnd.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.client.S3gndClient;

/** A real {@code s3gnd serve} on loopback, ready for calls. Closing it is kill -9. */
public final class ServerProcess implements AutoCloseable {
  private static final String READY = "listening on ";
  private static final Pattern METRICS = Pattern.compile("\"metrics\",\"address\":\"([^\"]+)\"");

  private final Process process;
  private final Path log;
  private final String address;
  private final S3gndClient client;
  private String metricsAddress;

  ServerProcess(Process process, Path log) throws IOException {
    this.process = process;
    this.log = log;
    String line = process.inputReader(UTF_8).readLine();
    assertThat(line).as(this::log).startsWith(READY);
    address = "127.0.0.1" + line.substring(line.lastIndexOf(':'));
    client = S3gndClient.connect(address).withRetries(0);
  }

  public String address() {
    return address;
  }

  /** A client in plain text, without a token, that never retries. */
  S3gndClient client() {
    return client;
  }

  public long pid() {
    return process.pid();
  }

  public String log() {
    try {
      return Files.readString(log, UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The sum of the series that begin so, on a server started with {@code --metrics-port 0}. */
  public double metric(String prefix) {
    return metrics()
        .lines()
        .filter(line -> line.startsWith(prefix))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  String metrics() {
    try {
      URLConnection connection = metricsUri().toURL().openConnection();
      connection.setReadTimeout(60_000);
      try (InputStream page = connection.getInputStream()) {
        return new String(page.readAllBytes(), UTF_8);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  URI metricsUri() {
    if (metricsAddress == null) {
      Matcher announced = METRICS.matcher(log());
      assertThat(announced.find()).as("the log gives the metrics' address").isTrue();
      metricsAddress = announced.group(1);
    }
    return URI.create("http://" + metricsAddress + "/metrics");
  }

  /** Waits until this many calls of a kind (search, job or training) are running. */
  public void awaitRunning(String kind, int count) {
    Checks.eventually(
        count + " running of kind " + kind,
        () -> metric("s3gnd_running{kind=\"" + kind + "\"}") == count);
  }

  public void sigterm() {
    process.toHandle().destroy();
  }

  public int awaitExit() throws InterruptedException {
    assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("the server exits").isTrue();
    return process.exitValue();
  }

  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    kill();
    client.close();
    Files.deleteIfExists(log);
  }
}
