import type { MessageInitShape } from "@bufbuild/protobuf";
import {
  Comparison,
  type PatternEdgeSchema,
  type PatternVertexSchema,
  type QuerySchema,
} from "./gen/s3gnd/v1/query_pb.js";
import { strings, valueOf } from "./values.js";

type PatternVertex = Omit<MessageInitShape<typeof PatternVertexSchema>, "$typeName">;
type PatternEdge = Omit<MessageInitShape<typeof PatternEdgeSchema>, "$typeName">;

const COMPARISONS = {
  "==": Comparison.EQUAL,
  "!=": Comparison.NOT_EQUAL,
  "<": Comparison.LESS,
  "<=": Comparison.AT_MOST,
  ">": Comparison.GREATER,
  ">=": Comparison.AT_LEAST,
};

/**
 * What to search for: text such as "(dev:java,sql) -3- (ux:design)", a {@link Pattern} or an object like one, or the
 * ids of some graph vertices as an example.
 */
export type Shape = string | { vertices: PatternVertex[]; edges?: PatternEdge[] } | { example: string[] };

/** A test of a property, such as `["commits", ">=", 20]`. */
export type Condition = readonly [property: string, comparison: keyof typeof COMPARISONS, value: number | string];

/** What else a role asks of its vertex. */
export interface RoleOptions {
  /** The id of the one vertex that may fill it. */
  pin?: string;
  /** Keywords of which the vertex needs one, or several such groups. */
  anyOf?: string[] | string[][];
  /** Keywords that it must not carry. */
  noneOf?: string | Iterable<string>;
  /** Keywords that are nice to have. Lacking one costs 1, or its weight in an object. */
  wishes?: string[] | Record<string, number>;
  conditions?: Condition[];
}

/** Which graph edges fit a pattern's edge, and whether one must. */
export interface PatternEdgeOptions {
  /** Some graph edge must fit, however weak. */
  required?: boolean;
  /** No graph edge may fit. */
  forbidden?: boolean;
  /** Only an edge from source to target fits. */
  directed?: boolean;
  /** Only an edge of one of these types fits. */
  types?: string | Iterable<string>;
  /** Only an edge that weighs no more than this fits. */
  atMost?: number;
}

/** Builds a pattern: `new Pattern().vertex("dev", "java").vertex("ux", "design").edge("dev", "ux", 3)`. */
export class Pattern {
  readonly vertices: PatternVertex[] = [];
  readonly edges: PatternEdge[] = [];

  /** Adds a role, to be filled by a vertex with all these keywords. */
  vertex(id: string, keywords: string | Iterable<string> = [], options: RoleOptions = {}): this {
    if (typeof options === "string") throw new TypeError(`give the keywords of ${id} as one array`);
    const { pin, anyOf = [], noneOf, wishes = [], conditions = [] } = options;
    const groups = typeof anyOf[0] === "string" ? [anyOf as string[]] : anyOf;
    this.vertices.push({
      id,
      keywords: strings(keywords),
      pin,
      anyOf: groups.map((group) => ({ keywords: strings(group) })),
      noneOf: strings(noneOf),
      wishes:
        Array.isArray(wishes) || typeof wishes === "string"
          ? strings(wishes).map((keyword) => ({ keyword }))
          : Object.entries(wishes).map(([keyword, weight]) => ({ keyword, weight })),
      conditions: conditions.map(conditionOf),
    });
    return this;
  }

  /** Adds an edge of this strength, 1 if left out. */
  edge(source: string, target: string, weight?: number, options: PatternEdgeOptions = {}): this {
    const { required, forbidden, directed, types, atMost } = options;
    this.edges.push({ source, target, weight, required, forbidden, directed, types: strings(types), atMost });
    return this;
  }
}

function conditionOf([property, comparison, value]: Condition) {
  if (!Object.hasOwn(COMPARISONS, comparison)) {
    throw new TypeError(`conditions is an array of [property, ${Object.keys(COMPARISONS).join(" or ")}, value]`);
  }
  return { property, comparison: COMPARISONS[comparison], value: valueOf(property, value) };
}

export function shapeField(shape: Shape): MessageInitShape<typeof QuerySchema>["shape"] {
  if (typeof shape === "string") return { case: "text", value: shape };
  if ("example" in shape) return { case: "example", value: { vertexIds: strings(shape.example) } };
  if (!("vertices" in shape)) throw new TypeError("a pattern is text, a Pattern or { example: ids }");
  const vertices = shape.vertices.map(({ id, keywords, pin, anyOf, noneOf, wishes, conditions }) => ({
    ...{ id, pin, anyOf, wishes, conditions },
    keywords: strings(keywords),
    noneOf: strings(noneOf),
  }));
  return { case: "pattern", value: { vertices, edges: shape.edges } };
}
