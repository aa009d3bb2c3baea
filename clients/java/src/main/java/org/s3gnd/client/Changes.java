package org.s3gnd.client;

import java.util.List;
import org.s3gnd.v1.Change;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.EdgeKey;
import org.s3gnd.v1.Vertex;
import org.s3gnd.v1.VertexKey;
import org.s3gnd.v1.VertexKeywords;

/** Writes the changes of an update. {@link Records} writes their vertices and edges. */
public final class Changes {
  private Changes() {}

  /** Makes the vertex, or replaces its keywords and properties. Its edges stay. */
  public static Change putVertex(Vertex vertex) {
    return Change.newBuilder().setPutVertex(vertex).build();
  }

  /** Adds keywords to a vertex, which is made if it is absent. */
  public static Change addKeywords(String id, String... keywords) {
    return Change.newBuilder().setAddKeywords(keywords(id, keywords)).build();
  }

  /** Removes keywords from a vertex. */
  public static Change removeKeywords(String id, String... keywords) {
    return Change.newBuilder().setRemoveKeywords(keywords(id, keywords)).build();
  }

  /** Removes a vertex with its edges. */
  public static Change removeVertex(String id) {
    return Change.newBuilder().setRemoveVertex(VertexKey.newBuilder().setId(id)).build();
  }

  /** Makes the edge, or replaces its weight. */
  public static Change putEdge(Edge edge) {
    return Change.newBuilder().setPutEdge(edge).build();
  }

  /** Adds this edge's weight to the graph's. An absent edge starts from 0. */
  public static Change addWeight(Edge edge) {
    return Change.newBuilder().setAddWeight(edge).build();
  }

  /** Removes the edge that has no type. */
  public static Change removeEdge(String source, String target) {
    return removeEdge(source, target, "");
  }

  /** Removes the edge of this type. */
  public static Change removeEdge(String source, String target, String type) {
    return Change.newBuilder()
        .setRemoveEdge(EdgeKey.newBuilder().setSource(source).setTarget(target).setType(type))
        .build();
  }

  private static VertexKeywords.Builder keywords(String id, String... keywords) {
    return VertexKeywords.newBuilder().setId(id).addAllKeywords(List.of(keywords));
  }
}
