package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.internal.IntArrays;

/** Looks up a query's keywords and ids in a graph, and notes those that it lacks. */
final class Names {
  /** A hundred names tell a person all that more would. */
  private static final int MOST_NOTED = 100;

  final List<String> unknownKeywords = new ArrayList<>();
  final List<String> unknownIds = new ArrayList<>();

  private final Graph graph;
  private int misses;

  Names(Graph graph) {
    this.graph = graph;
  }

  /** How many lookups have failed so far. */
  int misses() {
    return misses;
  }

  int vertex(String id) {
    return noted(graph.vertexOf(id), id, unknownIds);
  }

  int keyword(String text) {
    return noted(graph.keywordOf(text), text, unknownKeywords);
  }

  /** The numbers of those that the graph has, ascending. */
  int[] keywords(List<String> texts) {
    int[] numbers = new int[texts.size()];
    int known = 0;
    for (int i = 0; i < numbers.length; i++) {
      numbers[known] = keyword(texts.get(i));
      known += numbers[known] >= 0 ? 1 : 0;
    }
    return numbers.length == 0 ? numbers : IntArrays.sortedDistinct(Arrays.copyOf(numbers, known));
  }

  private int noted(int number, String name, List<String> unknown) {
    if (number < 0) {
      misses++;
      if (unknown.size() < MOST_NOTED && !unknown.contains(name)) {
        unknown.add(name);
      }
    }
    return number;
  }
}
