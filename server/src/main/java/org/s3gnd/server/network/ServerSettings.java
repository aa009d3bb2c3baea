package org.s3gnd.server.network;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.s3gnd.server.Limits;
import org.s3gnd.v1.Device;

/**
 * Everything that {@code s3gnd serve} can be told.
 *
 * @param metricsAddress null for no metrics
 * @param slowQuery a search that takes this long is logged
 * @param drainTime how long running calls get to finish when the server stops
 */
public record ServerSettings(
    Path data,
    boolean readOnly,
    Device device,
    Limits limits,
    Listener listener,
    @Nullable InetSocketAddress metricsAddress,
    Duration slowQuery,
    Duration drainTime) {}
