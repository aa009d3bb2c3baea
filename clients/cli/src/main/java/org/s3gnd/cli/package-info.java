/**
 * The {@code s3gnd} command, a gRPC client like any other. {@link org.s3gnd.cli.Main} lists the
 * commands, each a class of its name here or in {@code serve} and {@code generate}. {@code Failure}
 * turns what they throw into a message and an exit code, and {@code Reports} prints what they
 * return. {@code connect} reaches the services, {@code answers} prints matches, {@code files}
 * writes files whole, and {@code terminal} lays out text.
 */
package org.s3gnd.cli;
