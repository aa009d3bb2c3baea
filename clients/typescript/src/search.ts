import { cutShort } from "./errors.js";
import {
  StopReason,
  type Match as MatchMessage,
  type MatchExplanation,
  type SearchResponse,
  type SearchSummary,
} from "./gen/s3gnd/v1/search_service_pb.js";
import type { SearchOptions } from "./query.js";
import { detailsOf, type VertexDetails } from "./values.js";

/** One answer. */
export interface Match {
  /** 0 for a perfect match, and more for a worse one. */
  score: number;
  /** The id of the graph vertex for each pattern vertex. */
  mapping: Record<string, string>;
  /** Set under `explainMatches`. */
  explanation?: MatchExplanation;
  /** The graph vertex for each pattern vertex. Set under `keywords` or `properties`. */
  vertices?: Record<string, VertexDetails>;
  /** The sum of the weights found. Set under `strongest`. */
  strength?: number;
}

/** How many matches each vertex is in. */
export interface Tally {
  /** By vertex id, the highest first. */
  counts: Map<string, bigint>;
  /** By id. Empty unless `keywords` or `properties` was asked for. */
  vertices: Map<string, VertexDetails>;
  /** Has the number of matches, and says whether the tally is complete. */
  summary: SearchSummary;
}

export function matchOf(roles: string[], { score, vertexIds, explanation, vertices, strength }: MatchMessage): Match {
  // fromEntries, unlike assignment, keeps a role that is called __proto__.
  const match: Match = { score, mapping: Object.fromEntries(roles.map((role, i) => [role, vertexIds[i]!])) };
  if (explanation) match.explanation = explanation;
  if (vertices.length > 0) match.vertices = Object.fromEntries(roles.map((role, i) => [role, detailsOf(vertices[i]!)]));
  if (strength !== undefined) match.strength = strength;
  return match;
}

/** Passes a search's events on, shows its progress, and lets no partial result end in silence. */
async function* events(responses: AsyncIterable<SearchResponse>, { onProgress }: SearchOptions) {
  let summary;
  for await (const { event } of responses) {
    if (event.case === "progress") onProgress?.(event.value);
    if (event.case === "summary") summary = event.value;
    yield event;
  }
  if (!summary) throw cutShort("summary");
  if (summary.stopReason === StopReason.TIMEOUT) {
    process.emitWarning("A search ran out of time, so its result is partial.", "IncompleteSearchWarning");
  }
}

export async function tallyOf(responses: AsyncIterable<SearchResponse>, options: SearchOptions): Promise<Tally> {
  const counts = new Map<string, bigint>();
  const vertices = new Map<string, VertexDetails>();
  // There is one, or `events` throws.
  let summary!: SearchSummary;
  for await (const event of events(responses, options)) {
    if (event.case === "summary") summary = event.value;
    for (const { vertexId, count, vertex } of event.case === "tally" ? event.value.tallies : []) {
      counts.set(vertexId, count);
      if (vertex) vertices.set(vertexId, detailsOf(vertex));
    }
  }
  return { counts, vertices, summary };
}

/** The matches of one search, read once. It starts at the first read, and leaving a loop over it cancels it. */
export class Search implements AsyncIterable<Match> {
  #responses: AsyncIterable<SearchResponse> | undefined;
  #summary: SearchSummary | undefined;
  readonly #options: SearchOptions;

  constructor(responses: AsyncIterable<SearchResponse>, options: SearchOptions) {
    this.#responses = responses;
    this.#options = options;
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
    for await (const event of events(responses, this.#options)) {
      if (event.case === "summary") this.#summary = event.value;
      if (event.case !== "batch") continue;
      for (const match of event.value.matches) {
        this.#options.signal?.throwIfAborted();
        yield matchOf(event.value.patternVertexIds, match);
      }
    }
  }

  /** Reads every match. */
  async toArray(): Promise<Match[]> {
    const matches = [];
    for await (const match of this) matches.push(match);
    return matches;
  }
}
