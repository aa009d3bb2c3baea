/**
 * The Java client: a blocking facade over the generated {@code org.s3gnd.v1} stubs.
 *
 * <p>{@link org.s3gnd.client.S3gndClient} is the way in, and {@link org.s3gnd.client.ClientBuilder}
 * sets up its connection. {@link org.s3gnd.client.Search} streams {@link org.s3gnd.client.Answer}s,
 * {@link org.s3gnd.client.QueryBuilder} writes queries, and every failed call is a {@link
 * org.s3gnd.client.S3gndException}. Options and reports are the contract's own messages.
 */
package org.s3gnd.client;
