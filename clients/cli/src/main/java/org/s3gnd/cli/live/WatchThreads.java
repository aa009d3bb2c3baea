package org.s3gnd.cli.live;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.s3gnd.cli.answers.EventWriter;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.Delta;
import org.s3gnd.client.S3gndException;
import org.s3gnd.client.Watch;
import org.s3gnd.v1.WatchRequest;

/**
 * Reads watches side by side, each on a thread of its own. The first that fails ends them all, so
 * that no query falls silent unnoticed.
 */
final class WatchThreads implements AutoCloseable {
  /** A server runs 256 calls of one connection at once, and would keep the others waiting. */
  private static final int WATCHES_PER_CONNECTION = 200;

  private final ConnectionOptions server;
  private final Terminal terminal;
  private final long until;
  private final List<Connection> connections = new ArrayList<>();
  private final List<Watch> watches = new ArrayList<>();
  private final BlockingQueue<Optional<Failure>> endings = new LinkedBlockingQueue<>();
  private final AtomicBoolean disconnected = new AtomicBoolean();

  /** Each watch ends well at its first mark of the version {@code until} or a later one. */
  WatchThreads(ConnectionOptions server, Terminal terminal, long until) {
    this.server = server;
    this.terminal = terminal;
    this.until = until;
  }

  void start(WatchRequest request, EventWriter writer) throws IOException {
    if (watches.size() % WATCHES_PER_CONNECTION == 0) {
      connections.add(server.openRemote());
    }
    Watch watch =
        connections.get(connections.size() - 1).client().watch(request).onDisconnect(this::lost);
    watches.add(watch);
    String name = request.getQuery().getName();
    Thread thread = new Thread(() -> endings.add(follow(name, watch, writer)), "s3gnd-watch");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for all to end well, or throws the first failure. */
  void await() {
    try {
      for (int left = watches.size(); left > 0; left--) {
        Optional<Failure> failure = endings.take();
        if (failure.isPresent()) {
          throw failure.get();
        }
      }
    } catch (InterruptedException e) {
      throw Failure.of(e);
    }
  }

  @Override
  public void close() {
    watches.forEach(Watch::close);
    connections.forEach(Connection::close);
  }

  private Optional<Failure> follow(String name, Watch watch, EventWriter writer) {
    try (watch) {
      boolean first = true;
      for (Delta delta : watch) {
        if (disconnected.compareAndSet(true, false)) {
          terminal.note("Connected again.");
        }
        if (first) {
          writer.begin(delta, watch.warnings());
        } else {
          writer.write(delta);
        }
        first = false;
        if (delta.mark().getVersion() >= until) {
          break;
        }
      }
      return Optional.empty();
    } catch (S3gndException e) {
      return Optional.of(name.isEmpty() ? Failure.of(e) : Failure.of(e).at(name));
    } catch (IOException | RuntimeException | Error e) {
      return Optional.of(Failure.of(e));
    }
  }

  private void lost(S3gndException why) {
    if (disconnected.compareAndSet(false, true)) {
      terminal.warning(
          "Lost the server (%s). Trying again until it is back."
              .formatted(String.valueOf(why.getMessage()).lines().findFirst().orElse("")));
    }
  }
}
