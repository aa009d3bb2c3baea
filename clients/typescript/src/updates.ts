import type { Client as Stub } from "@connectrpc/connect";
import { updateRequest, type Batch } from "./batch.js";
import { Attempts, type CallOptions, type Retries } from "./call.js";
import { cutShort } from "./errors.js";
import type { UpdateRequest, UpdateResponse, UpdateService } from "./gen/s3gnd/v1/update_service_pb.js";

/** The most batches that are sent and not yet acknowledged. */
const WINDOW = 32;

export interface UpdateAllOptions extends CallOptions {
  /** Is told of each batch in turn, once it is durable. */
  onAcknowledged?: (response: UpdateResponse) => void;
}

/** The batches that were read from a source and are not yet acknowledged. */
class Outbox {
  readonly pending: UpdateRequest[] = [];
  /** What the source threw, if it did. */
  readonly sourceErrors: unknown[] = [];
  #acknowledged = 0;
  #ended = false;
  #attempt = 0;
  #waiting: (() => void)[] = [];

  async fill(graph: string, batches: Iterable<Batch> | AsyncIterable<Batch>): Promise<void> {
    try {
      for await (const batch of batches) {
        this.pending.push(updateRequest(graph, batch));
        this.#wake();
        await this.#until(() => this.pending.length < WINDOW || this.#ended);
        if (this.#ended) break;
      }
    } catch (error) {
      this.sourceErrors.push(error);
    }
    this.end();
  }

  /** Waits for a batch to send. False if none is to come. */
  async hasMore(): Promise<boolean> {
    await this.#until(() => this.pending.length > 0 || this.#ended);
    return this.pending.length > 0;
  }

  /** The pending batches and then each new one, until the source ends or another attempt begins. */
  async *requests(): AsyncGenerator<{ update: UpdateRequest }> {
    const attempt = ++this.#attempt;
    for (let sent = this.#acknowledged; ; sent++) {
      const next = () => this.pending[sent - this.#acknowledged];
      await this.#until(() => next() !== undefined || this.#ended || attempt !== this.#attempt);
      const update = next();
      if (!update || attempt !== this.#attempt) return;
      yield { update };
    }
  }

  acknowledge(): void {
    this.pending.shift();
    this.#acknowledged++;
    this.#wake();
  }

  end = (): void => {
    this.#ended = true;
    this.#wake();
  };

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  async #until(holds: () => boolean): Promise<void> {
    while (!holds()) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }
}

/** Sends batches without waiting for each, and sends the unacknowledged ones again when a call is lost. */
export async function updateAll(
  stub: Stub<typeof UpdateService>,
  graph: string,
  batches: Iterable<Batch> | AsyncIterable<Batch>,
  options: UpdateAllOptions,
  retries: Retries,
): Promise<void> {
  const { signal, onAcknowledged } = options;
  signal?.throwIfAborted();
  const attempts = new Attempts(options, retries);
  const outbox = new Outbox();
  async function* acknowledgements() {
    while (await outbox.hasMore()) {
      try {
        for await (const { update } of attempts.run((call) => stub.streamUpdates(outbox.requests(), call))) {
          outbox.acknowledge();
          attempts.allow(retries.count);
          yield update!;
        }
        if (outbox.pending.length > 0) throw cutShort("last acknowledgement");
      } catch (thrown) {
        // With nothing pending, nothing was lost, and the next batch starts a new call.
        if (outbox.pending.length > 0) await attempts.pauseAfter(thrown);
      }
    }
  }
  signal?.addEventListener("abort", outbox.end);
  void outbox.fill(graph, batches);
  try {
    for await (const response of acknowledgements()) onAcknowledged?.(response);
  } finally {
    signal?.removeEventListener("abort", outbox.end);
    outbox.end();
  }
  signal?.throwIfAborted();
  if (outbox.sourceErrors.length > 0) throw outbox.sourceErrors[0];
}
