/**
 * Query by example: {@link org.s3gnd.server.patterns.ExamplePattern} copies a part of the graph.
 * docs/patterns.md is the manual.
 */
package org.s3gnd.server.patterns;
