import { create } from "@bufbuild/protobuf";
import { Code, type Client as Stub } from "@connectrpc/connect";
import { Attempts, type Retries } from "./call.js";
import { S3gndError } from "./errors.js";
import {
  MarkSchema,
  WatchRequestSchema,
  type AnswerChange,
  type Mark,
  type WatchRequest,
  type WatchService,
} from "./gen/s3gnd/v1/watch_service_pb.js";
import type { Shape } from "./pattern.js";
import { queryOf, type QueryOptions } from "./query.js";
import { matchOf, type Match } from "./search.js";
import { vertexFields, type VertexOptions } from "./values.js";

const ended = () => new S3gndError("the server ended the watch", Code.Unavailable);

/** What became of a watch's answers between one mark and the next. */
export interface Delta {
  /** The net changes; none where the graph changed and the answers did not. A removed match has the score it had. */
  events: { change: AnswerChange; match: Match }[];
  /** With these events, all those so far add up to exactly the answers of this version. */
  mark: Mark;
}

export interface WatchOptions extends QueryOptions, VertexOptions {
  /** Leave the present answers out of the first delta. */
  changesOnly?: boolean;
  /** Go on from the mark of an earlier watch's delta, without the present answers. */
  resumeFrom?: Pick<Mark, "graphId" | "version">;
  /** Give each added or rescored match its explanation. */
  explainMatches?: boolean;
  /** Is told each time that a working connection is lost. */
  onDisconnect?: (error: S3gndError) => void;
}

/**
 * The present answers as a first delta, then one for each later mark. Leaving a loop over it ends the call, and another
 * loop goes on from there.
 *
 * Once the server has answered, a lost connection is made again for as long as it takes, and no event is missed or
 * given twice. Where the server cannot go on from the last mark, the loop throws with `ErrorReason.MARK_EXPIRED`.
 */
export class Watch implements AsyncIterable<Delta> {
  readonly #stub: Stub<typeof WatchService>;
  readonly #request: WatchRequest;
  readonly #options: WatchOptions;
  readonly #retries: Retries;
  #warnings: string[] | undefined;
  #pattern: Shape | undefined;

  constructor(stub: Stub<typeof WatchService>, graph: string, shape: Shape, options: WatchOptions, retries: Retries) {
    const { threshold = 0, changesOnly, resumeFrom, explainMatches } = options;
    this.#stub = stub;
    this.#options = options;
    this.#retries = retries;
    this.#request = create(WatchRequestSchema, {
      ...{ graph, changesOnly, explainMatches },
      query: queryOf(shape, { case: "all", value: true }, { ...options, threshold }),
      resumeFrom: resumeFrom && create(MarkSchema, resumeFrom),
      vertexFields: vertexFields(options),
    });
  }

  /** Unknown keywords, types and properties. Empty until the first delta. */
  get warnings(): string[] {
    return this.#warnings ?? [];
  }

  /** The pattern watched, from the first delta on. To resume an example's watch elsewhere, give this in its place. */
  get pattern(): Shape | undefined {
    return this.#pattern;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Delta, void> {
    const request = this.#request;
    for (const attempts = new Attempts(this.#options, this.#retries); ;) {
      // Events are held back until their mark has come, since the next call repeats those after it.
      let events: Delta["events"] = [];
      let answered = false;
      try {
        for await (const { event, warnings, pattern } of attempts.run((call) => this.#stub.watch(request, call))) {
          answered = true;
          attempts.allow(Infinity);
          this.#warnings ??= warnings;
          this.#pattern ??= pattern;
          // An example stands for what its vertices were when the watch began.
          if (pattern && request.query?.shape.case === "example") {
            Object.assign(request.query, { shape: { case: "pattern", value: pattern }, pins: {} });
          }
          if (event.case === "batch") {
            const roles = event.value.patternVertexIds;
            for (const { change, match } of event.value.events) events.push({ change, match: matchOf(roles, match!) });
          } else if (event.case === "mark") {
            request.resumeFrom = event.value;
            yield { events, mark: event.value };
            events = [];
          }
        }
        throw ended();
      } catch (thrown) {
        // A server or a proxy that stops may cancel its calls.
        const cancelledThere = S3gndError.from(thrown).code === Code.Canceled && !this.#retries.closed?.aborted;
        await attempts.pauseAfter(cancelledThere ? ended() : thrown, answered ? this.#options.onDisconnect : undefined);
      }
    }
  }
}
