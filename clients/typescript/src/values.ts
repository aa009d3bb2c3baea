import { create } from "@bufbuild/protobuf";
import { ValueSchema, type Value } from "@bufbuild/protobuf/wkt";
import type { Vertex as VertexMessage } from "./gen/s3gnd/v1/graph_pb.js";

/** A vertex's named values. */
export type Properties = Record<string, number | string>;

/** A vertex to load or put. A lone string is one keyword, and a property that is null or undefined is left out. */
export interface Vertex {
  id: string;
  keywords?: string | Iterable<string>;
  properties?: Record<string, number | string | null | undefined>;
}

/** An edge to load or put. A weight that is left out is 1. */
export interface Edge {
  source: string;
  target: string;
  weight?: number;
  type?: string;
}

/** A vertex of the graph, with the keywords and properties that were asked for. */
export interface VertexDetails {
  id: string;
  keywords: string[];
  properties: Properties;
}

/** What to tell of each vertex, beside its id. */
export interface VertexOptions {
  keywords?: boolean;
  /** All of its properties, or some by name. */
  properties?: boolean | string | Iterable<string>;
}

/** A lone string is one item, not its characters. */
export function strings(items: string | Iterable<string> = []): string[] {
  return typeof items === "string" ? [items] : [...items];
}

export function valueOf(property: string, value: number | string): Value {
  if (typeof value === "string") return create(ValueSchema, { kind: { case: "stringValue", value } });
  if (Number.isFinite(value)) return create(ValueSchema, { kind: { case: "numberValue", value } });
  throw new TypeError(`the property ${property} takes a finite number or a string, and ${String(value)} is neither`);
}

export function vertexMessage({ id, keywords, properties }: Vertex) {
  const entries = Object.entries(properties ?? {}).flatMap(([name, value]) =>
    value === null || value === undefined ? [] : [[name, valueOf(name, value)] as const],
  );
  return { id, keywords: strings(keywords), properties: Object.fromEntries(entries) };
}

/** Left to the encoder, an empty cell of a table would pass for a weight of 0. */
export function edgeMessage({ source, target, weight, type }: Edge): Edge {
  const given: unknown = weight;
  if (typeof given === "string" && given.trim() === "") {
    throw new TypeError("the weight is blank; give a number, or leave it out");
  }
  return { source, target, weight, type };
}

export function detailsOf({ id, keywords, properties }: VertexMessage): VertexDetails {
  const entries = Object.entries(properties).map(([name, { kind }]) => [name, kind.value as number | string] as const);
  return { id, keywords, properties: Object.fromEntries(entries) };
}

export function vertexFields({ keywords = false, properties = false }: VertexOptions) {
  if (!keywords && !properties) return undefined;
  return typeof properties === "boolean"
    ? { keywords, allProperties: properties }
    : { keywords, properties: strings(properties) };
}
