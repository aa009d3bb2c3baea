package org.s3gnd.spark;

import org.s3gnd.core.query.Query;

/**
 * One query of a batch.
 *
 * @param name unique in the batch; the {@code query} column of its matches and its count
 */
public record NamedQuery(String name, Query query) {}
