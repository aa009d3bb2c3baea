package org.s3gnd.spark;

import org.apache.spark.api.java.JavaRDD;

/** The parts of a batch, divided among tasks and not yet built. */
@FunctionalInterface
interface Parts {
  /** Builds the parts of some queries, which are chosen by their numbers. */
  JavaRDD<Part> of(boolean[] chosen);

  default Parts and(Parts more) {
    return chosen -> of(chosen).union(more.of(chosen));
  }
}
