package org.s3gnd.server.catalog;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphCodec;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.server.store.TreeStore;
import org.s3gnd.v1.Device;

/** A stored file and, once someone has asked for it, its value. Thread-safe. */
final class Part<T> {
  private final StoredFile file;
  private final Supplier<T> opener;
  private final Consumer<T> closer;
  private final AtomicInteger users = new AtomicInteger();
  private volatile @Nullable T value;
  private volatile @Nullable EngineException damage;

  /** Why the last attempt to open it failed. Unlike damage, that may pass: memory may come free. */
  private volatile @Nullable EngineException failure;

  private volatile boolean verified;

  /** With a value in hand, the file is never read. */
  Part(StoredFile file, @Nullable T value, Supplier<T> opener, Consumer<T> closer) {
    this.file = file;
    this.value = value;
    this.opener = opener;
    this.closer = closer;
  }

  static Part<Graph> ofGraph(StoredFile file, @Nullable Graph graph) {
    return new Part<>(file, graph, () -> file.read(GraphCodec::read), open -> {});
  }

  static Part<OnnxModel> ofModel(StoredFile file, Part<Graph> graph, Device device) {
    return new Part<>(
        file,
        null,
        () -> {
          OnnxModel.preload();
          return OnnxModel.reopen(file.readAllBytes(), graph.get(), device);
        },
        OnnxModel::close);
  }

  static Part<MbrTree> ofTree(StoredFile file, @Nullable MbrTree tree, Part<Graph> graph) {
    return new Part<>(file, tree, () -> TreeStore.read(file, graph::get), open -> {});
  }

  StoredFile file() {
    return file;
  }

  boolean isOpen() {
    return value != null;
  }

  /** What is known to keep the file from being used. */
  @Nullable EngineException problem() {
    return damage != null ? damage : failure;
  }

  T get() {
    T open = value;
    return open != null ? open : open();
  }

  /** Reads the file through, and remembers damage. */
  void verify() {
    EngineException known = damage;
    if (known != null) {
      throw known;
    }
    try {
      file.verify();
      verified = true;
    } catch (EngineException e) {
      if (e.reason() != Reason.STORAGE_FAILED) {
        damage = e;
      }
      throw e;
    }
  }

  /** Looks for damage, for {@link #problem} to tell, unless the file was read before. */
  void inspect() {
    try {
      if (!isOpen() && !verified) {
        verify();
      }
    } catch (EngineException remembered) {
      // The part is described with it.
    }
  }

  void retain() {
    users.incrementAndGet();
  }

  void release() {
    T open = users.decrementAndGet() == 0 ? value : null;
    if (open != null) {
      closer.accept(open);
    }
  }

  private synchronized T open() {
    T open = value;
    if (open == null) {
      try {
        verify();
        open = opener.get();
      } catch (EngineException e) {
        failure = e;
        throw e;
      }
      failure = null;
      value = open;
    }
    return open;
  }
}
