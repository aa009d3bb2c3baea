/**
 * Continuous queries. {@link org.s3gnd.server.watch.Watches} opens a {@link
 * org.s3gnd.server.watch.Watch}, which follows the catalog's commits and tells its {@link
 * org.s3gnd.server.watch.Watcher} how the answers changed.
 *
 * <p>Whether a mapping is an answer, and its score, depend only on its images and the edges among
 * them. So a batch can change only the answers that hold a vertex that it touched, or both ends of
 * an edge that it touched. {@code Anchors} lists those, and {@code DeltaSearch} searches around
 * them before and after the batch and takes the difference. No answer is kept between batches.
 */
package org.s3gnd.server.watch;
