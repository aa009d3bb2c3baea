/**
 * Which version each name stands for, and how the next is made. Internal to the server.
 *
 * <p>The {@link org.s3gnd.server.catalog.Catalog} maps a name to a {@code LiveGraph}, whose current
 * {@link org.s3gnd.server.catalog.GraphVersion} is immutable. A version is a {@code Generation}
 * (the {@code Part}s that one manifest lists, each opened on first use) and the batches logged
 * since.
 *
 * <p>Batches pass through an {@code UpdateQueue} to the {@code Writer}. The {@code Compactor}
 * starts a {@code Rebuild} when the log is long. A {@link org.s3gnd.server.catalog.Subscription}
 * follows the versions, and gets past ones from the {@code History}. {@code Recovery} is the start.
 */
package org.s3gnd.server.catalog;
