import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fromJson, toJson, type DescMessage, type JsonObject, type MessageShape } from "@bufbuild/protobuf";
import { AnswerChange, Client, Code, ErrorReason, Pattern, S3gndError, Source } from "s3gnd";
import type { Batch, Condition, Match, Shape, UpdateResponse, Vertex, VertexDetails } from "s3gnd";
import { CompleteRequestSchema, ListEdgesRequestSchema } from "s3gnd/v1/browse_service_pb";
import { GraphInfoSchema, VertexFieldsSchema, type VertexFields } from "s3gnd/v1/graph_pb";
import * as graphs from "s3gnd/v1/graph_service_pb";
import * as indexes from "s3gnd/v1/index_service_pb";
import { QuerySchema, type Query } from "s3gnd/v1/query_pb";
import { ConvertPatternResponseSchema, SearchSummarySchema } from "s3gnd/v1/search_service_pb";
import { WatchRequestSchema } from "s3gnd/v1/watch_service_pb";

interface Outcome {
  result?: unknown;
  matches?: Match[];
  progress?: boolean;
  listed?: boolean;
  lines?: string[];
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
  vertexFields?: JsonObject;
  ids?: string[];
  batches?: Batch[];
  dryRun?: boolean;
  stream?: boolean;
  resume?: boolean;
  progressMillis?: number;
  take?: number;
  timeoutMillis?: number;
  deadlineMillis?: number;
  expect?: Outcome & {
    streamed?: number;
    code?: string;
    reason?: string;
    message?: string;
    sourceError?: boolean;
    offset?: number;
    question?: boolean;
  };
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
  return Source.records({ vertices: step.records?.vertices as Vertex[] | undefined, edges: edges() });
}

function shapeOf({ shape }: Query): Shape {
  if (shape.case === "text") return shape.value;
  if (shape.case === "example") return { example: shape.value.vertexIds };
  const pattern = new Pattern();
  const comparisons = ["", "==", "!=", "<", "<=", ">", ">="];
  for (const { id, keywords, pin, anyOf, noneOf, wishes, conditions } of shape.value!.vertices) {
    pattern.vertex(id, keywords, {
      ...{ pin, noneOf },
      anyOf: anyOf.map((group) => group.keywords),
      wishes: Object.fromEntries(wishes.map(({ keyword, weight = 1 }) => [keyword, weight])),
      conditions: conditions.map((c) => [c.property, comparisons[c.comparison], c.value?.kind.value] as Condition),
    });
  }
  for (const edge of shape.value!.edges) pattern.edge(edge.source, edge.target, edge.weight, edge);
  return pattern;
}

const line = (...parts: (string | number | bigint | undefined)[]) => parts.join(" ").trim();

function vertexText({ id, keywords = [], properties = {} }: Partial<VertexDetails>): string {
  const values = Object.entries(properties).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  return `${id}[${keywords.toSorted().join()}]{${values.sort().join().replaceAll('"', "'")}}`;
}

function matchLine({ score, mapping, vertices, strength }: Match): string {
  const roles = Object.keys(mapping).sort();
  return line(score, ...roles.map((role) => vertexText(vertices?.[role] ?? { id: mapping[role] })), strength);
}

const told = (fields?: VertexFields) => ({
  keywords: fields?.keywords,
  properties: fields?.properties.length ? fields.properties : fields?.allProperties,
});

function queryOf(step: Step) {
  const query = fromJson(QuerySchema, step.query ?? {});
  const times = { timeoutMs: step.timeoutMillis, deadlineMs: step.deadlineMillis };
  const options = { ...query, ...times, ...told(fromJson(VertexFieldsSchema, step.vertexFields ?? {})) };
  return { shape: shapeOf(query), mode: query.mode, options };
}

async function search(client: Client, step: Step): Promise<Outcome> {
  const { shape, mode, options } = queryOf(step);
  if (mode.case === "count") {
    let progress = false;
    const following = step.progressMillis && {
      onProgress: () => (progress = true),
      progressIntervalMs: step.progressMillis,
    };
    const summary = await client.count(step.graph, shape, { ...options, ...(following || {}) });
    return { result: json(SearchSummarySchema, summary), progress };
  }
  if (mode.case === "tally") {
    const { counts, vertices, summary } = await client.tally(step.graph, shape, options);
    const lines = [...counts].map(([id, count]) => line(vertexText(vertices.get(id)!), count));
    return { result: json(SearchSummarySchema, summary), lines };
  }
  const found = client.search(step.graph, shape, { ...options, ...(mode.case && { [mode.case]: mode.value }) });
  const matches = [];
  for await (const match of found) if (matches.push(match) === step.take) return { matches };
  return { matches, result: json(SearchSummarySchema, found.summary) };
}

async function watch(client: Client, step: Step): Promise<string[]> {
  const { shape, options } = queryOf(step);
  const request = fromJson(WatchRequestSchema, step.options ?? {});
  const lines = [];
  for (let [applied, version, resumeFrom] = [0, 0n, request.resumeFrom]; ;) {
    for await (const { events, mark } of client.watch(step.graph, shape, {
      ...options,
      changesOnly: request.changesOnly,
      resumeFrom,
    })) {
      lines.push(...events.map((e) => line(applied, AnswerChange[e.change].toLowerCase(), matchLine(e.match))));
      resumeFrom = mark;
      if (mark.version < version) continue;
      const batch = step.batches?.[applied++];
      if (!batch) return lines;
      ({ version } = await client.update(step.graph, batch));
      if (step.resume) break;
    }
  }
}

async function run(client: Client, step: Step): Promise<Outcome> {
  let progress = false;
  const onProgress = () => (progress = true);
  switch (step.op) {
    case "load": {
      const options = fromJson(graphs.LoadOptionsSchema, step.options ?? {});
      const readOptions = fromJson(graphs.ReadOptionsSchema, step.readOptions ?? {});
      const response = await client.load(step.graph, sourceOf(step), { ...options, readOptions, dryRun: step.dryRun });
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
    case "convert": {
      const query = fromJson(QuerySchema, step.query ?? {});
      const response = await client.convertPattern(step.graph, shapeOf(query), { pins: query.pins });
      return { result: json(ConvertPatternResponseSchema, response) };
    }
    case "vertices": {
      const found = await client.vertices(step.graph, step.ids ?? []);
      return { lines: [...found.values()].map((vertex) => line(vertexText(vertex), vertex.edgeCount)) };
    }
    case "edges": {
      const request = fromJson(ListEdgesRequestSchema, step.options ?? {});
      const lines = [];
      for await (const e of client.edges(step.graph, request.vertexId, { ...request, ...told(request.vertexFields) })) {
        lines.push(line(e.source, e.target, e.type, e.weight, e.neighbor && vertexText(e.neighbor)));
      }
      return { lines };
    }
    case "complete": {
      const request = fromJson(CompleteRequestSchema, step.options ?? {});
      return { lines: (await client.complete(step.graph, request.text, request)).map((c) => line(c.text, c.count)) };
    }
    case "update": {
      const done: UpdateResponse[] = [];
      if (step.stream) await client.updateAll(step.graph, step.batches!, { onAcknowledged: (one) => done.push(one) });
      else for (const batch of step.batches!) done.push(await client.update(step.graph, batch));
      return { lines: done.map(({ repeated }, i) => line(i, repeated ? "repeated" : "applied")) };
    }
    case "watch":
      return { lines: await watch(client, step) };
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
  const {
    code,
    reason,
    message = "",
    sourceError: fails,
    offset,
    question,
    streamed,
    matches,
    lines,
    ...rest
  } = step.expect ?? {};
  if (fails) return assert.rejects(run(client, step), (error) => error === sourceError);
  if (code) {
    return assert.rejects(run(client, step), (error) => {
      assert.ok(error instanceof S3gndError, String(error));
      assert.equal(Code[error.code].toUpperCase(), code.replaceAll("_", ""), error.message);
      if (reason) assert.equal(`ERROR_REASON_${ErrorReason[error.reason]}`, reason);
      if (offset) assert.equal(error.offset, offset);
      if (question) assert.ok(error.question!.choices.length > 1);
      return error.message.includes(message);
    });
  }
  const outcome = await run(client, step);
  assertHolds(outcome, rest);
  if (lines) assert.deepEqual((outcome.lines ?? outcome.matches?.map(matchLine))?.sort(), lines.toSorted());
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
