/**
 * Which version each name stands for. Internal to the server.
 *
 * <p>The {@link org.s3gnd.server.catalog.Catalog} maps a name to an immutable, reference-counted
 * {@link org.s3gnd.server.catalog.GraphVersion}. Versions share their {@code Part}s (graph, model,
 * tree), each of which is opened on first use and freed when the last version that has it is.
 */
package org.s3gnd.server.catalog;
