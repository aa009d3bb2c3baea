package org.s3gnd.core.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Pattern.Edge;
import org.s3gnd.core.query.Pattern.Vertex;
import org.s3gnd.core.query.Query;

/** Gives a pattern twins, and near twins that differ in one thing alone. */
public final class Copies {
  private Copies() {}

  /** The query with copies of some of its pattern's vertices, up to this size, shuffled. */
  public static Query upTo(int size, Query query, long seed) {
    Random random = new Random(seed);
    List<Vertex> vertices = new ArrayList<>(query.pattern().vertices());
    List<Edge> edges = new ArrayList<>(query.pattern().edges());
    while (vertices.size() < size) {
      Vertex original = vertices.get(random.nextInt(vertices.size()));
      String id = "copy" + vertices.size();
      int flaw = random.nextInt(10);
      vertices.add(
          new Vertex(id, flaw == 0 ? List.of("k0") : original.keywords(), flaw == 1 ? "v0" : null));
      for (Edge edge : List.copyOf(edges)) {
        if (edge.source().equals(original.id()) || edge.target().equals(original.id())) {
          String other = edge.source().equals(original.id()) ? edge.target() : edge.source();
          double weight = flaw == 2 ? edge.weight() / 2 : edge.weight();
          edges.add(new Edge(id, other, weight, edge.required() != (flaw == 3)));
        }
      }
      if (random.nextInt(3) == 0) {
        edges.add(new Edge(id, original.id(), 0.5, random.nextBoolean()));
      }
    }
    Collections.shuffle(vertices, random);
    return new Query(
        new Pattern(vertices, edges),
        query.aggregate(),
        query.threshold(),
        query.mode(),
        query.distinct(),
        query.exclude());
  }
}
