/**
 * What a query of the contract means, for the server, the command line and Spark alike. {@link
 * org.s3gnd.queries.Queries} makes core's query of it, {@link org.s3gnd.queries.ExamplePattern}
 * copies a pattern from the graph, and {@link org.s3gnd.queries.QueryFileParser} reads a file of
 * them. Internal: its names may change.
 *
 * <p>It is a module because no other can hold it: core knows no protobuf, proto goes to clients
 * without core, and the server would bring its ML runtimes to Spark.
 */
package org.s3gnd.queries;
