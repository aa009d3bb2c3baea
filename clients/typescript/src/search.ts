import { create } from "@bufbuild/protobuf";
import { durationFromMs } from "@bufbuild/protobuf/wkt";
import type { CallOptions } from "./call.js";
import { cutShort } from "./errors.js";
import type { Aggregate, Query } from "./gen/s3gnd/v1/query_pb.js";
import {
  SearchRequestSchema,
  type MatchExplanation,
  type SearchPath,
  type SearchRequest,
  type SearchResponse,
  type SearchSummary,
} from "./gen/s3gnd/v1/search_service_pb.js";
import { shapeField, strings, type Shape } from "./pattern.js";

/** One answer. */
export interface Match {
  /** 0 for a perfect match, and more for a worse one. */
  score: number;
  /** The id of the graph vertex for each pattern vertex. */
  mapping: Record<string, string>;
  /** Set under `explainMatches`. */
  explanation?: MatchExplanation;
}

/** Fields of the contract's Query and SearchRequest. */
export interface CountOptions extends CallOptions {
  /** A label, repeated in the summary. */
  name?: string;
  /** How neighbor differences make a score. The default is their maximum. */
  aggregate?: Aggregate;
  /** The highest score allowed. */
  threshold?: number;
  /** Keep only the best match for each set of graph vertices. */
  distinct?: boolean;
  /** Graph vertices that no match may use. */
  exclude?: Iterable<string>;
  /** The most threads that the server may use. */
  threads?: number;
  /** End after this long with a summary marked incomplete, where `deadlineMs` would end with an error. */
  timeoutMs?: number;
  /** Give the summary its plan. */
  explainPlan?: boolean;
  /** Where candidates come from. */
  path?: SearchPath;
}

/** With neither `topK` nor `limit`, a search gives all the matches within `threshold` or, without that, the best ten. */
export interface SearchOptions extends CountOptions {
  /** This many with the lowest scores, best first. */
  topK?: number;
  /** Any this many. */
  limit?: number | bigint;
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

export function searchRequest(graph: string, shape: Shape, mode: Query["mode"], options: SearchOptions): SearchRequest {
  const { name, aggregate, threshold, distinct, exclude, threads, timeoutMs, explainMatches, explainPlan, path } =
    options;
  return create(SearchRequestSchema, {
    graph,
    query: { name, shape: shapeField(shape), aggregate, threshold, mode, distinct, exclude: strings(exclude) },
    timeout: timeoutMs === undefined ? undefined : durationFromMs(timeoutMs),
    ...{ threads, explainMatches, explainPlan, path },
  });
}

/** The matches of one search, read once. It starts at the first read, and leaving a loop over it cancels it. */
export class Search implements AsyncIterable<Match> {
  #responses: AsyncIterable<SearchResponse> | undefined;
  #summary: SearchSummary | undefined;
  readonly #signal: AbortSignal | undefined;

  constructor(responses: AsyncIterable<SearchResponse>, signal?: AbortSignal) {
    this.#responses = responses;
    this.#signal = signal;
  }

  /** How the search ended: its count, whether it is complete, and its warnings. Read the matches first. */
  get summary(): SearchSummary {
    if (!this.#summary) throw new Error("a search has a summary only once all of its matches have been read");
    return this.#summary;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Match, void> {
    const responses = this.#responses;
    if (!responses) throw new Error("this search has been read: start another to read its matches again");
    this.#responses = undefined;
    for await (const { event } of responses) {
      if (event.case === "summary") this.#summary = event.value;
      if (event.case !== "batch") continue;
      const roles = event.value.patternVertexIds;
      for (const { score, vertexIds, explanation } of event.value.matches) {
        this.#signal?.throwIfAborted();
        // fromEntries, unlike assignment, keeps a role that is called __proto__.
        const mapping = Object.fromEntries(roles.map((role, i) => [role, vertexIds[i]!]));
        yield explanation ? { score, mapping, explanation } : { score, mapping };
      }
    }
    if (!this.#summary) throw cutShort("summary");
  }

  /** Reads every match. */
  async toArray(): Promise<Match[]> {
    const matches = [];
    for await (const match of this) matches.push(match);
    return matches;
  }
}
