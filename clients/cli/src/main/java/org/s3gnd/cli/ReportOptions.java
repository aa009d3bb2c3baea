package org.s3gnd.cli;

import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** The flag of every command that prints a report. */
final class ReportOptions {
  @Option(
      names = "--format",
      order = 800,
      paramLabel = "FORMAT",
      converter = Choices.ReportFormats.class,
      completionCandidates = Choices.ReportFormats.class,
      description = "How to print the report: table (the default) or jsonl.")
  private Reports.Format format = Reports.Format.TABLE;

  Reports on(Terminal terminal) {
    return new Reports(terminal, format);
  }
}
