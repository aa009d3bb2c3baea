/**
 * The weighted keyword graph. {@link org.s3gnd.core.graph.GraphBuilder} applies the loading rules
 * to records, {@link org.s3gnd.core.graph.Graph} is the immutable result, and {@link
 * org.s3gnd.core.graph.GraphCodec} stores it. Nothing here has an object per vertex or edge.
 */
package org.s3gnd.core.graph;
