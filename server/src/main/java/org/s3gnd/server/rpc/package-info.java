/**
 * The contract's services. Internal to the server.
 *
 * <p>Handlers run on the transport's thread, so they only set up a {@code Call} and hand its work
 * to a {@code Gate}, which bounds how much runs and waits. The work is plain blocking code: {@code
 * Call.send} waits for the client to read, and {@code Upload.next} for it to send. {@code Statuses}
 * turns whatever it throws into a status. {@link org.s3gnd.server.rpc.Services} wires it all.
 */
package org.s3gnd.server.rpc;
