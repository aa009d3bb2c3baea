/**
 * {@link org.s3gnd.server.EmbeddedServer} runs the services inside a process, within {@link
 * org.s3gnd.server.Limits}.
 *
 * <p>Every package below this one is internal: its classes are public only to their siblings and to
 * the command line. A call passes through {@code network} (a port, if there is one), {@code rpc}
 * (the contract), {@code catalog} (versions) and {@code store} (files).
 */
package org.s3gnd.server;
