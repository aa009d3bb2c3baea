import assert from "node:assert/strict";
import dns from "node:dns/promises";
import { once } from "node:events";
import { createServer } from "node:http2";
import { createServer as createTcpServer, type AddressInfo, type Socket } from "node:net";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { toJson } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { Client, ErrorReason, StopReason, type Batch } from "s3gnd";
import { StreamUpdatesRequestSchema, StreamUpdatesResponseSchema } from "s3gnd/v1/update_service_pb";
import { WatchRequestSchema, WatchResponseSchema } from "s3gnd/v1/watch_service_pb";
import { Call, failure, scripted } from "./scripted.js";

const gone = new ConnectError("gone", Code.Unavailable);
const patient = { timeout: 30_000 };

test("a watch outlasts its retries and gives each event once", patient, async (t) => {
  const pattern = { vertices: [{ id: "a" }] };
  let resumed;
  const { client } = await scripted(t, (call) =>
    call.read(WatchRequestSchema, (request) => {
      resumed = toJson(WatchRequestSchema, request);
      for (const item of { 1: ["x", 1n, "y"], 5: ["z", "y", 2n] }[call.number] ?? []) {
        const events = [{ match: { vertexIds: [`${item}`] } }];
        call.write(WatchResponseSchema, {
          pattern,
          event:
            typeof item === "bigint"
              ? { case: "mark", value: { version: item } }
              : { case: "batch", value: { patternVertexIds: ["a"], events } },
        });
      }
      if (call.number === 2) call.end(new ConnectError("stopping", Code.Canceled));
      else call.end(call.number < 5 ? gone : failure(Code.OutOfRange, "ERROR_REASON_MARK_EXPIRED"));
    }),
  );
  const seen: unknown[] = [];
  const watch = client.watch("g", { example: ["a"] }, { pins: { a: "x" }, onDisconnect: () => seen.push("lost") });
  const read = async () => {
    for await (const { events } of watch) seen.push(events.map(({ match }) => match.mapping.a));
  };
  await assert.rejects(read, { reason: ErrorReason.MARK_EXPIRED });
  assert.deepEqual(seen, [["x"], "lost", ["z", "y"]]);
  assert.deepEqual(resumed, { graph: "g", query: { pattern, threshold: 0, all: true }, resumeFrom: { version: "1" } });
});

test("closing the client ends a watch that is waiting to resume", patient, async (t) => {
  const { client, calls } = await scripted(t, (call) => call.write(WatchResponseSchema, {}).end(gone));
  const watch = client.watch("g", "(a)", { onDisconnect: () => client.close() });
  await assert.rejects(watch[Symbol.asyncIterator]().next(), { code: Code.Canceled });
  assert.equal(calls.length, 1);
});

test("a stream sends again only what was not acknowledged, and then throws its source's error", patient, async (t) => {
  const applied: string[] = [];
  const { client, calls } = await scripted(t, (call) => {
    let count = 0;
    call.read(StreamUpdatesRequestSchema, ({ update }) => {
      if (!applied.includes(update!.requestId)) applied.push(update!.requestId);
      if (++count === 20) call.end(gone);
      else call.write(StreamUpdatesResponseSchema, { update: { version: BigInt(applied.indexOf(update!.requestId)) } });
    });
    call.stream.on("end", () => call.stream.writableEnded || call.end());
  });
  const versions: number[] = [];
  const batches = [...Array<Batch>(80).fill([]), [{ putEgde: {} } as never]];
  const sending = client.updateAll("g", batches, { onAcknowledged: ({ version }) => versions.push(Number(version)) });
  await assert.rejects(sending, /change 1: .*putEgde/);
  assert.deepEqual([versions, calls.length], [[...Array(80).keys()], 5]);
});

test("a refused batch ends a stream whose source is waiting", patient, async (t) => {
  const { client } = await scripted(t, (call) =>
    call.end(failure(Code.InvalidArgument, "ERROR_REASON_INVALID_CHANGE")),
  );
  async function* batches() {
    yield [];
    await new Promise(() => {});
  }
  await assert.rejects(client.updateAll("g", batches()), { reason: ErrorReason.INVALID_CHANGE });
});

test("a partial result brings a warning", async (t) => {
  const { client } = await scripted(t, (call) =>
    call.send({ case: "summary", value: { stopReason: StopReason.TIMEOUT } }).end(),
  );
  const warn = t.mock.method(process, "emitWarning", () => {});
  await client.search("g", "(a)").toArray();
  await client.count("g", "(a)");
  assert.equal(warn.mock.calls.filter(({ arguments: [text] }) => String(text).includes("partial")).length, 2);
});

test("calls are spread over the replicas that can be reached", { skip: process.platform !== "linux" }, async (t) => {
  const addresses = ["127.0.0.1", "127.0.0.2", "127.0.0.3"];
  const served: string[] = [];
  let port = 0;
  for (const address of addresses.slice(0, 2)) {
    const server = createServer().on("stream", (stream, headers) => {
      new Call(served.push(address), stream, headers).send({ case: undefined }).end();
    });
    await once(server.listen(port, address), "listening");
    ({ port } = server.address() as AddressInfo);
    t.after(() => server.close());
  }
  t.mock.method(dns, "lookup", () => Promise.resolve(addresses.map((address) => ({ address, family: 4 }))));
  const client = new Client(`dns:///localhost:${port}`, { retries: 0 });
  t.after(() => client.close());
  for (let i = 0; i < 8; i++) await client.drop("g");
  for (const address of addresses.slice(0, 2)) assert.ok(served.filter((one) => one === address).length >= 3);
});

test("a call to a frozen server fails", patient, async (t) => {
  const frozen = createTcpServer();
  await once(frozen.listen(0, "127.0.0.1"), "listening");
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const client = new Client(`127.0.0.1:${(frozen.address() as AddressInfo).port}`, { retries: 0 });
  const refused = assert.rejects(client.list(), { code: Code.Unavailable, message: /PING/ });
  const [socket] = (await once(frozen, "connection")) as [Socket];
  t.after(() => frozen.close() && socket.destroy());
  for await (const block of socket.iterator({ destroyOnReturn: false })) if ((block as Buffer).length > 0) break;
  for (let seconds = 0; seconds < 60; seconds += 5) {
    await turn();
    t.mock.timers.tick(5000);
  }
  await refused;
});
