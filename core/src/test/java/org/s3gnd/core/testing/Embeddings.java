package org.s3gnd.core.testing;

import java.util.SplittableRandom;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.Embedding;
import org.s3gnd.core.index.TableEmbedding;

/** Untrained embeddings, which must give the same answers as a trained one. */
public final class Embeddings {
  private Embeddings() {}

  public static Embedding random(Graph graph, int dimensions, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] vectors = new float[graph.keywords().size() * dimensions];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = (float) random.nextGaussian();
    }
    return new TableEmbedding(vectors, dimensions);
  }

  /** Every keyword has the same vector, so no box rules anything out. */
  public static Embedding constant(Graph graph, int dimensions) {
    return new TableEmbedding(new float[graph.keywords().size() * dimensions], dimensions);
  }
}
