package org.s3gnd.server.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.BitSet;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.v1.Direction;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.ListEdgesRequest;
import org.s3gnd.v1.ListEdgesResponse;
import org.s3gnd.v1.Vertex;

/** One page of a vertex's edges, found in one pass over its arcs. */
final class EdgePage {
  private static final int DEFAULT_SIZE = 100;
  private static final int MOST_EDGES = 10_000;

  /** A page ends early past this, well below the 4 MB that gRPC's clients take by default. */
  private static final int MOST_BYTES = 2 << 20;

  /**
   * Where a page begins. It names an arc by what orders it, not by its position, so that changes to
   * other pairs do not move it.
   *
   * @param edge the position among that arc's edges
   */
  private record Token(double weight, int edge, String neighbor) {
    static final Token FIRST = new Token(Double.POSITIVE_INFINITY, 0, "");

    static Token decode(String token) {
      try {
        String[] parts = new String(Base64.getUrlDecoder().decode(token), UTF_8).split(" ", 3);
        if (parts.length == 3) {
          return new Token(Double.parseDouble(parts[0]), Integer.parseInt(parts[1]), parts[2]);
        }
      } catch (IllegalArgumentException ignored) {
        // Refused below.
      }
      throw Requests.invalid(
          "page_token %s is not the next_page_token of a page.".formatted(Excerpt.of(token)));
    }

    String encode() {
      byte[] text = (weight + " " + edge + " " + neighbor).getBytes(UTF_8);
      return Base64.getUrlEncoder().withoutPadding().encodeToString(text);
    }
  }

  private final Graph graph;
  private final int vertex;
  private final ListEdgesRequest request;
  private final Direction direction;
  private final VertexEncoder neighbors;

  /** Bit 0 stands for no type, and the others for the types in order. */
  private final BitSet types = new BitSet();

  private final ListEdgesResponse.Builder page = ListEdgesResponse.newBuilder();
  private long bytes;

  EdgePage(Graph graph, int vertex, ListEdgesRequest request) {
    this.graph = graph;
    this.vertex = vertex;
    this.request = request;
    Direction asked = Requests.known(request.getDirection(), "direction");
    direction = graph.directed() ? asked : Direction.DIRECTION_UNSPECIFIED;
    neighbors = new VertexEncoder(graph, request.getVertexFields());
    for (String name : request.getTypesList()) {
      int type = graph.typeOf(name);
      if (type >= 0 || Text.normalize(name).isEmpty()) {
        types.set(type + 1);
      }
    }
  }

  ListEdgesResponse.Builder read() {
    int size = BrowseEndpoint.size(request.getPageSize(), DEFAULT_SIZE, MOST_EDGES);
    int firstEdge = firstEdge();
    long total = 0;
    for (int arc = graph.firstArc(vertex), end = graph.endArc(vertex); arc < end; arc++) {
      for (int edge = graph.firstEdge(arc); edge < graph.endEdge(arc); edge++) {
        if (!isWanted(edge)) {
          continue;
        }
        total++;
        if (edge >= firstEdge && page.getEdgesCount() < size && bytes < MOST_BYTES) {
          add(arc, edge);
        } else if (edge >= firstEdge && page.getNextPageToken().isEmpty()) {
          String neighbor = graph.id(graph.target(arc));
          page.setNextPageToken(
              new Token(graph.weight(arc), edge - graph.firstEdge(arc), neighbor).encode());
        }
      }
    }
    return page.setTotalCount(total);
  }

  /** Arcs descend by weight, then ascend by target, and a vertex's edges are numbered in turn. */
  private int firstEdge() {
    String text = request.getPageToken();
    Token token = text.isEmpty() ? Token.FIRST : Token.decode(text);
    // A neighbor that is gone without trace gives -1, which repeats its equals and misses none.
    int neighbor = graph.ids().indexOf(token.neighbor);
    for (int arc = graph.firstArc(vertex), end = graph.endArc(vertex); arc < end; arc++) {
      boolean equal = graph.weight(arc) == token.weight;
      if (equal && graph.target(arc) == neighbor) {
        int edges = graph.endEdge(arc) - graph.firstEdge(arc);
        return graph.firstEdge(arc) + Math.max(0, Math.min(token.edge, edges));
      }
      if (equal ? graph.target(arc) > neighbor : graph.weight(arc) < token.weight) {
        return graph.firstEdge(arc);
      }
    }
    return Integer.MAX_VALUE;
  }

  private boolean isWanted(int edge) {
    return (request.getTypesCount() == 0 || types.get(graph.edgeType(edge) + 1))
        && (direction == Direction.DIRECTION_UNSPECIFIED
            || graph.edgeLeaves(edge) == (direction == Direction.DIRECTION_OUTGOING));
  }

  private void add(int arc, int edge) {
    int other = graph.target(arc);
    boolean leaves = graph.edgeLeaves(edge);
    int type = graph.edgeType(edge);
    Edge message =
        Edge.newBuilder()
            .setSource(graph.id(leaves ? vertex : other))
            .setTarget(graph.id(leaves ? other : vertex))
            .setType(type < 0 ? "" : graph.types().get(type))
            .setWeight(graph.edgeWeight(edge))
            .build();
    page.addEdges(message);
    bytes += message.getSerializedSize();
    if (request.hasVertexFields()) {
      Vertex neighbor = neighbors.encode(other);
      page.addNeighbors(neighbor);
      bytes += neighbor.getSerializedSize();
    }
  }
}
