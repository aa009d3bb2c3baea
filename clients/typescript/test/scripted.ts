import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerHttp2Stream } from "node:http2";
import type { AddressInfo, Socket } from "node:net";
import type { TestContext } from "node:test";
import {
  create,
  fromBinary,
  toBinary,
  type DescMessage,
  type MessageInitShape,
  type MessageShape,
} from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { ConnectError, type Code } from "@connectrpc/connect";
import { encodeEnvelope } from "@connectrpc/connect/protocol";
import { setTrailerStatus } from "@connectrpc/connect/protocol-grpc";
import { Client } from "s3gnd";
import { SearchResponseSchema } from "s3gnd/v1/search_service_pb";

type Event = MessageInitShape<typeof SearchResponseSchema>["event"];
export const batch: Event = {
  case: "batch",
  value: { patternVertexIds: ["__proto__"], matches: [{ vertexIds: ["x"] }] },
};

export function failure(code: Code, reason: string): ConnectError {
  const text = (writer: BinaryWriter, field: number, value: string) =>
    writer.tag(field, WireType.LengthDelimited).string(value);
  const error = new ConnectError("scripted", code);
  error.details.push({
    type: "google.rpc.ErrorInfo",
    value: text(text(new BinaryWriter(), 1, reason), 2, "s3gnd").finish(),
  });
  return error;
}

/** One call as the scripted server sees it, at the level of HTTP/2. */
export class Call {
  constructor(
    readonly number: number,
    readonly stream: ServerHttp2Stream,
    readonly headers: IncomingHttpHeaders,
  ) {
    stream.on("error", () => {});
    stream.respond({ ":status": 200, "content-type": "application/grpc" }, { waitForTrailers: true });
  }

  send(event: Event) {
    return this.write(SearchResponseSchema, { event });
  }

  write<D extends DescMessage>(schema: D, message: MessageInitShape<D>) {
    this.stream.write(encodeEnvelope(0, toBinary(schema, create(schema, message))));
    return this;
  }

  /** Gives each request to `take`, until the call has been ended. */
  read<D extends DescMessage>(schema: D, take: (request: MessageShape<D>) => void) {
    let bytes = Buffer.alloc(0);
    this.stream.on("data", (block: Buffer) => {
      bytes = Buffer.concat([bytes, block]);
      while (!this.stream.writableEnded && bytes.length >= 5 && bytes.length >= 5 + bytes.readUInt32BE(1)) {
        const end = 5 + bytes.readUInt32BE(1);
        take(fromBinary(schema, bytes.subarray(5, end)));
        bytes = bytes.subarray(end);
      }
    });
  }

  end(error?: ConnectError) {
    const trailers = Object.fromEntries(setTrailerStatus(new Headers(), error));
    this.stream.resume().on("wantTrailers", () => this.stream.sendTrailers(trailers));
    this.stream.end();
  }
}

export async function scripted(t: TestContext, script: (call: Call) => unknown) {
  const calls: Call[] = [];
  const sockets: Socket[] = [];
  const server = createServer().on("connection", (socket: Socket) => sockets.push(socket));
  server.on("stream", (stream, headers) => {
    calls.push(new Call(calls.length + 1, stream, headers));
    script(calls.at(-1)!);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = new Client(`127.0.0.1:${(server.address() as AddressInfo).port}`, { token: "secret\n", retries: 2 });
  t.after(() => {
    client.close();
    server.close();
  });
  return { client, calls, sockets };
}
