import type { SecureClientSessionOptions } from "node:http2";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { durationFromMs } from "@bufbuild/protobuf/wkt";
import { createClient, type Client as Stub, type Interceptor, type Transport } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { updateRequest, type Batch } from "./batch.js";
import * as browse from "./browse.js";
import { stream, unary, type CallOptions, type Retries } from "./call.js";
import { cutShort } from "./errors.js";
import { BrowseService, type Completion } from "./gen/s3gnd/v1/browse_service_pb.js";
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
import {
  SearchService,
  type ConvertPatternResponse,
  type SearchRequest,
  type SearchSummary,
} from "./gen/s3gnd/v1/search_service_pb.js";
import { UpdateService, type UpdateResponse } from "./gen/s3gnd/v1/update_service_pb.js";
import { WatchService } from "./gen/s3gnd/v1/watch_service_pb.js";
import type { Shape } from "./pattern.js";
import {
  modeOf,
  queryOf,
  searchRequest,
  type CountOptions,
  type QueryOptions,
  type SearchOptions,
  type TallyOptions,
} from "./query.js";
import { Replicas } from "./replicas.js";
import { Search, tallyOf, type Tally } from "./search.js";
import { pieces, type Source } from "./source.js";
import { updateAll, type UpdateAllOptions } from "./updates.js";
import { strings, type VertexDetails } from "./values.js";
import { Watch, type WatchOptions } from "./watch.js";

export interface ClientOptions {
  /** The bearer token. Without `tls` it crosses the network in the clear. */
  token?: string;
  /** Connect by TLS: true trusts Node's authorities, and an object has the options of `tls.connect`, such as `ca`. */
  tls?: boolean | SecureClientSessionOptions;
  /**
   * How many times a read or an update is tried again when the server is busy or out of reach: 3 by default.
   * A search is tried again only before its first match.
   */
  retries?: number;
}

/** The fields of the contract's LoadOptions, and more. */
export interface LoadOptions extends CallOptions {
  mergeRule?: MergeRule;
  foldCase?: boolean;
  jaccardWeights?: boolean;
  directed?: boolean;
  noProperties?: boolean;
  /** Read and report, with a sample, and store nothing. */
  dryRun?: boolean;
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
  readonly #replicas: Replicas;
  readonly #retryCount: number;
  #open = new AbortController();
  readonly #graphs: Stub<typeof GraphService>;
  readonly #indexes: Stub<typeof IndexService>;
  readonly #searches: Stub<typeof SearchService>;
  readonly #browsing: Stub<typeof BrowseService>;
  readonly #updates: Stub<typeof UpdateService>;
  readonly #watches: Stub<typeof WatchService>;

  /** @param address The server, as "host:port". Calls are spread over all the addresses that the host resolves to. */
  constructor(address = "127.0.0.1:50051", { token, tls, retries = 3 }: ClientOptions = {}) {
    // gRPC's own spelling of a name to resolve.
    address = address.replace(/^dns:\/\/\//, "");
    if (address.includes("/")) throw new TypeError(`give the address as host:port, not ${address}`);
    const baseUrl = `${tls ? "https" : "http"}://${address}`;
    const bearer: Interceptor = (next) => (request) => {
      if (token?.trim()) request.header.set("authorization", `Bearer ${token.trim()}`);
      return next(request);
    };
    this.#replicas = new Replicas(baseUrl, typeof tls === "object" ? tls : undefined);
    this.transport = createGrpcTransport({ baseUrl, sessionManager: this.#replicas, interceptors: [bearer] });
    this.#retryCount = retries;
    this.#graphs = createClient(GraphService, this.transport);
    this.#indexes = createClient(IndexService, this.transport);
    this.#searches = createClient(SearchService, this.transport);
    this.#browsing = createClient(BrowseService, this.transport);
    this.#updates = createClient(UpdateService, this.transport);
    this.#watches = createClient(WatchService, this.transport);
  }

  /**
   * Streams a source to the server. If the load or the source fails, an earlier graph of the name stays as it was, and
   * a source's error is thrown as it is.
   */
  async load(graph: string, source: Source, options: LoadOptions = {}): Promise<LoadGraphResponse> {
    if (typeof source[pieces] !== "function") {
      throw new TypeError("make the source with Source.records, file, tables or bytes");
    }
    const { mergeRule, foldCase, jaccardWeights, directed, noProperties, dryRun, readOptions, onProgress } = options;
    const header = {
      graph,
      options: { mergeRule, foldCase, jaccardWeights, directed, noProperties },
      readOptions,
      dryRun,
    };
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
    return new Search(this.#search(searchRequest(graph, shape, modeOf(options), options), options), options);
  }

  /** Counts the matches within the threshold, 0 by default, without sending them. The summary has the count. */
  async count(graph: string, shape: Shape, options: CountOptions = {}): Promise<SearchSummary> {
    const request = searchRequest(graph, shape, { case: "count", value: true }, options);
    return (await tallyOf(this.#search(request, options), options)).summary;
  }

  /** Counts for each vertex the matches within the threshold, 0 by default, that it is in. */
  async tally(graph: string, shape: Shape, options: TallyOptions = {}): Promise<Tally> {
    const request = searchRequest(graph, shape, { case: "tally", value: true }, options);
    return tallyOf(this.#search(request, options), options);
  }

  /** A pattern both as vertices and edges and as text. Only an example needs the graph, which may be "". */
  async convertPattern(
    graph: string,
    shape: Shape,
    options: CallOptions & Pick<QueryOptions, "pins"> = {},
  ): Promise<ConvertPatternResponse> {
    const query = queryOf(shape, { case: undefined }, options);
    return unary((call) => this.#searches.convertPattern({ graph, query }, call), options, this.#retries);
  }

  /** Follows the matches within the threshold, 0 by default. Read the result with `for await`. */
  watch(graph: string, shape: Shape, options: WatchOptions = {}): Watch {
    return new Watch(this.#watches, graph, shape, options, this.#retries);
  }

  /** Applies a batch, all or none, and once however often it is tried. It is durable when this resolves. */
  async update(graph: string, batch: Batch, options: CallOptions = {}): Promise<UpdateResponse> {
    const request = updateRequest(graph, batch);
    return unary((call) => this.#updates.update(request, call), options, this.#retries);
  }

  /**
   * Applies batches in order over one stream, without waiting for each. The first that is refused ends the call. If the
   * source throws, the batches before that are applied, and its error is thrown as it is.
   */
  updateAll(
    graph: string,
    batches: Iterable<Batch> | AsyncIterable<Batch>,
    options: UpdateAllOptions = {},
  ): Promise<void> {
    return updateAll(this.#updates, graph, batches, options, this.#retries);
  }

  /** Reads vertices by id, with their keywords and properties. An unknown id is left out. */
  async vertices(
    graph: string,
    ids: string | Iterable<string>,
    options: CallOptions = {},
  ): Promise<Map<string, VertexDetails & { edgeCount: bigint }>> {
    return browse.vertices(this.#browsing, graph, strings(ids), options, this.#retries);
  }

  /** A vertex's edges, to its most strongly joined neighbors first, read a page at a time. */
  edges(graph: string, vertexId: string, options: browse.EdgesOptions = {}): AsyncIterable<browse.EdgeDetails> {
    return browse.edges(this.#browsing, graph, vertexId, options, this.#retries);
  }

  /** The keywords, types or ids that start with a text or contain it, the best first. */
  async complete(graph: string, text: string, options: browse.CompleteOptions = {}): Promise<Completion[]> {
    const request = { graph, text, kind: options.kind, limit: options.limit };
    return (await unary((call) => this.#browsing.complete(request, call), options, this.#retries)).completions;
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
    this.#open.abort();
    this.#open = new AbortController();
    this.#replicas.abort();
  }

  get #retries(): Retries {
    return { count: this.#retryCount, closed: this.#open.signal };
  }

  #search(request: SearchRequest, options: CallOptions) {
    return stream((call) => this.#searches.search(request, call), options, this.#retries);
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
