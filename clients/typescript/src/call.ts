import { setTimeout as sleep } from "node:timers/promises";
import { Code, type CallOptions as StubOptions } from "@connectrpc/connect";
import { S3gndError } from "./errors.js";
import { ErrorReason } from "./gen/s3gnd/v1/errors_pb.js";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What every call takes. */
export interface CallOptions {
  /** Cancels the call, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** After this long, retries included, the call throws an error whose code is `Code.DeadlineExceeded`. */
  deadlineMs?: number;
}

/** How often a call is tried again, unless its client has been closed since it began. */
export interface Retries {
  count: number;
  closed?: AbortSignal;
}

/** The attempts at one call, which share its signal and its deadline. */
export class Attempts {
  readonly #signal: AbortSignal | undefined;
  readonly #closed: AbortSignal | undefined;
  readonly #end: number;
  #left: number;
  #pause = FIRST_PAUSE_MS;

  constructor({ signal, deadlineMs = Infinity }: CallOptions, { count, closed }: Retries) {
    this.#signal = signal;
    this.#closed = closed;
    this.#end = performance.now() + deadlineMs;
    this.#left = count;
  }

  /** The responses of one attempt. Leaving early cancels it, which a stub's own iterator does not. */
  async *run<T>(start: (options: StubOptions) => AsyncIterable<T>): AsyncGenerator<T, void> {
    this.#signal?.throwIfAborted();
    if (this.#closed?.aborted) throw new S3gndError("the client was closed", Code.Canceled);
    const attempt = new AbortController();
    const cancel = () => attempt.abort();
    this.#signal?.addEventListener("abort", cancel);
    try {
      const left = Math.max(1, Math.ceil(this.#end - performance.now()));
      const timeoutMs = left > LONGEST_TIMER_MS ? undefined : left;
      for await (const response of start({ signal: attempt.signal, timeoutMs })) yield response;
    } finally {
      this.#signal?.removeEventListener("abort", cancel);
      cancel();
    }
  }

  /** Begins again with the shortest pause, and allows this many retries. */
  allow(retries: number): void {
    this.#left = retries;
    this.#pause = FIRST_PAUSE_MS;
  }

  /** Waits for the next attempt, if the server was busy or out of reach, or else throws the typed error. */
  async pauseAfter(thrown: unknown, onRetry?: (error: S3gndError) => void): Promise<void> {
    const signal = this.#signal;
    signal?.throwIfAborted();
    const error = S3gndError.from(thrown);
    const wait = this.#pause * (1 + Math.random() / 2);
    const transient = error.code === Code.Unavailable || error.reason === ErrorReason.SERVER_BUSY;
    if (!transient || this.#left-- <= 0 || performance.now() + wait >= this.#end) throw error;
    this.#pause = Math.min(2 * this.#pause, LONGEST_PAUSE_MS);
    onRetry?.(error);
    await sleep(wait, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}

/** The responses of a streaming call. It is tried again only until its first, which another attempt would repeat. */
export async function* stream<T>(
  start: (options: StubOptions) => AsyncIterable<T>,
  options: CallOptions,
  retries: Retries = { count: 0 },
): AsyncGenerator<T, void> {
  for (const attempts = new Attempts(options, retries); ;) {
    try {
      for await (const response of attempts.run(start)) {
        attempts.allow(0);
        yield response;
      }
      return;
    } catch (thrown) {
      await attempts.pauseAfter(thrown);
    }
  }
}

/** {@link stream} for a call with one response. */
export async function unary<T>(start: (options: StubOptions) => Promise<T>, options: CallOptions, retries?: Retries) {
  const responses = stream(
    async function* (stubOptions) {
      yield await start(stubOptions);
    },
    options,
    retries,
  );
  const { value } = await responses.next();
  await responses.return();
  return value as T;
}
