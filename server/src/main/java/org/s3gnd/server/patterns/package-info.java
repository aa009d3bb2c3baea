/**
 * The two short ways to give a pattern: {@link org.s3gnd.server.patterns.PatternText} parses the
 * text form, over {@code PatternScanner}, and {@link org.s3gnd.server.patterns.ExamplePattern}
 * copies a part of the graph. docs/patterns.md is the manual.
 */
package org.s3gnd.server.patterns;
