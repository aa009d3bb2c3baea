package org.s3gnd.cli.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Files that take their names only on {@link #publish}. So a command that fails or is interrupted
 * leaves no half file, and an earlier file stays as it was.
 */
public final class Drafts implements AutoCloseable {
  private final Map<Path, Path> targets = new LinkedHashMap<>();

  /** Opens the draft of a file, with the permissions of the one that it will replace. */
  public OutputStream open(Path file) throws IOException {
    boolean replaces = Files.exists(file);
    Path target = replaces ? file.toRealPath() : inRealFolder(file);
    Path draft = Path.of(target + "." + ProcessHandle.current().pid() + ".part");
    targets.put(draft, target);
    // Ctrl-C ends the process without running close.
    draft.toFile().deleteOnExit();
    OutputStream out = Files.newOutputStream(draft);
    var access = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    try {
      if (replaces && access != null) {
        var wanted = Files.getPosixFilePermissions(target);
        // Some file systems give every file one mode, and refuse to set it.
        if (!wanted.equals(access.readAttributes().permissions())) {
          access.setPermissions(wanted);
        }
      }
    } catch (IOException e) {
      out.close();
      throw e;
    }
    return new BufferedOutputStream(out);
  }

  /** Gives each draft its name, once its stream is closed, and returns the names. */
  public List<Path> publish() throws IOException {
    for (Map.Entry<Path, Path> file : targets.entrySet()) {
      Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
    }
    return List.copyOf(targets.values());
  }

  @Override
  public void close() throws IOException {
    for (Path draft : targets.keySet()) {
      Files.deleteIfExists(draft);
    }
  }

  private static Path inRealFolder(Path file) throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    return folder.toRealPath().resolve(file.getFileName());
  }
}
