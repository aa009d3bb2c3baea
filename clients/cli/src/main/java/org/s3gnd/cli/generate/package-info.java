/**
 * {@code s3gnd generate}: the paper's synthetic graphs, and queries sampled from a graph.
 *
 * <p>A {@link org.s3gnd.cli.generate.Recipe} defines a {@link
 * org.s3gnd.cli.generate.SyntheticGraph}; a {@link org.s3gnd.cli.generate.QuerySampler} cuts
 * patterns out of any {@link org.s3gnd.cli.generate.Walkable} graph; a {@link
 * org.s3gnd.cli.generate.Workload} is a fixed mix of them; {@link
 * org.s3gnd.cli.generate.CaseFolder} writes it all. The classes are public for the benchmarks, and
 * are no part of the client's API.
 */
package org.s3gnd.cli.generate;
