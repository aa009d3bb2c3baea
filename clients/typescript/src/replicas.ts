import dns from "node:dns/promises";
import type { ClientHttp2Stream, SecureClientSessionOptions } from "node:http2";
import type { LookupFunction } from "node:net";
import { Code, ConnectError } from "@connectrpc/connect";
import { Session } from "./session.js";

/** How long the addresses of a name are used before it is resolved again. */
const RESOLVE_MS = 30_000;
/** How long an address that could not be reached is tried only after the others. */
const AVOID_MS = 5000;

interface Replica {
  session: Session;
  avoidUntil: number;
}

/** Spreads calls in turn over all the addresses that a name resolves to, with one connection to each. */
export class Replicas {
  readonly authority: string;
  readonly #options: SecureClientSessionOptions | undefined;
  /** Those whose address is gone are kept while they finish their calls. */
  readonly #replicas = new Map<string, Replica>();
  #current: Promise<Replica[]> | undefined;
  #resolvedAt = 0;
  #turn = 0;

  constructor(baseUrl: string, options?: SecureClientSessionOptions) {
    this.authority = new URL(baseUrl).origin;
    this.#options = options;
  }

  async request(...args: Parameters<Session["request"]>): Promise<ClientHttp2Stream> {
    if (!this.#current || performance.now() - this.#resolvedAt > RESOLVE_MS) {
      this.#resolvedAt = performance.now();
      this.#current = this.#resolve();
    }
    const all = await this.#current;
    const avoided = all.filter(({ avoidUntil }) => avoidUntil > performance.now());
    const usable = all.filter((replica) => !avoided.includes(replica));
    const first = this.#turn++ % (usable.length || 1);
    let failure;
    for (const replica of [...usable.slice(first), ...usable.slice(0, first), ...avoided]) {
      try {
        return await replica.session.request(...args);
      } catch (thrown) {
        // Nothing was sent, so even a call that writes may go to the next.
        if (ConnectError.from(thrown).code !== Code.Unavailable) throw thrown;
        replica.avoidUntil = performance.now() + AVOID_MS;
        this.#current = all.every(({ avoidUntil }) => avoidUntil > performance.now()) ? undefined : this.#current;
        failure ??= thrown;
      }
    }
    throw failure;
  }

  notifyResponseByteRead(stream: ClientHttp2Stream): void {
    for (const { session } of this.#replicas.values()) session.notifyResponseByteRead(stream);
  }

  abort(): void {
    for (const { session } of this.#replicas.values()) session.abort();
  }

  async #resolve(): Promise<Replica[]> {
    // A caller who says how to connect, as through a tunnel, may use a name that does not resolve here.
    if (this.#options?.lookup ?? this.#options?.createConnection) return [this.#replica("")];
    const host = new URL(this.authority).hostname.replace(/^\[|\]$/g, "");
    const addresses = await dns.lookup(host, { all: true }).catch((cause: Error) => {
      this.#current = undefined;
      throw new ConnectError(cause.message, Code.Unavailable, {}, [], cause);
    });
    for (const [address, { session }] of this.#replicas) {
      const unused = session.state() === "closed" || session.state() === "error";
      if (unused && !addresses.some((found) => found.address === address)) this.#replicas.delete(address);
    }
    return addresses.map(({ address, family }) =>
      // The name stays in the URL, for the certificate's sake.
      this.#replica(address, (_, { all }, done) => done(null, all ? [{ address, family }] : address, family)),
    );
  }

  #replica(address: string, lookup?: LookupFunction): Replica {
    const options = lookup ? { ...this.#options, lookup } : this.#options;
    const replica = this.#replicas.get(address) ?? { session: new Session(this.authority, options), avoidUntil: 0 };
    this.#replicas.set(address, replica);
    return replica;
  }
}
