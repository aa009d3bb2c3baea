package org.s3gnd.server.catalog;

import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.MbrTree;

/** Builds the tree that a caller asked for. */
@FunctionalInterface
public interface Indexing {
  /** Gets a compact graph and the bytes of its model. */
  MbrTree build(Graph graph, byte[] onnx);
}
