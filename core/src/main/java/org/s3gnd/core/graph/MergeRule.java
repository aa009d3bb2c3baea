package org.s3gnd.core.graph;

/** The weight of an edge that is listed more than once, with the same ends and type. */
public enum MergeRule {
  MAX,
  SUM,
  MEAN,
  /** Fail the load. */
  REFUSE
}
