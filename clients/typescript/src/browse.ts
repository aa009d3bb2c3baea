import type { Client as Stub } from "@connectrpc/connect";
import { unary, type CallOptions, type Retries } from "./call.js";
import type { BrowseService, CompletionKind } from "./gen/s3gnd/v1/browse_service_pb.js";
import type { Direction } from "./gen/s3gnd/v1/graph_pb.js";
import { detailsOf, strings, vertexFields, type Edge, type VertexDetails, type VertexOptions } from "./values.js";

const IDS_A_CALL = 10_000;

/** `keywords` and `properties` say what to tell of each edge's other end. */
export interface EdgesOptions extends CallOptions, VertexOptions {
  /** Only the edges that run this way. */
  direction?: Direction;
  /** Only the edges of these types. */
  types?: string | Iterable<string>;
  /** How many edges each call reads: 100 by default. */
  pageSize?: number;
}

export interface CompleteOptions extends CallOptions {
  /** Keywords by default. */
  kind?: CompletionKind;
  /** 10 by default. */
  limit?: number;
}

/** An edge of the graph. Its type is empty if it has none. */
export interface EdgeDetails extends Required<Edge> {
  /** Its other end, if `keywords` or `properties` was asked for. */
  neighbor?: VertexDetails;
}

export async function vertices(
  stub: Stub<typeof BrowseService>,
  graph: string,
  ids: string[],
  options: CallOptions,
  retries: Retries,
): Promise<Map<string, VertexDetails & { edgeCount: bigint }>> {
  const found = new Map<string, VertexDetails & { edgeCount: bigint }>();
  for (let start = 0; start < ids.length; start += IDS_A_CALL) {
    const request = { graph, ids: ids.slice(start, start + IDS_A_CALL) };
    const { vertices, edgeCounts } = await unary((call) => stub.getVertices(request, call), options, retries);
    vertices.forEach((vertex, i) => found.set(vertex.id, { ...detailsOf(vertex), edgeCount: edgeCounts[i]! }));
  }
  return found;
}

export async function* edges(
  stub: Stub<typeof BrowseService>,
  graph: string,
  vertexId: string,
  options: EdgesOptions,
  retries: Retries,
): AsyncGenerator<EdgeDetails, void> {
  const { direction, types, pageSize } = options;
  const request = { graph, vertexId, direction, types: strings(types), pageSize, vertexFields: vertexFields(options) };
  let pageToken = "";
  do {
    const page = await unary((call) => stub.listEdges({ ...request, pageToken }, call), options, retries);
    for (const [i, { source, target, weight = 1, type }] of page.edges.entries()) {
      const neighbor = page.neighbors[i];
      yield { source, target, weight, type, ...(neighbor && { neighbor: detailsOf(neighbor) }) };
    }
    pageToken = page.nextPageToken;
  } while (pageToken);
}
