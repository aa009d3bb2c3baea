/**
 * The search engine in plain Java, with no gRPC, ML runtime or database. {@code graph} holds the
 * data, {@code query} says what an answer is, {@code index} finds candidates, and {@code search}
 * grows them into answers. This package has what all four share.
 */
package org.s3gnd.core;
