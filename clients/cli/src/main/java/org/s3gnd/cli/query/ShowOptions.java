package org.s3gnd.cli.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.s3gnd.v1.VertexFields;
import picocli.CommandLine.Option;

/** The flags that say what to show of each vertex beside its id. */
public final class ShowOptions {
  @Option(
      names = "--show",
      order = 42,
      paramLabel = "PROPERTY",
      description = "Show this property of each vertex. May be repeated.")
  private List<String> properties = new ArrayList<>();

  @Option(names = "--show-keywords", order = 43, description = "Show each vertex's keywords.")
  private boolean keywords;

  /** Empty if ids alone are wanted. */
  public Optional<VertexFields> fields() {
    return keywords || !properties.isEmpty()
        ? Optional.of(
            VertexFields.newBuilder().setKeywords(keywords).addAllProperties(properties).build())
        : Optional.empty();
  }
}
