package org.s3gnd.server.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** A data directory's {@code graphs} folder as a ZIP archive. */
public final class SnapshotArchive {
  private static final String COMMENT = "s3gnd snapshot";
  private static final String PREFIX = DataDirectory.GRAPHS + "/";
  private static final String STAGING = "graphs.restoring";

  private SnapshotArchive() {}

  /** Archives versions whose files the caller keeps from being deleted. Damage is never copied. */
  public static void write(List<Manifest> versions, OutputStream out) throws IOException {
    // No watch resumes across a restore.
    List<Manifest> manifests = versions.stream().map(Manifest::withoutPrevious).toList();
    for (Manifest manifest : manifests) {
      manifest.files().forEach(StoredFile::verify);
    }
    // On failure the archive is left unfinished, so that no part of one passes for the whole.
    ZipOutputStream zip = new ZipOutputStream(out, UTF_8);
    zip.setLevel(Deflater.BEST_SPEED);
    zip.setComment(COMMENT);
    for (Manifest manifest : manifests) {
      for (StoredFile file : manifest.files()) {
        zip.putNextEntry(new ZipEntry(PREFIX + file.path().getFileName()));
        if (file.kind() == FileKind.LOG) {
          copyLog(file, zip);
        } else {
          Files.copy(file.path(), zip);
        }
      }
      // The manifest on the disk may by now be that of a later version.
      zip.putNextEntry(new ZipEntry(PREFIX + GraphNames.manifestFile(manifest.info().getName())));
      zip.write(manifest.sealed());
    }
    zip.close();
  }

  /**
   * Unpacks an archive into a data directory that has no graphs: all of it, verified, or none. Each
   * graph gets a new id, as its versions may now be made a second time.
   *
   * @return the names of the graphs
   */
  public static List<String> restore(Path archive, Path root) {
    try (ZipFile zip = openArchive(archive);
        DataDirectory directory = DataDirectory.open(root, false)) {
      if (!directory.names().isEmpty()) {
        throw new EngineException(
            Reason.CONFLICT, root + " already holds graphs. Restore into a new directory.");
      }
      directory.parts().forEach(leftover -> DataDirectory.discard(leftover.path()));
      Path staging = root.resolve(STAGING);
      try {
        deleteFolder(staging);
        List<String> names = unpack(zip, Files.createDirectory(staging));
        for (String name : names) {
          Path manifest = staging.resolve(GraphNames.manifestFile(name));
          Files.write(manifest, verified(staging, name).withNewId().sealed());
          DataDirectory.sync(manifest);
        }
        DataDirectory.sync(staging);
        Files.delete(root.resolve(DataDirectory.GRAPHS));
        Files.move(staging, root.resolve(DataDirectory.GRAPHS), StandardCopyOption.ATOMIC_MOVE);
        DataDirectory.sync(root);
        return names;
      } finally {
        deleteFolder(staging);
      }
    } catch (ZipException | EOFException e) {
      throw notASnapshot(archive, String.valueOf(e.getMessage()));
    } catch (DirectoryNotEmptyException e) {
      throw new EngineException(
          Reason.CONFLICT, e.getFile() + " holds other files. Restore into a new directory.", e);
    } catch (IOException e) {
      throw DataDirectory.writeFailed(root, e);
    }
  }

  /** Leaves out the batches that came after the version. */
  private static void copyLog(StoredFile log, OutputStream out) throws IOException {
    try (InputStream in = Frame.openPayload(log)) {
      in.transferTo(out);
    }
  }

  private static ZipFile openArchive(Path archive) throws IOException {
    if (!Files.isRegularFile(archive) || !Files.isReadable(archive)) {
      throw new EngineException(Reason.INVALID_REQUEST, archive + " is not a readable file.");
    }
    ZipFile zip = new ZipFile(archive.toFile(), UTF_8);
    if (!COMMENT.equals(zip.getComment())) {
      zip.close();
      throw notASnapshot(archive, "it is another kind of ZIP archive");
    }
    return zip;
  }

  private static List<String> unpack(ZipFile zip, Path staging) throws IOException {
    List<String> names = new ArrayList<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String file =
          entry.getName().startsWith(PREFIX) ? entry.getName().substring(PREFIX.length()) : "";
      String name =
          GraphNames.ownerOf(file)
              .orElseThrow(() -> new ZipException("it holds '" + entry.getName() + "'"));
      Path path = staging.resolve(file);
      try (InputStream in = zip.getInputStream(entry)) {
        Files.copy(in, path);
      }
      DataDirectory.sync(path);
      if (!names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }

  private static Manifest verified(Path staging, String name) throws ZipException {
    try {
      Manifest manifest = Manifest.read(staging, name);
      manifest.files().forEach(StoredFile::verify);
      return manifest;
    } catch (EngineException e) {
      if (e.reason() == Reason.DATA_DAMAGED) {
        throw new ZipException("a file of graph '" + name + "' is damaged or missing");
      }
      throw e;
    }
  }

  private static void deleteFolder(Path folder) throws IOException {
    if (Files.exists(folder)) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static EngineException notASnapshot(Path archive, String why) {
    return new EngineException(
        Reason.DATA_DAMAGED,
        archive + " is not a whole snapshot: " + why + ". Take one with `s3gnd snapshot`.");
  }
}
