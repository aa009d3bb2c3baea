package org.s3gnd.cli.serve;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.server.store.SnapshotArchive;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code s3gnd restore}. */
@Command(
    name = "restore",
    description = "Turn a snapshot into a data directory, checking every file.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer = {"", "Example:", "  s3gnd restore backup.zip --data restored"})
public final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A file from `s3gnd snapshot`.")
  private Path file;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "s3gnd-data",
      description = "A directory without graphs. Default: S3GND_DATA or ./s3gnd-data.")
  private Path data;

  private final Terminal terminal;

  public RestoreCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<String> names = SnapshotArchive.restore(file, data);
    String restored = names.isEmpty() ? "no graphs" : String.join(", ", names);
    terminal.note("Restored " + restored + " into " + data + ".");
    return 0;
  }
}
