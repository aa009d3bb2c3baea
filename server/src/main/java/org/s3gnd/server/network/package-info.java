/**
 * The services on a port. Internal to the server and the command line.
 *
 * <p>{@link org.s3gnd.server.network.NetworkServer} listens, reports health and drains. Each call
 * passes {@code CallMonitor}, which feeds {@code Metrics} and the {@link
 * org.s3gnd.server.network.JsonLog}, and then {@link org.s3gnd.server.network.BearerTokens}. The
 * embedded mode loads nothing from here.
 */
package org.s3gnd.server.network;
