/**
 * What commands print with. {@link org.s3gnd.cli.terminal.Terminal} holds the standard streams;
 * {@link org.s3gnd.cli.terminal.Table}, {@link org.s3gnd.cli.terminal.Progress} and {@link
 * org.s3gnd.cli.terminal.JsonLine} lay text out. Each of them escapes control characters itself, so
 * no id or keyword can reach a terminal as an escape sequence.
 */
package org.s3gnd.cli.terminal;
