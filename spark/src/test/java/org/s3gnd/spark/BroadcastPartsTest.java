package org.s3gnd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.spark.LocalSpark.SESSION;

import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class BroadcastPartsTest {
  private static final String LIMIT = "spark.driver.maxResultSize";
  private static final int EDGES = 10_000;

  @Test
  void aCandidateGraphMayBeLargerThanTheDriverTakesAsOneResult() {
    List<NamedQuery> queries =
        QueryJson.parse(
            "f",
            """
            {"text": "(a) -- (b)", "count": true}
            {"text": "(a) -- (b) -- (c)", "count": true}
            """);
    SparkConf conf = SESSION.sparkContext().conf();
    conf.set(LIMIT, "200k");
    try (SparkGraph path =
            SparkGraph.of(
                LocalSpark.table("id string, keywords string", List.of()),
                SESSION.range(EDGES).selectExpr("id as src", "id + 1 as dst"),
                LoadOptions.defaults());
        BatchSearch search = path.search(queries, BatchOptions.defaults())) {
      assertThat(search.counts().collectAsList())
          .allMatch(row -> row.getAs("strategy").equals("broadcast"))
          .extracting(row -> row.getLong(1))
          .containsExactly(2L * EDGES, 2L * (EDGES - 1));
    } finally {
      conf.remove(LIMIT);
    }
  }
}
