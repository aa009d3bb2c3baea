import { Failure } from "./api.js";
import { redraw } from "./view.js";

/**
 * Work of which only the latest run counts: starting it again cancels the run before. The last value stays until
 * another comes, so that a view does not flicker.
 * @template Value
 */
export class Task {
  /** @type {Value | undefined} */
  value;
  /** @type {Failure | undefined} */
  failure;
  running = false;
  #input = "";
  #controller = new AbortController();

  /**
   * Starts the work unless its input is the same as last time. A view calls this with what it is about to show.
   * @param {unknown} input
   * @param {(signal: AbortSignal) => Promise<Value>} work
   * @param {number} [delay] milliseconds to wait for the input to settle
   */
  follow(input, work, delay = 0) {
    const text = JSON.stringify(input);
    if (text !== this.#input) {
      this.#input = text;
      void this.run(work, delay);
    }
    return this;
  }

  /**
   * @param {(signal: AbortSignal) => Promise<Value>} work
   * @param {number} [delay]
   */
  async run(work, delay = 0) {
    this.stop();
    const { signal } = (this.#controller = new AbortController());
    this.running = true;
    this.failure = undefined;
    try {
      if (delay) await pause(delay, signal);
      const value = await work(signal);
      if (!signal.aborted) this.value = value;
    } catch (thrown) {
      if (!signal.aborted) this.failure = Failure.of(thrown);
    }
    if (!signal.aborted) this.running = false;
    redraw();
  }

  stop() {
    this.#controller.abort();
    this.running = false;
  }

  /** Gives up the present run, and makes the next `follow` start afresh. */
  retry() {
    this.stop();
    this.#input = "";
  }

  reset() {
    this.retry();
    this.value = this.failure = undefined;
  }
}

/**
 * @param {number} millis
 * @param {AbortSignal} signal
 */
export async function pause(millis, signal) {
  await new Promise((resolve) => setTimeout(resolve, millis));
  signal.throwIfAborted();
}
