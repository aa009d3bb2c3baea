import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fromJson, toJson, type DescMessage, type JsonObject, type MessageShape } from "@bufbuild/protobuf";
import { Client, Code, ErrorReason, Pattern, S3gndError, Source, type Match, type Shape } from "s3gnd";
import { GraphInfoSchema } from "s3gnd/v1/graph_pb";
import * as graphs from "s3gnd/v1/graph_service_pb";
import * as indexes from "s3gnd/v1/index_service_pb";
import { QuerySchema, type Query } from "s3gnd/v1/query_pb";
import { SearchSummarySchema } from "s3gnd/v1/search_service_pb";

interface Outcome {
  result?: unknown;
  matches?: Match[];
  progress?: boolean;
  listed?: boolean;
}

interface Step {
  op: string;
  graph: string;
  token?: string;
  repeat?: number;
  records?: JsonObject;
  files?: { path: string }[];
  clique?: number;
  thenFail?: boolean;
  options?: JsonObject;
  readOptions?: JsonObject;
  query?: JsonObject;
  take?: number;
  timeoutMillis?: number;
  deadlineMillis?: number;
  expect?: Outcome & { streamed?: number; code?: string; reason?: string; message?: string; sourceError?: boolean };
}

const folder = new URL("../../scenarios/", import.meta.url);
const { writeToken, scenarios } = JSON.parse(readFileSync(new URL("scenarios.json", folder), "utf8")) as {
  writeToken: string;
  scenarios: { name: string; steps: Step[] }[];
};
const address = process.env.S3GND_TEST_SERVER;
const skip = !address && "needs the server that scripts/test-clients starts";
const pem = (name: string) => readFileSync(`${process.env.S3GND_TEST_CERTS}/${name}`);
const sourceError = new Error("the source failed");

const json = <D extends DescMessage>(schema: D, message: MessageShape<D>) =>
  toJson(schema, message, { alwaysEmitImplicit: true });

function sourceOf(step: Step): Source {
  const [first, second] = (step.files ?? []).map(({ path }) => new URL(path, folder));
  if (first) return second ? Source.tables(first, second) : Source.file(first);
  const records = fromJson(graphs.RecordBatchSchema, step.records ?? {});
  function* edges() {
    yield* records.edges;
    for (let a = 0; a < (step.clique ?? 0); a++) for (let b = 0; b < a; b++) yield { source: `${a}`, target: `${b}` };
    if (step.thenFail) throw sourceError;
  }
  return Source.records({ vertices: records.vertices, edges: edges() });
}

function shapeOf({ shape }: Query): Shape {
  if (shape.case === "text") return shape.value;
  assert.equal(shape.case, "pattern");
  const pattern = new Pattern();
  for (const { id, keywords, pin } of shape.value.vertices) pattern.vertex(id, keywords, { pin });
  for (const { source, target, weight, required } of shape.value.edges) {
    pattern.edge(source, target, weight, { required });
  }
  return pattern;
}

async function search(client: Client, step: Step): Promise<Outcome> {
  const query = fromJson(QuerySchema, step.query ?? {});
  const { aggregate, threshold, distinct, exclude, mode } = query;
  const options = {
    aggregate,
    threshold,
    distinct,
    exclude,
    timeoutMs: step.timeoutMillis,
    deadlineMs: step.deadlineMillis,
  };
  if (mode.case === "count") {
    return { result: json(SearchSummarySchema, await client.count(step.graph, shapeOf(query), options)) };
  }
  const found = client.search(step.graph, shapeOf(query), {
    ...options,
    ...(mode.case && { [mode.case]: mode.value }),
  });
  const matches = [];
  for await (const match of found) if (matches.push(match) === step.take) return { matches };
  return { matches, result: json(SearchSummarySchema, found.summary) };
}

async function run(client: Client, step: Step): Promise<Outcome> {
  let progress = false;
  const onProgress = () => (progress = true);
  switch (step.op) {
    case "load": {
      const options = fromJson(graphs.LoadOptionsSchema, step.options ?? {});
      const readOptions = fromJson(graphs.ReadOptionsSchema, step.readOptions ?? {});
      const response = await client.load(step.graph, sourceOf(step), { ...options, readOptions });
      return { result: json(graphs.LoadGraphResponseSchema, response) };
    }
    case "train": {
      const options = fromJson(indexes.TrainOptionsSchema, step.options ?? {});
      const report = await client.train(step.graph, { ...options, onProgress });
      return { result: json(indexes.TrainReportSchema, report), progress };
    }
    case "index":
      return { result: json(indexes.IndexReportSchema, await client.index(step.graph, { onProgress })), progress };
    case "search":
      return search(client, step);
    case "info":
      return { result: json(GraphInfoSchema, await client.info(step.graph)) };
    case "list":
      return { listed: (await client.list()).some(({ name }) => name === step.graph) };
    default:
      assert.equal(step.op, "drop");
      await client.drop(step.graph);
      return {};
  }
}

function assertHolds(got: unknown, want: unknown) {
  if (typeof want !== "object" || want === null) return assert.equal(got, want);
  for (const [name, value] of Object.entries(want)) assertHolds((got as Record<string, unknown>)[name], value);
}

async function check(client: Client, step: Step) {
  const { code, reason, message = "", sourceError: fails, streamed, matches, ...rest } = step.expect ?? {};
  if (fails) return assert.rejects(run(client, step), (error) => error === sourceError);
  if (code) {
    return assert.rejects(run(client, step), (error) => {
      assert.ok(error instanceof S3gndError, String(error));
      assert.equal(Code[error.code].toUpperCase(), code.replaceAll("_", ""), error.message);
      if (reason) assert.equal(`ERROR_REASON_${ErrorReason[error.reason]}`, reason);
      return error.message.includes(message);
    });
  }
  const outcome = await run(client, step);
  assertHolds(outcome, rest);
  if (streamed !== undefined) {
    assert.equal(outcome.matches?.length, streamed);
    assert.equal(new Set(outcome.matches.map(({ mapping }) => Object.values(mapping).join())).size, streamed);
  }
  if (matches) {
    const lines = (list: Match[] = []) => {
      const texts = list.map(({ score, mapping }) => `${score.toFixed(6)} ${JSON.stringify(mapping)}`);
      return step.query?.topK ? texts : texts.sort();
    };
    assert.deepEqual(lines(outcome.matches), lines(matches));
  }
}

for (const { name, steps } of scenarios) {
  test(name, { skip }, async (t) => {
    for (const step of steps) {
      const tls = { ca: pem("server.pem"), cert: pem("client.pem"), key: pem("client.key") };
      const client = new Client(address, { token: step.token ?? writeToken, tls });
      // Closed only after the scenario, so that a call that was not cancelled goes on holding the server.
      t.after(() => client.close());
      for (let i = 0; i < (step.repeat ?? 1); i++) await check(client, step);
    }
  });
}

test("a server that is not trusted is refused", { skip }, async () => {
  const tls = { cert: pem("client.pem"), key: pem("client.key") };
  await assert.rejects(new Client(address, { token: writeToken, tls, retries: 0 }).list(), {
    code: Code.Unavailable,
    message: /certificate/,
  });
});
