import { createReadStream } from "node:fs";
import { access } from "node:fs/promises";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { isUint8Array } from "node:util/types";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { FileRole, type LoadGraphRequestSchema } from "./gen/s3gnd/v1/graph_service_pb.js";
import { edgeMessage, vertexMessage, type Edge, type Vertex } from "./values.js";

const MESSAGE_BYTES = 512 * 1024;
/** No less than the tags, lengths and weight of one record. */
const RECORD_OVERHEAD = 16;

type AnyIterable<T> = Iterable<T> | AsyncIterable<T>;

/** One message of a load, and about how many bytes it has. */
export interface Piece {
  part: MessageInitShape<typeof LoadGraphRequestSchema>["part"];
  bytes: number;
}

export const pieces = Symbol("pieces");

/**
 * What a graph is loaded from. Nothing is read before the load, and no faster than the server takes it. An iterator or
 * a stream serves one load only.
 */
export class Source {
  readonly [pieces]: () => AsyncIterable<Piece>;

  private constructor(read: () => AsyncIterable<Piece>) {
    this[pieces] = read;
  }

  /** Vertices and edges, from arrays, generators or streams. */
  static records({ vertices = [], edges = [] }: { vertices?: AnyIterable<Vertex>; edges?: AnyIterable<Edge> }): Source {
    return new Source(async function* () {
      for await (const [batch, bytes] of batches("vertex", vertices, vertexMessage, vertexTexts)) {
        yield { part: { case: "records", value: { vertices: batch } }, bytes };
      }
      for await (const [batch, bytes] of batches("edge", edges, edgeMessage, (e) => [
        e.source,
        e.target,
        e.type ?? "",
      ])) {
        yield { part: { case: "records", value: { edges: batch } }, bytes };
      }
    });
  }

  /** One file that holds a whole graph. */
  static file(path: string | URL): Source {
    return new Source(() => fileChunks(path, FileRole.UNSPECIFIED));
  }

  /** Two files: a vertex table and an edge table. */
  static tables(vertices: string | URL, edges: string | URL): Source {
    return new Source(async function* () {
      // A wrong second path shows before gigabytes of the first are sent.
      await access(edges);
      yield* fileChunks(vertices, FileRole.VERTICES);
      yield* fileChunks(edges, FileRole.EDGES);
    });
  }

  /** The content of one file, such as a download's. The name is used in messages, and as a hint of the format. */
  static bytes(name: string, content: Uint8Array | AnyIterable<Uint8Array>): Source {
    return new Source(() => chunks(name, FileRole.UNSPECIFIED, content instanceof Uint8Array ? [content] : content));
  }
}

/** A property's JSON is about as long as its encoding. */
function vertexTexts({ id, keywords, properties }: ReturnType<typeof vertexMessage>): unknown[] {
  return [id, ...keywords, ...Object.entries(properties).map(([name, { kind }]) => name + JSON.stringify(kind))];
}

const begun = new WeakSet<object>();

/** A second load would find an iterator or a stream empty, and store a graph that lacks its part. */
function unread<T>(what: string, items: AnyIterable<T>): AnyIterable<T> {
  if (begun.has(items)) throw new TypeError(`an earlier load has used up the iterator or stream of ${what}`);
  if (["next", "unpipe", "getReader"].some((method) => method in Object(items))) begun.add(items);
  return items;
}

async function* batches<In, Out>(
  kind: string,
  records: AnyIterable<In>,
  convert: (record: In) => Out,
  textsOf: (record: Out) => unknown[],
): AsyncGenerator<[Out[], number]> {
  let batch: Out[] = [];
  let bytes = 0;
  let number = 0;
  for await (const record of unread(`${kind} records`, records)) {
    number++;
    let converted;
    try {
      converted = convert(record);
    } catch (cause) {
      throw new TypeError(`${kind} record ${number}: ${(cause as Error).message}`, { cause });
    }
    batch.push(converted);
    bytes += RECORD_OVERHEAD;
    for (const text of textsOf(converted)) {
      if (typeof text !== "string") {
        throw new TypeError(
          `${kind} record ${number}: ids, keywords and types are strings, and ${String(text)} is not`,
        );
      }
      bytes += Buffer.byteLength(text) + 2;
    }
    if (bytes >= MESSAGE_BYTES) {
      yield [batch, bytes];
      [batch, bytes] = [[], 0];
    }
  }
  if (bytes > 0) yield [batch, bytes];
}

async function* fileChunks(path: string | URL, role: FileRole): AsyncGenerator<Piece> {
  const name = basename(path instanceof URL ? fileURLToPath(path) : path);
  yield* chunks(name, role, createReadStream(path, { highWaterMark: MESSAGE_BYTES }));
}

async function* chunks(name: string, role: FileRole, content: AnyIterable<Uint8Array>): AsyncGenerator<Piece> {
  const piece = (data: Uint8Array): Piece => ({
    part: { case: "chunk", value: { name, role, data } },
    bytes: data.length,
  });
  let empty = true;
  for await (const block of unread(name, content)) {
    if (!isUint8Array(block)) throw new TypeError(`give ${name} as bytes, such as Buffer.from(text)`);
    for (let at = 0; at < block.length; at += MESSAGE_BYTES) {
      empty = false;
      yield piece(block.subarray(at, at + MESSAGE_BYTES));
    }
  }
  // The server should hear of an empty file too.
  if (empty) yield piece(new Uint8Array());
}
