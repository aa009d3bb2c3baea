package org.s3gnd.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.s3gnd.cli.answers.AnswerFormat;
import org.s3gnd.cli.command.Input;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.graphs.Pipeline;
import org.s3gnd.cli.query.QueryFile;
import org.s3gnd.cli.reports.Reports;
import org.s3gnd.cli.terminal.Style;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.GraphFile;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.TrainOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    description = {
      "Load, train, index and query a small example.",
      "The graph stays, under the name " + DemoCommand.GRAPH + ", for queries of your own."
    },
    footerHeading = "%nExample:%n",
    footer = "  s3gnd demo")
final class DemoCommand implements Callable<Integer> {
  static final String GRAPH = "demo-team";

  private final Terminal terminal;

  @Mixin private ConnectionOptions connections;

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<GraphFile> files =
        List.of(
            new GraphFile("people.csv", FileRole.FILE_ROLE_VERTICES, bundled("people.csv")),
            new GraphFile("ties.csv", FileRole.FILE_ROLE_EDGES, bundled("ties.csv")));
    Query query = QueryFile.read(new Input("query.json", 0, bundled("query.json"))).get(0);
    try (Connection connection = connections.open(/* readOnly= */ false)) {
      Pipeline pipeline =
          new Pipeline(connection.client(), terminal, new Reports(terminal, Reports.Format.TABLE));
      pipeline.load(LoadHeader.newBuilder().setGraph(GRAPH).build(), files, 0);
      pipeline.train(GRAPH, TrainOptions.getDefaultInstance());
      pipeline.index(GRAPH, Device.DEVICE_UNSPECIFIED);

      terminal.write(
          """

          In this made-up company, keywords are skills, and a tie weighs the projects that two
          people have shipped together. Wanted: a Java and SQL developer, a designer and a product
          manager who know each other well, and someone in sales who knows the manager.

          """);
      terminal.line(Style.BOLD, "  " + query.getText());
      terminal.blankLine();
      AnswerFormat.TABLE.print(
          connection.client(),
          SearchRequest.newBuilder().setGraph(GRAPH).build(),
          List.of(query.toBuilder().clearName().build()),
          terminal);
    }
    terminal.write(
        """

        A score of 0 is a perfect fit; "2 of 3" is a tie of weight 2 where 3 was wanted.

        Try next%3$s:
          %1$s info %2$s
          %1$s query %2$s '(ml:python,ml) -2- (ops:kubernetes)' --explain
          %1$s query %2$s --example backend-1 designer-1 manager-1 --format html > like.html

        Or draw patterns in a browser: %1$s ui
        """
            .formatted(
                Text.printable(System.getProperty("s3gnd.command", "s3gnd")),
                GRAPH,
                connections.isGiven() ? ", with the same --data or --server" : ""));
    return 0;
  }

  /** A file of examples/team, which the build puts in the jar. */
  private static GraphFile.Content bundled(String name) {
    return () -> Objects.requireNonNull(DemoCommand.class.getResourceAsStream("demo/" + name));
  }
}
