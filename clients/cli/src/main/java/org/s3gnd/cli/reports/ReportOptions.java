package org.s3gnd.cli.reports;

import org.s3gnd.cli.command.Choices;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** The flag of every command that prints a report. */
public final class ReportOptions {
  @Option(
      names = "--format",
      order = 800,
      paramLabel = "FORMAT",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description = "How to print the report: table (the default) or jsonl.")
  private Reports.Format format = Reports.Format.TABLE;

  public Reports on(Terminal terminal) {
    return new Reports(terminal, format);
  }

  /** The words of {@code --format}. */
  public static final class Formats extends Choices<Reports.Format> {
    Formats() {
      super(Reports.Format.values());
    }
  }
}
