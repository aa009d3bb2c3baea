/**
 * The commands that load, train, index, describe, export and drop graphs. {@link
 * org.s3gnd.cli.graphs.Pipeline} runs the long steps, with their progress.
 */
package org.s3gnd.cli.graphs;
