/**
 * The {@code s3gnd} command, a gRPC client like any other. {@link org.s3gnd.cli.Main} lists the
 * commands, each a class of its name here or in {@code graphs}, {@code query}, {@code live}, {@code
 * serve}, {@code ui} and {@code generate}; {@code command} has what they share. {@code connect}
 * reaches the services, {@code answers} prints matches and {@code reports} all else, {@code files}
 * writes files whole, and {@code terminal} lays out text. Only {@code Main} is for other programs.
 */
package org.s3gnd.cli;
