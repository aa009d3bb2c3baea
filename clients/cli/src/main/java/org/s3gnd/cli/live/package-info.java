/**
 * {@code s3gnd update} and {@code s3gnd watch}. Batches come from {@code BatchLines} or {@code
 * TableChanges}; {@code WatchThreads} reads several watches at once.
 */
package org.s3gnd.cli.live;
