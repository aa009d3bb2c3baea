import type { SecureClientSessionOptions } from "node:http2";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { durationFromMs } from "@bufbuild/protobuf/wkt";
import { createClient, type Client as Stub, type Interceptor, type Transport } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { stream, unary, type CallOptions } from "./call.js";
import { cutShort } from "./errors.js";
import type { GraphInfo } from "./gen/s3gnd/v1/graph_pb.js";
import {
  GraphService,
  type LoadGraphResponse,
  type MergeRule,
  type ReadOptionsSchema,
} from "./gen/s3gnd/v1/graph_service_pb.js";
import {
  IndexService,
  type IndexProgress,
  type IndexReport,
  type TrainProgress,
  type TrainReport,
} from "./gen/s3gnd/v1/index_service_pb.js";
import type { Device, Objective } from "./gen/s3gnd/v1/model_pb.js";
import { SearchService, type SearchRequest, type SearchSummary } from "./gen/s3gnd/v1/search_service_pb.js";
import type { Shape } from "./pattern.js";
import { modeOf, Search, searchRequest, type CountOptions, type SearchOptions } from "./search.js";
import { Session } from "./session.js";
import { pieces, type Source } from "./source.js";

export interface ClientOptions {
  /** The bearer token. Without `tls` it crosses the network in the clear. */
  token?: string;
  /** Connect by TLS: true trusts Node's authorities, and an object has the options of `tls.connect`, such as `ca`. */
  tls?: boolean | SecureClientSessionOptions;
  /**
   * How many times `search`, `count`, `info` and `list` try again when the server is busy or out of reach: 3 by default.
   * A search is tried again only before its first match.
   */
  retries?: number;
}

/** The fields of the contract's LoadOptions, and more. */
export interface LoadOptions extends CallOptions {
  mergeRule?: MergeRule;
  foldCase?: boolean;
  jaccardWeights?: boolean;
  /** Settles what the server would otherwise detect of a file: its format, columns and so on. */
  readOptions?: MessageInitShape<typeof ReadOptionsSchema>;
  /** Gets about how many bytes have been sent. */
  onProgress?: (sentBytes: number) => void;
}

/** The fields of the contract's TrainOptions, and more. */
export interface TrainOptions extends CallOptions {
  objective?: Objective;
  dimensions?: number;
  layers?: number;
  epochs?: number;
  learningRate?: number;
  seed?: number | bigint;
  timeBudgetMs?: number;
  device?: Device;
  onProgress?: (progress: TrainProgress) => void;
}

export interface IndexOptions extends CallOptions {
  /** Where the boxes are computed. */
  device?: Device;
  onProgress?: (progress: IndexProgress) => void;
}

/**
 * A connection to a server. It connects at the first call, and does not keep the process alive between calls.
 * A call that fails throws a `S3gndError`. Counts are bigints.
 */
export class Client {
  /** The connection, token included, for the generated stubs. `S3gndError.from` types their errors. */
  readonly transport: Transport;
  readonly #session: Session;
  readonly #retries: number;
  readonly #graphs: Stub<typeof GraphService>;
  readonly #indexes: Stub<typeof IndexService>;
  readonly #searches: Stub<typeof SearchService>;

  /** @param address The server, as "host:port". */
  constructor(address = "127.0.0.1:50051", { token, tls, retries = 3 }: ClientOptions = {}) {
    if (address.includes("/")) throw new TypeError(`give the address as host:port, not ${address}`);
    const baseUrl = `${tls ? "https" : "http"}://${address}`;
    const bearer: Interceptor = (next) => (request) => {
      if (token?.trim()) request.header.set("authorization", `Bearer ${token.trim()}`);
      return next(request);
    };
    this.#session = new Session(baseUrl, undefined, typeof tls === "object" ? tls : undefined);
    this.transport = createGrpcTransport({ baseUrl, sessionManager: this.#session, interceptors: [bearer] });
    this.#retries = retries;
    this.#graphs = createClient(GraphService, this.transport);
    this.#indexes = createClient(IndexService, this.transport);
    this.#searches = createClient(SearchService, this.transport);
  }

  /**
   * Streams a source to the server. If the load or the source fails, an earlier graph of the name stays as it was, and
   * a source's error is thrown as it is.
   */
  async load(graph: string, source: Source, options: LoadOptions = {}): Promise<LoadGraphResponse> {
    if (typeof source[pieces] !== "function") {
      throw new TypeError("make the source with Source.records, file, tables or bytes");
    }
    const { mergeRule, foldCase, jaccardWeights, readOptions, onProgress } = options;
    const header = { graph, options: { mergeRule, foldCase, jaccardWeights }, readOptions };
    const sourceErrors: unknown[] = [];
    async function* requests() {
      yield { part: { case: "header", value: header } } as const;
      let sent = 0;
      // The stub reports its own failures by throwing at a yield, and those are not the source's.
      let yielding = false;
      try {
        for await (const { part, bytes } of source[pieces]()) {
          yielding = true;
          yield { part };
          yielding = false;
          onProgress?.((sent += bytes));
        }
      } catch (error) {
        if (!yielding) sourceErrors.push(error);
        throw error;
      }
    }
    try {
      return await unary((call) => this.#graphs.loadGraph(requests(), call), options);
    } catch (error) {
      throw sourceErrors.length > 0 ? sourceErrors[0] : error;
    }
  }

  /** Trains a graph's model. Call {@link index} next. */
  async train(graph: string, options: TrainOptions = {}): Promise<TrainReport> {
    const { objective, dimensions, layers, epochs, learningRate, seed, timeBudgetMs, device } = options;
    const chosen = {
      ...{ objective, dimensions, layers, epochs, learningRate, device },
      seed: seed === undefined ? undefined : BigInt(seed),
      timeBudget: timeBudgetMs === undefined ? undefined : durationFromMs(timeBudgetMs),
    };
    const events = stream((call) => this.#indexes.trainModel({ graph, options: chosen }, call), options);
    return follow<TrainProgress, TrainReport>(events, options.onProgress);
  }

  /** Builds a graph's index from its model. */
  async index(graph: string, options: IndexOptions = {}): Promise<IndexReport> {
    const events = stream((call) => this.#indexes.buildIndex({ graph, device: options.device }, call), options);
    return follow<IndexProgress, IndexReport>(events, options.onProgress);
  }

  /** Searches a graph. Read the result with `for await` or `toArray`. */
  search(graph: string, shape: Shape, options: SearchOptions = {}): Search {
    return this.#search(searchRequest(graph, shape, modeOf(options), options), options);
  }

  /** Counts the matches within the threshold, 0 by default, without sending them. The summary has the count. */
  async count(graph: string, shape: Shape, options: CountOptions = {}): Promise<SearchSummary> {
    const search = this.#search(searchRequest(graph, shape, { case: "count", value: true }, options), options);
    await search.toArray();
    return search.summary;
  }

  /** Describes a graph, with its commonest keywords and the spread of its weights. */
  async info(graph: string, options: CallOptions = {}): Promise<GraphInfo> {
    return (await unary((call) => this.#graphs.getGraph({ graph }, call), options, this.#retries)).graph!;
  }

  /** Describes every graph, in order of name. */
  async list(options: CallOptions = {}): Promise<GraphInfo[]> {
    return (await unary((call) => this.#graphs.listGraphs({}, call), options, this.#retries)).graphs;
  }

  /** Deletes a graph, with its model and index. */
  async drop(graph: string, options: CallOptions = {}): Promise<void> {
    await unary((call) => this.#graphs.deleteGraph({ graph }, call), options);
  }

  /** Closes the connection, which cancels the calls that are running. */
  close(): void {
    this.#session.abort();
  }

  #search(request: SearchRequest, options: CallOptions): Search {
    const responses = stream((call) => this.#searches.search(request, call), options, this.#retries);
    return new Search(responses, options.signal);
  }
}

type Event<Progress, Report> =
  { case: "progress"; value: Progress } | { case: "report"; value: Report } | { case: undefined };

async function follow<Progress, Report>(
  events: AsyncIterable<{ event: Event<Progress, Report> }>,
  onProgress?: (progress: Progress) => void,
): Promise<Report> {
  let report;
  for await (const { event } of events) {
    if (event.case === "progress") onProgress?.(event.value);
    if (event.case === "report") report = event.value;
  }
  if (report === undefined) throw cutShort("report");
  return report;
}
