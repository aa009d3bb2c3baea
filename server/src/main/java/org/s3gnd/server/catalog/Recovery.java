package org.s3gnd.server.catalog;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.server.store.Log;
import org.s3gnd.server.store.LogReader;
import org.s3gnd.server.store.LoggedBatch;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.PartName;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.v1.GraphInfo;

/** Finds a stored graph's last version. Its log is checked now, and replayed at first use. */
final class Recovery {
  private @Nullable LoggedBatch last;

  private Recovery() {}

  static LiveGraph open(Resources resources, String name) {
    // A process that was killed may have left its last manifest unsynced.
    return new LiveGraph(resources, new Recovery().lastVersion(resources, name), true);
  }

  private GraphVersion lastVersion(Resources resources, String name) {
    Manifest manifest = resources.directory().manifest(name);
    Generation generation = Generation.unopened(manifest, resources.device());
    StoredFile listed = manifest.part(PartName.LOG);
    if (listed == null) {
      return new GraphVersion(generation, generation.graph);
    }
    StoredFile log = LogReader.recover(listed, batch -> last = batch);
    if (!resources.directory().readOnly()) {
      cutTornEnd(log);
    }
    GraphInfo info = manifest.info();
    if (last == null) {
      return new GraphVersion(generation, info, generation.graph, log);
    }
    // A model or an index may have made a version after the last batch.
    return new GraphVersion(
        generation,
        last.version() > info.getVersion() ? last.after(info) : info,
        Replay.of(generation.graph, log),
        log);
  }

  private static void cutTornEnd(StoredFile log) {
    try {
      Log.open(log).close();
    } catch (EngineException e) {
      // The graph can be searched all the same, and its next batch tries again.
      Logger.getLogger(Recovery.class.getName()).log(Level.WARNING, e.getMessage());
    }
  }
}
