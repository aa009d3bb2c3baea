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

/**
 * The responses of a streaming call, with its errors typed. Leaving early cancels it, which a stub's own iterator does
 * not. It is tried again only until its first response, which another attempt would repeat.
 */
export async function* stream<T>(
  start: (options: StubOptions) => AsyncIterable<T>,
  { signal, deadlineMs = Infinity }: CallOptions,
  retries = 0,
): AsyncGenerator<T, void> {
  const end = performance.now() + deadlineMs;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS), retries--) {
    signal?.throwIfAborted();
    const attempt = new AbortController();
    const cancel = () => attempt.abort();
    signal?.addEventListener("abort", cancel);
    try {
      const left = Math.max(1, Math.ceil(end - performance.now()));
      for await (const response of start({
        signal: attempt.signal,
        timeoutMs: left > LONGEST_TIMER_MS ? undefined : left,
      })) {
        retries = 0;
        yield response;
      }
      return;
    } catch (thrown) {
      signal?.throwIfAborted();
      const error = S3gndError.from(thrown);
      const wait = pause * (1 + Math.random() / 2);
      const transient = error.code === Code.Unavailable || error.reason === ErrorReason.SERVER_BUSY;
      if (!transient || retries <= 0 || performance.now() + wait >= end) throw error;
      await sleep(wait, undefined, { signal }).catch(() => signal?.throwIfAborted());
    } finally {
      signal?.removeEventListener("abort", cancel);
      cancel();
    }
  }
}

/** {@link stream} for a call with one response. */
export async function unary<T>(start: (options: StubOptions) => Promise<T>, options: CallOptions, retries = 0) {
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
