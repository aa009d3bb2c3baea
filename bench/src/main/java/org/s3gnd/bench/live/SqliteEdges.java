package org.s3gnd.bench.live;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.s3gnd.cli.generate.SyntheticGraph;
import org.s3gnd.v1.Change;
import org.s3gnd.v1.Edge;

/**
 * The same edges in SQLite, as durably: WAL, synchronous=FULL, a transaction for each batch.
 *
 * <p>It has every advantage. It runs in this process, its cache holds the whole table, and each
 * edge is one row under one key, with no index by the other end.
 */
final class SqliteEdges implements AutoCloseable {
  private static final String UPSERT =
      "INSERT INTO edges VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET weight = excluded.weight";

  private final Connection connection;
  private final PreparedStatement put;
  private final PreparedStatement add;
  private final PreparedStatement remove;

  SqliteEdges(Path file, SyntheticGraph graph) throws SQLException {
    connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
    execute("PRAGMA journal_mode = WAL");
    execute("PRAGMA synchronous = FULL");
    execute("PRAGMA cache_size = -1000000");
    require("PRAGMA journal_mode", "wal");
    require("PRAGMA synchronous", "2");
    execute("CREATE TABLE edges (a TEXT, b TEXT, weight REAL, PRIMARY KEY (a, b)) WITHOUT ROWID");
    connection.setAutoCommit(false);
    put = connection.prepareStatement(UPSERT);
    add = connection.prepareStatement(UPSERT + " + weight");
    remove = connection.prepareStatement("DELETE FROM edges WHERE a = ? AND b = ?");
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      for (int end : graph.ownedEdges(vertex)) {
        put.setDouble(3, graph.weightBetween(vertex, end));
        run(put, Integer.toString(vertex), Integer.toString(end));
      }
    }
    connection.commit();
  }

  void commit(List<Change> batch) throws SQLException {
    for (Change change : batch) {
      if (change.hasRemoveEdge()) {
        run(remove, change.getRemoveEdge().getSource(), change.getRemoveEdge().getTarget());
      } else {
        Edge edge = change.hasPutEdge() ? change.getPutEdge() : change.getAddWeight();
        PreparedStatement statement = change.hasPutEdge() ? put : add;
        statement.setDouble(3, edge.getWeight());
        run(statement, edge.getSource(), edge.getTarget());
      }
    }
    connection.commit();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private static void run(PreparedStatement statement, String a, String b) throws SQLException {
    boolean ordered = a.compareTo(b) < 0;
    statement.setString(1, ordered ? a : b);
    statement.setString(2, ordered ? b : a);
    statement.executeUpdate();
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private void require(String pragma, String value) throws SQLException {
    if (!ask(pragma).equals(value)) {
      throw new SQLException(pragma + " is " + ask(pragma) + ", not " + value);
    }
  }

  private String ask(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      rows.next();
      return rows.getString(1);
    }
  }
}
