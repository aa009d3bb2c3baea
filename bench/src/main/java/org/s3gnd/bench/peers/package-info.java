/** The race against DuckDB and JGraphT: one {@code Counter} for each engine. */
package org.s3gnd.bench.peers;
