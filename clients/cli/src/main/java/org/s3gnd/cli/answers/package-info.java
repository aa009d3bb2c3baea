/**
 * The ways to print answers. {@link org.s3gnd.cli.answers.AnswerFormat} is the way in; behind it is
 * one writer a format. {@code Findings}, {@code EdgeLine}, {@code Shown} and {@code Summaries} word
 * what all of them say alike, and {@code DrawingWriter} ranks matches for the two formats that draw
 * them. {@code SearchTicker} and {@code EqualScores} talk to the person during and after a search.
 */
package org.s3gnd.cli.answers;
