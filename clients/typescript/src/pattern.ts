import type { MessageInitShape } from "@bufbuild/protobuf";
import type { PatternEdgeSchema, PatternVertexSchema, QuerySchema } from "./gen/s3gnd/v1/query_pb.js";

type PatternVertex = Omit<MessageInitShape<typeof PatternVertexSchema>, "$typeName">;
type PatternEdge = Omit<MessageInitShape<typeof PatternEdgeSchema>, "$typeName">;

/**
 * What to search for: text such as "(dev:java,sql) -3- (ux:design)", a {@link Pattern} or an object like one, or the
 * ids of some graph vertices as an example.
 */
export type Shape = string | { vertices: PatternVertex[]; edges?: PatternEdge[] } | { example: string[] };

/** Builds a pattern: `new Pattern().vertex("dev", "java").vertex("ux", "design").edge("dev", "ux", 3)`. */
export class Pattern {
  readonly vertices: PatternVertex[] = [];
  readonly edges: PatternEdge[] = [];

  /** Adds a role, to be filled by a vertex with all these keywords and, if given, the id `pin`. */
  vertex(id: string, keywords: string | Iterable<string> = [], options: { pin?: string } = {}): this {
    if (typeof options === "string") throw new TypeError(`give the keywords of ${id} as one array`);
    this.vertices.push({ id, keywords: strings(keywords), pin: options.pin });
    return this;
  }

  /** Adds a tie of this strength, 1 if left out. A required tie must exist in the graph, however weak. */
  edge(source: string, target: string, weight?: number, { required }: { required?: boolean } = {}): this {
    this.edges.push({ source, target, weight, required });
    return this;
  }
}

/** A lone string is one item, not its characters. */
export function strings(items: string | Iterable<string> = []): string[] {
  return typeof items === "string" ? [items] : [...items];
}

export function shapeField(shape: Shape): MessageInitShape<typeof QuerySchema>["shape"] {
  if (typeof shape === "string") return { case: "text", value: shape };
  if ("example" in shape) return { case: "example", value: { vertexIds: strings(shape.example) } };
  if (!("vertices" in shape)) throw new TypeError("a pattern is text, a Pattern or { example: ids }");
  const vertices = shape.vertices.map(({ id, keywords, pin }) => ({ id, keywords: strings(keywords), pin }));
  return { case: "pattern", value: { vertices, edges: shape.edges } };
}
