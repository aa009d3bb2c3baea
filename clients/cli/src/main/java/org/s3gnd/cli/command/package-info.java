/**
 * What the commands share. A {@link org.s3gnd.cli.command.GraphCommand} works on one named graph,
 * and {@link org.s3gnd.cli.command.Failure} turns what it throws into a message and an exit code.
 * The rest read flags and the files that they name.
 */
package org.s3gnd.cli.command;
