import { constants, type ClientHttp2Stream, type SecureClientSessionOptions } from "node:http2";
import { Code, ConnectError } from "@connectrpc/connect";
import { Http2SessionManager } from "@connectrpc/connect-node";

/** A call to a frozen server fails once it has been silent for this long and then missed a ping. */
const PING = { pingIntervalMs: 15_000, pingTimeoutMs: 15_000 };
const CONNECT_TIMEOUT_MS = 20_000;

/** An HTTP/2 connection whose calls end as gRPC's do, where Connect's would not. */
export class Session extends Http2SessionManager {
  constructor(url: string, options?: SecureClientSessionOptions) {
    super(url, PING, options);
  }

  override async request(...args: Parameters<Http2SessionManager["request"]>): Promise<ClientHttp2Stream> {
    const timer = setTimeout(() => {
      if (this.state() === "connecting") this.abort(new ConnectError("connecting timed out", Code.Unavailable));
    }, CONNECT_TIMEOUT_MS).unref();
    const stream = await super
      .request(...args)
      .catch(failAsUnavailable)
      .finally(() => clearTimeout(timer));
    resetWithoutEnding(stream);
    reportLossAsUnavailable(stream);
    return stream;
  }
}

/** Connect calls a failed TLS handshake Internal, which would blame the server. */
function failAsUnavailable(thrown: unknown): never {
  const error = ConnectError.from(thrown);
  throw error.code === Code.Internal
    ? new ConnectError(error.rawMessage, Code.Unavailable, {}, [], error.cause)
    : thrown;
}

/**
 * Connect cancels with `stream.close(code)`, for which Node sends END_STREAM and only then RST_STREAM. In between, the
 * server has what looks like a whole load, and could store a part of a graph in place of the earlier one.
 */
function resetWithoutEnding(stream: ClientHttp2Stream): void {
  const close = stream.close.bind(stream);
  stream.close = (code, callback) => {
    if (!code || stream.writableEnded) return close(code, callback);
    if (callback) stream.once("close", callback);
    stream.destroy(new Error("the request was given up"));
  };
}

/**
 * Connect calls a lost connection Canceled or Aborted, which nobody tries again. It keeps the first error that it hears
 * of, and these listeners come before its own.
 */
function reportLossAsUnavailable(stream: ClientHttp2Stream): void {
  const connection = stream.session;
  const report = (cause?: unknown) => {
    if (!connection?.destroyed) return;
    stream.emit("error", new ConnectError("the connection to the server was lost", Code.Unavailable, {}, [], cause));
  };
  // A ConnectError is the client's own close.
  stream.once("error", (error) => error instanceof ConnectError || report(error));
  stream.once("close", () => stream.rstCode === constants.NGHTTP2_CANCEL && report());
}
