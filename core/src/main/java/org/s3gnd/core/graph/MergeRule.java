package org.s3gnd.core.graph;

/** The weight of an edge that is listed more than once, in either direction. */
public enum MergeRule {
  MAX,
  SUM,
  MEAN,
  /** Fail the load. */
  REFUSE
}
