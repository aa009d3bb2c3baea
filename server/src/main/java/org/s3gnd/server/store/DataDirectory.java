package org.s3gnd.server.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * A locked data directory. Files are written once under new names, and count for nothing until a
 * manifest that lists them is renamed into place. A crash therefore leaves the old version or the
 * new one, and files that no manifest lists.
 */
public final class DataDirectory implements AutoCloseable {
  static final String GRAPHS = "graphs";

  /** Writes a payload to a stream. */
  public interface Encoder {
    void encode(OutputStream payload) throws IOException;
  }

  /** Writes a payload to a file that does not exist yet. */
  interface FileWriter {
    void write(Path file) throws IOException;
  }

  private final Path folder;
  private final boolean readOnly;
  private final @Nullable DirectoryLock lock;

  private DataDirectory(Path folder, boolean readOnly, @Nullable DirectoryLock lock) {
    this.folder = folder;
    this.readOnly = readOnly;
    this.lock = lock;
  }

  /** Locks a directory. A writer creates it if need be; a reader changes nothing at all. */
  public static DataDirectory open(Path root, boolean readOnly) {
    Path folder = root.resolve(GRAPHS);
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new EngineException(
          Reason.INVALID_REQUEST, root + " is a file, not a data directory. Check --data.");
    }
    try {
      if (!readOnly && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
        sync(root);
        sync(root.toAbsolutePath().resolve(".."));
      }
      boolean lockable = !readOnly || Files.exists(root.resolve(DirectoryLock.FILE));
      return new DataDirectory(
          folder, readOnly, lockable ? DirectoryLock.acquire(root, readOnly) : null);
    } catch (IOException e) {
      throw new EngineException(
          Reason.STORAGE_FAILED,
          "Cannot open the data directory " + root + ": " + describe(e) + ".",
          e);
    }
  }

  public boolean readOnly() {
    return readOnly;
  }

  /** Tells a process that finds the directory locked where its holder serves. */
  public void announceServer(String address) {
    if (lock != null) {
      lock.announceServer(address);
    }
  }

  /** The graphs that have a manifest, sound or not. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Path file : files()) {
      ownerOf(file).filter(name -> file.equals(manifestPath(name))).ifPresent(names::add);
    }
    return names;
  }

  public Manifest manifest(String name) {
    return Manifest.read(folder, name);
  }

  /** Writes and seals a file, which leaves nothing behind if it fails. */
  public StoredFile write(String name, FileKind kind, Encoder encoder) {
    return create(
        name,
        kind,
        path -> {
          try (OutputStream out =
              new BufferedOutputStream(Files.newOutputStream(path), Frame.BUFFER_BYTES)) {
            encoder.encode(out);
          }
        });
  }

  Path newFile(String name, FileKind kind) {
    return folder.resolve(GraphNames.partFile(name, ThreadLocalRandom.current().nextLong(), kind));
  }

  StoredFile create(String name, FileKind kind, FileWriter writer) {
    Path path = newFile(name, kind);
    boolean sealed = false;
    try {
      writer.write(path);
      StoredFile file = Frame.seal(path, kind);
      sealed = true;
      return file;
    } catch (IOException e) {
      throw writeFailed(path, e);
    } finally {
      if (!sealed) {
        discard(path);
      }
    }
  }

  /** Makes a version current, or throws and changes nothing. {@link #sync} makes that durable. */
  public void publish(Manifest manifest) {
    String name = manifest.info().getName();
    Path pending = write(name, FileKind.MANIFEST, manifest::write).path();
    try {
      sync(folder);
      Files.move(pending, manifestPath(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      discard(pending);
      throw writeFailed(manifestPath(name), e);
    }
  }

  /** Removes a graph, or throws and changes nothing. {@link #sync} makes that durable. */
  public void unpublish(String name) {
    try {
      Files.deleteIfExists(manifestPath(name));
    } catch (IOException e) {
      throw writeFailed(manifestPath(name), e);
    }
  }

  /** Forces what was published or removed to the disk. */
  public void sync() {
    try {
      sync(folder);
    } catch (IOException e) {
      throw new EngineException(
          Reason.STORAGE_FAILED,
          "The change is made, but may not survive a power cut: syncing %s gave %s. Check the disk."
              .formatted(folder, describe(e)),
          e);
    }
  }

  /** Every file of ours but the current manifests. */
  public List<OwnedFile> parts() {
    List<OwnedFile> parts = new ArrayList<>();
    for (Path file : files()) {
      ownerOf(file)
          .filter(name -> !file.equals(manifestPath(name)))
          .ifPresent(name -> parts.add(new OwnedFile(name, file)));
    }
    return parts;
  }

  /** A file of ours, which is a leftover unless its graph's manifest lists it. */
  public record OwnedFile(String graph, Path path) {}

  /** Deletes a file that no manifest lists. */
  public static void discard(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // It is a leftover now, and the next writer to open the directory clears those.
    }
  }

  @Override
  public void close() {
    try {
      if (lock != null) {
        lock.release();
      }
    } catch (IOException ignored) {
      // The lock ends with the process.
    }
  }

  static void sync(Path directory) throws IOException {
    try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (AccessDeniedException ignored) {
      // Windows opens no directory, and a parent that is not ours need not be readable.
    }
  }

  static EngineException writeFailed(Path path, IOException cause) {
    return new EngineException(
        Reason.STORAGE_FAILED,
        "Cannot write %s: %s. Nothing stored was changed. Free some space or check the disk, and try again."
            .formatted(path, describe(cause)),
        cause);
  }

  /** The message of each of these exceptions is a bare path. */
  private static String describe(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    return e instanceof FileAlreadyExistsException
        ? "a file is in the way"
        : String.valueOf(e.getMessage());
  }

  private Path manifestPath(String name) {
    return folder.resolve(GraphNames.manifestFile(name));
  }

  private static Optional<String> ownerOf(Path file) {
    return GraphNames.ownerOf(file.getFileName().toString());
  }

  private List<Path> files() {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
        listing.forEach(files::add);
      } catch (IOException e) {
        throw new EngineException(
            Reason.STORAGE_FAILED, "Cannot list " + folder + ": " + describe(e) + ".", e);
      }
    }
    return files;
  }
}
