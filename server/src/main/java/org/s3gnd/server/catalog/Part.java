package org.s3gnd.server.catalog;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.server.store.StoredFile;

/** A stored file and, once someone has asked for it, its value. Thread-safe. */
final class Part<T> {
  private final StoredFile file;
  private final Supplier<T> opener;
  private final Consumer<T> closer;
  private final AtomicInteger versions = new AtomicInteger();
  private volatile @Nullable T value;
  private volatile @Nullable EngineException damage;

  /** Why the last attempt to open it failed. Unlike damage, that may pass: memory may come free. */
  private volatile @Nullable EngineException failure;

  private volatile boolean obsolete;

  /** With a value in hand, the file is never read. */
  Part(StoredFile file, @Nullable T value, Supplier<T> opener, Consumer<T> closer) {
    this.file = file;
    this.value = value;
    this.opener = opener;
    this.closer = closer;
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
    } catch (EngineException e) {
      if (e.reason() != Reason.STORAGE_FAILED) {
        damage = e;
      }
      throw e;
    }
  }

  /** No manifest lists the file any more: it goes when its last user does. */
  void markObsolete() {
    obsolete = true;
  }

  void retain() {
    versions.incrementAndGet();
  }

  void release() {
    if (versions.decrementAndGet() == 0) {
      T open = value;
      if (open != null) {
        closer.accept(open);
      }
      if (obsolete) {
        DataDirectory.discard(file.path());
      }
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
