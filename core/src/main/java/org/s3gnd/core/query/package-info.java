/**
 * What to search for, and what an answer scores: a {@link org.s3gnd.core.query.Query} holds a
 * {@link org.s3gnd.core.query.Pattern}, and {@link org.s3gnd.core.query.NeighborDifference} defines
 * the score. {@link org.s3gnd.core.query.PatternText} parses and prints the text form of a pattern.
 * A pattern checks itself when it is made, and a query when it is searched.
 */
package org.s3gnd.core.query;
