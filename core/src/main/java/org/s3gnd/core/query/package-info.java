/**
 * What to search for, and what an answer scores: a {@link org.s3gnd.core.query.Query} holds a
 * {@link org.s3gnd.core.query.Pattern}, and {@link org.s3gnd.core.query.NeighborDifference} defines
 * the score. {@link org.s3gnd.core.query.PatternText} parses the text form of a pattern. Each value
 * checks itself when it is made.
 */
package org.s3gnd.core.query;
