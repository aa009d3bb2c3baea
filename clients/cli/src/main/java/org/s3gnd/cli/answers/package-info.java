/**
 * The ways to print answers. {@link org.s3gnd.cli.answers.AnswerFormat} is the way in; behind it is
 * one writer a format. {@code Tie} and {@code Summaries} word what all of them say alike, and
 * {@code DrawingWriter} ranks matches for the two formats that draw them.
 */
package org.s3gnd.cli.answers;
