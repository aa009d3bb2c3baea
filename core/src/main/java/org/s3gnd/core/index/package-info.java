/**
 * Finds the keyword sets that may fit a pattern vertex. An {@link org.s3gnd.core.index.Embedding}
 * gives each set a box, the {@link org.s3gnd.core.index.Quantizer} makes its sides bytes, and the
 * {@link org.s3gnd.core.index.MbrTree} groups them. {@code PostingLists} do the same job for a
 * graph that has no model. Both are a {@link org.s3gnd.core.index.CandidateSource}.
 */
package org.s3gnd.core.index;
