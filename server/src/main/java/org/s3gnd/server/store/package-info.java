/**
 * The data directory. Internal to the server; docs/storage.md gives the layout.
 *
 * <p>{@link org.s3gnd.server.store.DataDirectory} writes each file once, seals it with a {@code
 * Frame}, and publishes it by renaming a {@link org.s3gnd.server.store.Manifest} into place. Only a
 * {@link org.s3gnd.server.store.Log} grows after that; {@link org.s3gnd.server.store.LogReader}
 * reads one, and tells a torn end from damage. {@link org.s3gnd.server.store.TreeStore} keeps a
 * tree in MapDB, {@code DirectoryLock} keeps a second writer out, and {@link
 * org.s3gnd.server.store.SnapshotArchive} moves a directory as one ZIP file.
 */
package org.s3gnd.server.store;
