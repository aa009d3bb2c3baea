package org.s3gnd.core.search;

import java.util.OptionalDouble;

/**
 * How far a search has come.
 *
 * @param count the answers found so far or, for a top k, held
 * @param lowerBound for a top k by score: no answer that is not yet held scores less
 * @param bestScore for a top k by score: the lowest score held
 */
public record SearchProgress(
    long count, long mappingsTried, OptionalDouble lowerBound, OptionalDouble bestScore) {}
