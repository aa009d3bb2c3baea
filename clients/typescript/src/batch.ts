import { randomUUID } from "node:crypto";
import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { UpdateRequestSchema, type ChangeSchema, type UpdateRequest } from "./gen/s3gnd/v1/update_service_pb.js";
import { edgeMessage, strings, vertexMessage, type Edge, type Vertex } from "./values.js";

type Keywords = Required<Pick<Vertex, "id" | "keywords">>;

/** One change. An edge or `addKeywords` makes a vertex that is absent, and removing what is absent does nothing. */
export type Change =
  /** Makes the vertex, or replaces its keywords and properties. Its edges stay. */
  | { putVertex: Vertex }
  | { addKeywords: Keywords }
  | { removeKeywords: Keywords }
  /** Removes the vertex with its edges. */
  | { removeVertex: { id: string } }
  /** Makes the edge, or replaces its weight. */
  | { putEdge: Edge }
  /** Adds to the edge's weight. An absent edge starts from 0. */
  | { addWeight: Edge }
  | { removeEdge: Omit<Edge, "weight"> };

/** Changes that are applied in order, all or none: an array of them, or an object that says more. */
export type Batch =
  | Change[]
  | {
      changes: Change[];
      /** A batch whose id the graph remembers is not applied again. Left out, each call makes one for its retries. */
      requestId?: string;
      /** Refuse the batch unless the graph is at this version. */
      expectedVersion?: number | bigint;
      /** Refuse the batch unless the graph has this `graphId`. */
      expectedGraphId?: string;
    };

/** The batch with a request id, which makes it safe to repeat. */
export function updateRequest(graph: string, batch: Batch): UpdateRequest {
  const { changes, requestId, expectedVersion, expectedGraphId } = Array.isArray(batch) ? { changes: batch } : batch;
  if (!Array.isArray(changes)) throw new TypeError("a batch is an array of changes, or { changes }");
  return create(UpdateRequestSchema, {
    graph,
    changes: changes.map((change, i) => {
      try {
        return { kind: kindOf(change) };
      } catch (cause) {
        throw new TypeError(`change ${i + 1}: ${(cause as Error).message}`, { cause });
      }
    }),
    requestId: requestId || randomUUID(),
    expectedVersion: expectedVersion === undefined ? undefined : BigInt(expectedVersion),
    expectedGraphId,
  });
}

function kindOf(change: Change): MessageInitShape<typeof ChangeSchema>["kind"] {
  const keywords = ({ id, keywords }: Keywords) => ({ id, keywords: strings(keywords) });
  if (Object.keys(change).length === 1) {
    if ("putVertex" in change) return { case: "putVertex", value: vertexMessage(change.putVertex) };
    if ("addKeywords" in change) return { case: "addKeywords", value: keywords(change.addKeywords) };
    if ("removeKeywords" in change) return { case: "removeKeywords", value: keywords(change.removeKeywords) };
    if ("removeVertex" in change) return { case: "removeVertex", value: { id: change.removeVertex.id } };
    if ("putEdge" in change) return { case: "putEdge", value: edgeMessage(change.putEdge) };
    if ("addWeight" in change) return { case: "addWeight", value: edgeMessage(change.addWeight) };
    if ("removeEdge" in change) return { case: "removeEdge", value: edgeMessage(change.removeEdge) };
  }
  throw new TypeError(`a change has one key, such as putEdge, and this has: ${Object.keys(change).join(", ")}`);
}
