package org.s3gnd.cli.graphs;

import java.io.IOException;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "train",
    description = {
      "Train the model that turns keywords into boxes.",
      "The new model retires the index: run s3gnd index next. Answers never change."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd train staff && s3gnd index staff",
      "  s3gnd train staff --dimensions 128 --time-budget 5m --device cuda"
    })
public final class TrainCommand extends GraphCommand {
  @Mixin private TrainingOptions training;
  @Mixin private ReportOptions report;

  public TrainCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    try (Connection connection = connections.open(/* readOnly= */ false)) {
      new Pipeline(connection.client(), terminal, report.on(terminal))
          .train(graph, training.value());
      terminal.note("Searches use posting lists until 's3gnd index " + graph + "'.");
    }
  }
}
