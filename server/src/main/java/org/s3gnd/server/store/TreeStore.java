package org.s3gnd.server.store;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.mapdb.DBException;
import org.mapdb.Serializer;
import org.mapdb.Store;
import org.mapdb.StoreDirect;
import org.mapdb.volume.RandomAccessFileVol;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.index.TreePages;

/**
 * A tree's pages as the records of a MapDB store. Record 1 lists the others' ids in order.
 *
 * <p>The store is written once and sealed by a {@link Frame}, so it needs neither transactions nor
 * MapDB's own checksum. It is not memory-mapped, since a full disk would then be a crash.
 */
public final class TreeStore {
  private static final long DIRECTORY_RECORD = 1;

  private TreeStore() {}

  public static StoredFile write(DataDirectory directory, String name, MbrTree tree) {
    return directory.create(name, FileKind.INDEX, path -> write(path, tree));
  }

  /** Reads a verified file. The graph is asked for only once MapDB is open, to overlap the two. */
  public static MbrTree read(StoredFile file, Supplier<Graph> graph) {
    try {
      Store store = open(file.path(), true);
      try {
        long[] records = store.get(DIRECTORY_RECORD, Serializer.LONG_ARRAY);
        return TreePages.read(
            graph.get(),
            Arrays.stream(records).mapToObj(id -> store.get(id, Serializer.BYTE_ARRAY)).iterator());
      } finally {
        store.close();
      }
    } catch (DBException e) {
      throw Frame.unreadable(file.path(), file.kind(), e);
    }
  }

  private static void write(Path path, MbrTree tree) throws IOException {
    try {
      Store store = open(path, false);
      try {
        long directory = store.preallocate();
        if (directory != DIRECTORY_RECORD) {
          throw new IllegalStateException("MapDB's first record is " + directory);
        }
        LongStream.Builder records = LongStream.builder();
        TreePages.write(tree, page -> records.add(store.put(page, Serializer.BYTE_ARRAY)));
        store.update(directory, records.build().toArray(), Serializer.LONG_ARRAY);
        store.commit();
      } finally {
        store.close();
      }
    } catch (DBException e) {
      throw new IOException(Throwables.getRootCause(e).getMessage(), e);
    }
  }

  /** DBMaker would add a catalog of collections, whose classes slow every start. */
  private static Store open(Path path, boolean readOnly) {
    return StoreDirect.Companion.make(
        path.toString(),
        RandomAccessFileVol.FACTORY,
        /* fileLockWait= */ -1,
        readOnly,
        /* isThreadSafe= */ false,
        /* concShift= */ 0,
        /* allocateIncrement= */ 0,
        /* allocateStartSize= */ 0,
        /* fileDeleteAfterClose= */ false,
        /* fileDeleteAfterOpen= */ false,
        /* checksum= */ false,
        /* checksumHeader= */ true,
        /* checksumHeaderBypass= */ false);
  }
}
