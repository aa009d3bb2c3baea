import type { ClientHttp2Stream } from "node:http2";
import { Http2SessionManager } from "@connectrpc/connect-node";

/**
 * An HTTP/2 connection that gives up a half-sent request without ending it.
 *
 * Connect cancels with `stream.close(code)`, for which Node sends END_STREAM and only then RST_STREAM. In between, the
 * server has what looks like a whole load, and could store a part of a graph in place of the earlier one.
 */
export class Session extends Http2SessionManager {
  override async request(...args: Parameters<Http2SessionManager["request"]>): Promise<ClientHttp2Stream> {
    const stream = await super.request(...args);
    const close = stream.close.bind(stream);
    stream.close = (code, callback) => {
      if (!code || stream.writableEnded) return close(code, callback);
      if (callback) stream.once("close", callback);
      stream.destroy(new Error("the request was given up"));
    };
    return stream;
  }
}
