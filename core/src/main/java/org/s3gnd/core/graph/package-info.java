/**
 * The weighted keyword graph. {@link org.s3gnd.core.graph.GraphBuilder} applies the loading rules
 * to records, {@link org.s3gnd.core.graph.Graph} is the immutable result, and {@link
 * org.s3gnd.core.graph.GraphCodec} stores it. A graph has no object per vertex or edge.
 *
 * <p>A {@link org.s3gnd.core.graph.GraphEditor} makes later versions. A {@code Batch} checks the
 * {@link org.s3gnd.core.graph.Change}s and stages their net effect. Then each part's editor appends
 * to arrays that the versions share, and records what moved in {@code PagedLongs}, of which each
 * version has its own. {@code Compaction} leaves out what fell out of use.
 */
package org.s3gnd.core.graph;
