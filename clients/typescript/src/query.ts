import { create } from "@bufbuild/protobuf";
import { durationFromMs } from "@bufbuild/protobuf/wkt";
import type { CallOptions } from "./call.js";
import { QuerySchema, type Aggregate, type Query } from "./gen/s3gnd/v1/query_pb.js";
import {
  SearchRequestSchema,
  type SearchPath,
  type SearchProgress,
  type SearchRequest,
} from "./gen/s3gnd/v1/search_service_pb.js";
import { shapeField, type Shape } from "./pattern.js";
import { strings, vertexFields, type VertexOptions } from "./values.js";

const PROGRESS_MS = 250;

/** The fields of the contract's Query that every mode has. */
export interface QueryOptions extends CallOptions {
  /** A label, repeated in the summary. */
  name?: string;
  /** How neighbor differences make a score. The default is their maximum. */
  aggregate?: Aggregate;
  /** The highest score allowed. */
  threshold?: number;
  /** Graph vertices that no match may use. */
  exclude?: Iterable<string>;
  /** The one graph vertex that may fill a role, by the role's id. */
  pins?: Record<string, string>;
  /** Allow a match no edge beyond those of the pattern. */
  induced?: boolean;
  /** Keep one of the matches that differ only by a symmetry of the pattern. */
  upToSymmetry?: boolean;
}

/** What searches, counts and tallies share. */
interface RequestOptions extends QueryOptions {
  /** Keep only the best match for each set of graph vertices. */
  distinct?: boolean;
  /** The most threads that the server may use. */
  threads?: number;
  /** End after this long with a warning and a summary marked incomplete, where `deadlineMs` would throw. */
  timeoutMs?: number;
  /** Give the summary its plan. */
  explainPlan?: boolean;
  /** Where candidates come from. */
  path?: SearchPath;
  /** Is told how far the search has come, every `progressIntervalMs`. */
  onProgress?: (progress: SearchProgress) => void;
  /** 250 by default. */
  progressIntervalMs?: number;
}

export interface CountOptions extends RequestOptions {
  /** Keep only the best match for each graph vertex that fills this role. */
  onePer?: string;
  /** Stop counting at this many. */
  countLimit?: number | bigint;
}

export interface TallyOptions extends RequestOptions, VertexOptions {}

/** With neither `topK` nor `limit`, a search gives all the matches within `threshold` or, without that, the best ten. */
export interface SearchOptions extends Omit<CountOptions, "countLimit">, VertexOptions {
  /** This many with the lowest scores, best first. */
  topK?: number;
  /** Any this many. */
  limit?: number | bigint;
  /** Rank a top k by the sum of the weights found, the greatest first, instead of by score. */
  strongest?: boolean;
  /** Let each match of a top k share at most this many unpinned vertices with each before it. */
  maxShared?: number;
  /** Give each match its explanation. */
  explainMatches?: boolean;
}

export function modeOf({ topK, limit }: SearchOptions): Query["mode"] {
  if (topK !== undefined && limit !== undefined) throw new TypeError("give topK or limit, not both");
  const wanted = topK ?? limit ?? 1;
  if (wanted < 1 || !Number.isInteger(Number(wanted))) {
    throw new RangeError(`topK or limit is a whole number from 1, not ${wanted}`);
  }
  if (topK !== undefined) return { case: "topK", value: topK };
  return limit === undefined ? { case: undefined } : { case: "limit", value: BigInt(limit) };
}

export function queryOf(shape: Shape, mode: Query["mode"], options: SearchOptions & CountOptions): Query {
  const { name, aggregate, threshold, exclude, pins, induced, countLimit } = options;
  const { distinct, upToSymmetry, onePer, maxShared, strongest } = options;
  return create(QuerySchema, {
    ...{ name, aggregate, threshold, mode, pins, induced, distinct, upToSymmetry, onePer, maxShared, strongest },
    shape: shapeField(shape),
    exclude: strings(exclude),
    countLimit: countLimit === undefined ? undefined : BigInt(countLimit),
  });
}

export function searchRequest(graph: string, shape: Shape, mode: Query["mode"], options: SearchOptions): SearchRequest {
  const { threads, timeoutMs, explainMatches, explainPlan, path, onProgress, progressIntervalMs } = options;
  return create(SearchRequestSchema, {
    ...{ graph, threads, explainMatches, explainPlan, path },
    query: queryOf(shape, mode, options),
    timeout: timeoutMs === undefined ? undefined : durationFromMs(timeoutMs),
    vertexFields: vertexFields(options),
    progressInterval: onProgress && durationFromMs(progressIntervalMs ?? PROGRESS_MS),
  });
}
