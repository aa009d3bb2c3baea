package org.s3gnd.spark;

/** How the search of a query's candidate graph is divided among tasks. The answers are the same. */
public enum Strategy {
  /** {@link #BROADCAST} for a small candidate graph, else {@link #COMPONENTS}. */
  AUTO,
  /** Every task gets the whole candidate graph, and a share of the start vertices. */
  BROADCAST,
  /** A small component goes to one task. A giant one is split as by {@link #NEIGHBORHOODS}. */
  COMPONENTS,
  /** A task gets a share of the start vertices, and what the pattern can reach from them. */
  NEIGHBORHOODS
}
