package org.s3gnd.bench.paper;

import java.util.List;
import java.util.stream.Stream;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.cli.generate.QuerySampler;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Query;

/** The parameters of the paper's queries. Settings of one size have the same patterns. */
record Setting(Aggregate aggregate, int threshold, int patternSize) {
  static final Setting MAX = new Setting(Aggregate.AGGREGATE_MAX, 1, 5);
  static final Setting SUM = new Setting(Aggregate.AGGREGATE_SUM, 3, 5);

  Setting withThreshold(int value) {
    return new Setting(aggregate, value, patternSize);
  }

  Setting withPatternSize(int value) {
    return new Setting(aggregate, threshold, value);
  }

  /** Such as {@code MAX 1}. */
  String label() {
    return aggregate.name().replace("AGGREGATE_", "") + " " + threshold;
  }

  List<Probe> probes(Dataset data, int count) {
    QuerySampler sampler = new QuerySampler(data, 0, patternSize);
    Query.Builder query = Query.newBuilder().setAggregate(aggregate).setThreshold(threshold);
    return Stream.generate(() -> query.setPattern(sampler.detailed(patternSize)).build())
        .limit(count)
        .map(sampled -> new Probe(data.graph(), data.compile(sampled)))
        .toList();
  }
}
