package org.s3gnd.core.graph;

import java.util.List;
import java.util.Map;

/**
 * One change to a graph. Ids, keywords and types are as a user wrote them, and a blank type is
 * none. An edge or {@link AddKeywords} makes a vertex that is absent. Removing what is absent does
 * nothing.
 */
public sealed interface Change {
  /**
   * Makes the vertex, or replaces its keywords and properties. Its edges stay.
   *
   * @param properties each a finite {@link Number} or a {@link String}
   */
  record PutVertex(String id, List<String> keywords, Map<String, ?> properties) implements Change {}

  record AddKeywords(String id, List<String> keywords) implements Change {}

  record RemoveKeywords(String id, List<String> keywords) implements Change {}

  /** Removes the vertex with its edges. */
  record RemoveVertex(String id) implements Change {}

  /** A change to one edge. */
  sealed interface OfEdge extends Change {
    String source();

    String target();

    String type();
  }

  /** Makes the edge, or replaces its weight. */
  record PutEdge(String source, String target, String type, double weight) implements OfEdge {}

  /** Adds to the edge's weight, from 0 if it is absent. The sum must be finite and at least 0. */
  record AddWeight(String source, String target, String type, double weight) implements OfEdge {}

  record RemoveEdge(String source, String target, String type) implements OfEdge {}
}
