/**
 * The Java client: a blocking facade over the generated {@code org.s3gnd.v1} stubs.
 *
 * <p>{@link org.s3gnd.client.S3gndClient} is the way in, and {@link org.s3gnd.client.ClientBuilder}
 * sets up its connection. {@link org.s3gnd.client.Search} streams {@link org.s3gnd.client.Answer}s,
 * and {@link org.s3gnd.client.Watch} a {@link org.s3gnd.client.Delta} for each version. {@link
 * org.s3gnd.client.QueryBuilder} writes queries, {@link org.s3gnd.client.Records} vertices and
 * edges, and {@link org.s3gnd.client.Changes} updates. Every failed call is a {@link
 * org.s3gnd.client.S3gndException}. Options and reports are the contract's own messages.
 */
package org.s3gnd.client;
