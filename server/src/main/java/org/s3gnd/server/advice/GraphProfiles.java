package org.s3gnd.server.advice;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.VertexProperties;
import org.s3gnd.v1.Completion;
import org.s3gnd.v1.GraphProfile;
import org.s3gnd.v1.KeywordFrequency;
import org.s3gnd.v1.PropertyProfile;
import org.s3gnd.v1.TextFrequency;
import org.s3gnd.v1.TypeFrequency;

/** A graph's commonest keywords and types, its properties, and its weights' and degrees' spread. */
public final class GraphProfiles {
  private static final int TOP = 20;
  private static final int TOP_TEXTS = 10;
  private static final int TEXT_SAMPLE = 50_000;

  private GraphProfiles() {}

  /** Takes one pass over the graph, so keep the result. The same graph gives the same profile. */
  public static GraphProfile of(Graph graph) {
    GraphProfile.Builder profile = GraphProfile.newBuilder();
    for (Completion top : Completions.ofKeyword(graph, "", TOP)) {
      profile.addTopKeywords(
          KeywordFrequency.newBuilder().setKeyword(top.getText()).setVertexCount(top.getCount()));
    }
    for (Completion top : Completions.ofType(graph, "", TOP)) {
      profile.addTopTypes(
          TypeFrequency.newBuilder().setType(top.getText()).setEdgeCount(top.getCount()));
    }
    addSpreads(graph, profile);
    VertexProperties properties = graph.properties();
    IntStream.range(0, properties.columnCount())
        .filter(column -> properties.frequency(column) > 0)
        .mapToObj(column -> profileOf(properties, column))
        .sorted(Comparator.comparing(PropertyProfile::getName))
        .forEach(profile::addProperties);
    return profile.build();
  }

  private static void addSpreads(Graph graph, GraphProfile.Builder profile) {
    SpreadSampler degrees = new SpreadSampler(graph.liveVertexCount());
    SpreadSampler weights = new SpreadSampler(graph.edgeCount());
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      if (!graph.isRemoved(vertex)) {
        degrees.add(graph.degree(vertex));
      }
      for (int arc = graph.firstArc(vertex), end = graph.endArc(vertex); arc < end; arc++) {
        // Each edge lies at both of its ends.
        if (vertex < graph.target(arc)) {
          for (int edge = graph.firstEdge(arc); edge < graph.endEdge(arc); edge++) {
            weights.add(graph.edgeWeight(edge));
          }
        }
      }
    }
    if (degrees.count() > 0) {
      profile.setDegrees(degrees.finish());
    }
    if (weights.count() > 0) {
      profile.setWeights(weights.finish());
    }
  }

  private static PropertyProfile profileOf(VertexProperties properties, int column) {
    int values = properties.frequency(column);
    SpreadSampler numbers = new SpreadSampler(values);
    properties.forEachVertex(
        column,
        vertex -> {
          double number = properties.number(column, vertex);
          if (!Double.isNaN(number)) {
            numbers.add(number);
          }
        });
    long texts = values - numbers.count();
    PropertyProfile.Builder profile =
        PropertyProfile.newBuilder()
            .setName(properties.name(column))
            .setNumberCount(numbers.count())
            .setTextCount(texts);
    if (numbers.count() > 0) {
      profile.setNumbers(numbers.finish());
    }
    if (texts > 0) {
      profile.addAllTopTexts(topTexts(properties, column, (double) TEXT_SAMPLE / texts));
    }
    return profile.build();
  }

  /** A sample of this share of the texts chooses them, and their counts are exact. */
  private static List<TextFrequency> topTexts(
      VertexProperties properties, int column, double share) {
    Map<String, Long> sampled = new HashMap<>();
    SplittableRandom random = new SplittableRandom(0);
    properties.forEachVertex(
        column,
        vertex -> {
          String text = random.nextDouble() < share ? properties.text(column, vertex) : null;
          if (text != null) {
            sampled.merge(text, 1L, Long::sum);
          }
        });
    if (share >= 1) {
      return commonest(sampled);
    }
    Map<String, Long> exact = new HashMap<>();
    commonest(sampled).forEach(top -> exact.put(top.getText(), 0L));
    properties.forEachVertex(
        column,
        vertex -> exact.computeIfPresent(properties.text(column, vertex), (text, n) -> n + 1));
    return commonest(exact);
  }

  private static List<TextFrequency> commonest(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(TOP_TEXTS)
        .map(
            e ->
                TextFrequency.newBuilder().setText(e.getKey()).setVertexCount(e.getValue()).build())
        .toList();
  }
}
