package org.s3gnd.cli.serve;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.AdminServiceGrpc;
import org.s3gnd.v1.TakeSnapshotRequest;
import org.s3gnd.v1.TakeSnapshotResponse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code s3gnd snapshot}. */
@Command(
    name = "snapshot",
    description = "Save every graph, with its model and index, in one file. Serving goes on.",
    footer = {"", "Example:", "  s3gnd snapshot backup.zip --server localhost:50051"})
public final class SnapshotCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "The ZIP file, replaced only by a whole snapshot. '-' is stdout.")
  private Path file;

  @Mixin private ConnectionOptions connection;

  private final Terminal terminal;

  public SnapshotCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (Connection open = connection.open(/* readOnly= */ true)) {
      // A mistyped --data must not replace last night's backup with an empty one.
      if (open.client().list().isEmpty()) {
        throw new EngineException(
            Reason.GRAPH_NOT_FOUND, "There are no graphs to save. Check --data or --server.");
      }
      if (file.toString().equals("-")) {
        download(open, terminal.out());
      } else {
        save(open);
        terminal.note("Saved " + file + " (" + Files.size(file) + " bytes).");
      }
    }
    return 0;
  }

  /** Unlike an export, a snapshot is for its owner alone, and is on disk before it has its name. */
  private void save(Connection open) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    boolean replaceable = Files.notExists(file) || Files.isRegularFile(file);
    if (folder == null || !Files.isDirectory(folder) || !replaceable) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "Cannot save a snapshot as " + file + ". Name a plain file in a folder that exists.");
    }
    Path pending = Files.createTempFile(folder, "snapshot", ".pending");
    // Ctrl-C ends the process without running the finally block.
    pending.toFile().deleteOnExit();
    try {
      try (FileChannel channel = FileChannel.open(pending, WRITE)) {
        download(open, Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(pending, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(pending);
    }
  }

  private static void download(Connection open, OutputStream out) throws IOException {
    Iterator<TakeSnapshotResponse> pieces =
        AdminServiceGrpc.newBlockingStub(open.client().channel())
            .takeSnapshot(TakeSnapshotRequest.getDefaultInstance());
    while (pieces.hasNext()) {
      pieces.next().getData().writeTo(out);
    }
  }
}
