import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer as createTcpServer, type AddressInfo, type Socket } from "node:net";
import { Readable } from "node:stream";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Code, ConnectError } from "@connectrpc/connect";
import { Client, ErrorReason, Pattern, Source } from "s3gnd";
import { ErrorReasonSchema } from "s3gnd/v1/errors_pb";
import { batch, failure, scripted, type Call } from "./scripted.js";

const closed = ({ stream }: Call) => stream.closed || new Promise((resolve) => stream.resume().on("close", resolve));

test("every reason is typed, and an unknown one leaves the code", async (t) => {
  const { values } = ErrorReasonSchema;
  const { client } = await scripted(t, (call) => call.end(failure(Code.Aborted, values[call.number]?.name ?? "NEW")));
  for (const reason of [...values.slice(1).map(({ number }) => number), ErrorReason.UNSPECIFIED]) {
    await assert.rejects(client.drop("g"), { name: "S3gndError", code: Code.Aborted, reason, message: "scripted" });
  }
});

test("only reads and updates are retried, and only so often", async (t) => {
  const busy = failure(Code.ResourceExhausted, "ERROR_REASON_SERVER_BUSY");
  const { client, calls } = await scripted(t, (call) => call.end(busy));
  for (const [attempts, call] of [
    [3, () => client.info("g")],
    [3, () => client.list()],
    [3, () => client.count("g", "(a)")],
    [3, () => client.update("g", [])],
    [1, () => client.drop("g")],
    [1, () => client.train("g")],
    [1, () => client.index("g")],
    [1, () => client.load("g", Source.records({}))],
  ] as const) {
    await assert.rejects(call, { reason: ErrorReason.SERVER_BUSY });
    assert.equal(calls.splice(0).length, attempts);
  }
});

test("a search is retried before its first match and never after", async (t) => {
  const gone = new ConnectError("gone", Code.Unavailable);
  const { client, calls } = await scripted(t, (call) => (call.number > 1 ? call.send(batch) : call).end(gone));
  const seen: unknown[] = [];
  await assert.rejects(async () => {
    for await (const { mapping } of client.search("g", "(a)")) seen.push(Object.entries(mapping));
  }, /gone/);
  assert.deepEqual([seen, calls.length], [[[["__proto__", "x"]]], 2]);
});

for (const how of ["destroy", "resetAndDestroy"] as const) {
  test(`a connection lost by ${how} is unavailable, and a read is tried again`, async (t) => {
    const { client, calls, sockets } = await scripted(t, () => setTimeout(() => sockets.pop()?.[how](), 20));
    await assert.rejects(client.search("g", "(a)").toArray(), { code: Code.Unavailable });
    assert.equal(calls.length, 3);
  });
}

test("closing the client cancels a read, which is not tried again", async (t) => {
  const { client, calls } = await scripted(t, () => client.close());
  await assert.rejects(client.list(), { code: Code.Canceled });
  assert.equal(calls.length, 1);
});

test("a stream without its end is an error", async (t) => {
  const { client } = await scripted(t, (call) => call.end());
  await assert.rejects(client.search("g", "(a)").toArray(), /without its summary/);
  await assert.rejects(client.train("g"), /without its report/);
});

test("a count of 64 bits stays exact, and the token is sent", async (t) => {
  const count = 2n ** 64n - 1n;
  const { client, calls } = await scripted(t, (call) => call.send({ case: "summary", value: { count } }).end());
  assert.equal((await client.count("g", { example: ["x"] })).count, count);
  assert.equal(calls[0]?.headers.authorization, "Bearer secret");
});

test("leaving the loop cancels the call, and the search cannot be read again", { timeout: 20_000 }, async (t) => {
  const { client, calls } = await scripted(t, (call) => call.send(batch));
  const search = client.search("g", "(a)");
  for await (const match of search) if (match) break;
  await closed(calls[0]!);
  assert.throws(() => search.summary, /only once all/);
  await assert.rejects(search.toArray(), /has been read/);
});

test("an abort cancels the call and throws its own reason", { timeout: 20_000 }, async (t) => {
  const controller = new AbortController();
  const { client, calls } = await scripted(t, () => controller.abort(new RangeError("enough")));
  await assert.rejects(client.search("g", "(a)", { signal: controller.signal }).toArray(), RangeError);
  await closed(calls[0]!);
});

test("a source that is not read to its end is closed", { timeout: 20_000 }, async (t) => {
  const { client } = await scripted(t, (call) => call.end(failure(Code.InvalidArgument, "")));
  await new Promise<void>((resolve, reject) => {
    function* content() {
      try {
        for (let i = 0; i < 1000; i++) yield new Uint8Array(100_000);
        reject(new Error("read to its end"));
      } finally {
        resolve();
      }
    }
    assert.rejects(client.load("g", Source.bytes("f", content())), { code: Code.InvalidArgument }).catch(reject);
  });
});

test("a record whose id is not text is named", async (t) => {
  const { client } = await scripted(t, () => {});
  const edges = [{ source: "a", target: "b" }, { source: "a" } as never];
  await assert.rejects(client.load("g", Source.records({ edges })), /edge record 2/);
});

test("a blank weight does not pass for 0", async (t) => {
  const { client } = await scripted(t, () => {});
  const edges = [{ source: "a", target: "b", weight: "" as never }];
  await assert.rejects(client.load("g", Source.records({ edges })), /edge record 1: the weight is blank/);
});

test("records that one load has used up are refused, and an array is not", { timeout: 20_000 }, async (t) => {
  // An empty frame is a LoadGraphResponse.
  const { client } = await scripted(t, (call) =>
    call.stream.resume().on("end", () => call.stream.closed || call.send({ case: undefined }).end()),
  );
  const edges = [{ source: "a", target: "b" }];
  for (const once of [edges.values(), Readable.from(edges)]) {
    const source = Source.records({ vertices: [{ id: "a" }], edges: once });
    await client.load("g", source);
    await assert.rejects(client.load("g", source), /used up .* edge records/);
  }
  const source = Source.records({ edges });
  for (let i = 0; i < 2; i++) await client.load("g", source);
});

test("the mistakes that only plain JavaScript allows are named", async (t) => {
  const { client } = await scripted(t, () => {});
  assert.throws(() => new Pattern().vertex("dev", "java", "sql" as never), /keywords of dev as one array/);
  assert.throws(() => client.search("g", ["ana", "ben"] as never), /example: ids/);
  await assert.rejects(client.load("g", "ties.csv" as never), /Source.records/);
  await assert.rejects(client.load("g", Source.bytes("ties.csv", "a,b" as never)), /ties.csv as bytes/);
});

for (const how of ["its source throws", "it is aborted", "its deadline passes"]) {
  test(`a load is reset without being ended when ${how}`, { timeout: 20_000 }, async (t) => {
    const [DATA, RST_STREAM, END_STREAM, PREFACE_BYTES] = [0, 3, 1, 24];
    const wire = createTcpServer();
    await once(wire.listen(0, "127.0.0.1"), "listening");
    const client = new Client(`127.0.0.1:${(wire.address() as AddressInfo).port}`);
    t.after(() => wire.close() && client.close());
    const controller = new AbortController();
    async function* content() {
      yield new Uint8Array(10);
      await sleep(50);
      if (how === "its source throws") throw new Error("broken");
      if (how === "it is aborted") controller.abort();
      await new Promise(() => {});
    }
    const options = { signal: controller.signal, deadlineMs: how === "its deadline passes" ? 500 : undefined };
    const refused = assert.rejects(client.load("g", Source.bytes("f", content()), options));
    const [socket] = (await once(wire, "connection")) as [Socket];
    let [bytes, at] = [Buffer.alloc(0), PREFACE_BYTES];
    for await (const block of socket) {
      bytes = Buffer.concat([bytes, block as Buffer]);
      for (; at + 9 <= bytes.length; at += 9 + bytes.readUIntBE(at, 3)) {
        assert.ok(bytes[at + 3] !== DATA || !(bytes[at + 4]! & END_STREAM), "the request was ended");
        if (bytes[at + 3] === RST_STREAM) return refused;
      }
    }
    assert.fail("the request was never reset");
  });
}
