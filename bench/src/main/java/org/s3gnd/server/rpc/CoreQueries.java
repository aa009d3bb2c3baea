package org.s3gnd.server.rpc;

import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Query;
import org.s3gnd.server.Limits;

/** Lends the benchmarks the server's own reading of a query, which is private to this package. */
public final class CoreQueries {
  private CoreQueries() {}

  public static Query of(org.s3gnd.v1.Query query, Graph graph) {
    return Queries.toCore(query, graph, Limits.defaults());
  }
}
