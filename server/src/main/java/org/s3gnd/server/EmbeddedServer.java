package org.s3gnd.server;

import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.AnonymousInProcessSocketAddress;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.s3gnd.server.rpc.Services;
import org.s3gnd.v1.Device;

/**
 * The services inside this process, on no port. A graph is read when it is first asked for.
 * Read-only opens of one directory may run side by side; an open that writes has it alone.
 */
public final class EmbeddedServer implements AutoCloseable {
  private final Services services;
  private final Server server;
  private final ManagedChannel channel;

  private EmbeddedServer(Services services) throws IOException {
    this.services = services;
    AnonymousInProcessSocketAddress address = new AnonymousInProcessSocketAddress();
    InProcessServerBuilder builder = InProcessServerBuilder.forAddress(address);
    services.addTo(builder, /* overNetwork= */ false);
    server = builder.build().start();
    channel = InProcessChannelBuilder.forAddress(address).build();
  }

  /** Opens a data directory for one user, who may take all the time and memory there is. */
  public static EmbeddedServer open(Path data, boolean readOnly) {
    Limits limits =
        Limits.defaults()
            .with(Limit.DISTINCT_MEMORY, Runtime.getRuntime().maxMemory() / 2)
            .with(Limit.TOP_K, Integer.MAX_VALUE)
            .with(Limit.UPLOAD_SIZE, Long.MAX_VALUE)
            .with(Limit.DIMENSIONS, Integer.MAX_VALUE)
            .with(Limit.LAYERS, Integer.MAX_VALUE)
            .with(Limit.EPOCHS, Integer.MAX_VALUE)
            .with(Limit.TRAINING_TIME, Integer.MAX_VALUE)
            .with(Limit.STALL_TIME, Integer.MAX_VALUE);
    return open(data, readOnly, limits, Device.DEVICE_AUTO);
  }

  /**
   * Opens a data directory.
   *
   * @param device where models run, and where they train unless a request says
   */
  public static EmbeddedServer open(Path data, boolean readOnly, Limits limits, Device device) {
    Services services = new Services(data, readOnly, limits, device);
    try {
      return new EmbeddedServer(services);
    } catch (IOException e) {
      services.close();
      throw new UncheckedIOException(e);
    }
  }

  /** The way to the services, for any stub of the contract. */
  public Channel channel() {
    return channel;
  }

  /**
   * Cancels running calls, lets a compaction finish, and frees the directory. Closing again does
   * nothing.
   */
  @Override
  public void close() {
    channel.shutdownNow();
    server.shutdownNow();
    // A series of short runs would otherwise never shorten a log.
    services.catalog().awaitCompactions();
    services.close();
  }
}
