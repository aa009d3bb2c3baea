package org.s3gnd.bench.peers;

import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Properties;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.query.NeighborDifference;

/**
 * Counts with one SQL join over two tables in memory: a row of {@code arc} for each pattern edge,
 * and one of {@code tag} for each keyword. Only numbers enter the SQL.
 */
final class DuckDbCounter implements Counter, AutoCloseable {
  private final DuckDBConnection connection;

  DuckDbCounter(Graph graph) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("threads", "1");
    settings.setProperty("memory_limit", "4GB");
    settings.setProperty("temp_directory", "");
    // Otherwise DuckDB may download an extension.
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    connection = (DuckDBConnection) DriverManager.getConnection("jdbc:duckdb:", settings);
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE arc (source INTEGER, target INTEGER, weight DOUBLE)");
      statement.execute("CREATE TABLE tag (vertex INTEGER, keyword INTEGER)");
      fill(graph);
      statement.execute("ANALYZE");
    }
  }

  @Override
  public OptionalLong count(Probe probe, Duration limit) throws SQLException {
    long began = System.nanoTime();
    try (PreparedStatement statement = connection.prepareStatement(sql(probe))) {
      statement.setQueryTimeout(Math.toIntExact(limit.toSeconds()));
      try (ResultSet rows = statement.executeQuery()) {
        rows.next();
        return OptionalLong.of(rows.getLong(1));
      }
    } catch (SQLException e) {
      if (System.nanoTime() - began < limit.toNanos()) {
        throw e;
      }
      return OptionalLong.empty();
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private void fill(Graph graph) throws SQLException {
    KeywordSets sets = graph.keywordSets();
    try (DuckDBAppender arcs = connection.createAppender("main", "arc");
        DuckDBAppender tags = connection.createAppender("main", "tag")) {
      for (int v = 0; v < graph.vertexCount(); v++) {
        for (int arc = graph.firstArc(v); arc < graph.endArc(v); arc++) {
          arcs.beginRow().append(v).append(graph.target(arc)).append(graph.weight(arc)).endRow();
        }
        int set = graph.keywordSetOf(v);
        for (int i = 0; i < sets.size(set); i++) {
          tags.beginRow().append(v).append(sets.keyword(set, i)).endRow();
        }
      }
    }
  }

  private static String sql(Probe probe) {
    NeighborDifference edges = probe.differences();
    List<String> fitting = new ArrayList<>();
    List<String> tables = new ArrayList<>();
    List<String> conditions = new ArrayList<>();
    String[] images = new String[probe.size()];
    String[] differences = new String[probe.size()];
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      String arc = "e" + edge;
      double wanted = probe.query().pattern().edges().get(edge).weight();
      String shortfall = "greatest(" + number(wanted) + " - " + arc + ".weight, 0)";
      tables.add(arc);
      fitting.add(arc + " AS MATERIALIZED (" + fittingArcs(probe, edge, wanted) + ")");
      for (int u : new int[] {edges.source(edge), edges.target(edge)}) {
        String end = arc + (u == edges.source(edge) ? ".source" : ".target");
        if (images[u] == null) {
          images[u] = end;
          differences[u] = shortfall;
        } else {
          conditions.add(images[u] + " = " + end);
          differences[u] += " + " + shortfall;
        }
      }
    }
    for (int u = 0; u < images.length; u++) {
      for (int other = 0; other < u; other++) {
        conditions.add(images[other] + " <> " + images[u]);
      }
    }
    String score =
        switch (probe.query().aggregate()) {
          case MAX -> "greatest(" + String.join(", ", differences) + ")";
          case SUM -> String.join(" + ", differences);
          case AVG -> "(" + String.join(" + ", differences) + ") / " + images.length;
        };
    conditions.add(score + " <= " + number(probe.query().maxScore()));
    return "WITH %s SELECT count(*) FROM %s WHERE %s"
        .formatted(
            String.join(", ", fitting),
            String.join(", ", tables),
            String.join(" AND ", conditions));
  }

  /** The arcs that could fill one pattern edge. Left to itself, the planner may join them first. */
  private static String fittingArcs(Probe probe, int edge, double wanted) {
    StringBuilder sql = new StringBuilder("SELECT * FROM arc WHERE weight >= ");
    sql.append(number(Math.nextDown(wanted - probe.budget())));
    String carrying = " AND %s IN (SELECT vertex FROM tag WHERE keyword = %s)";
    for (int keyword : probe.keywords(probe.differences().source(edge))) {
      sql.append(carrying.formatted("source", keyword));
    }
    for (int keyword : probe.keywords(probe.differences().target(edge))) {
      sql.append(carrying.formatted("target", keyword));
    }
    return sql.toString();
  }

  /** A bare literal would be a DECIMAL. */
  private static String number(double value) {
    return "'" + value + "'::DOUBLE";
  }
}
