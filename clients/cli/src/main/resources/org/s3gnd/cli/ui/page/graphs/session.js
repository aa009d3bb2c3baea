// What the workbench is connected to, and the graph in hand.
import { call } from "../lib/api.js";
import { Task } from "../lib/task.js";

export const session = {
  /** @type {"Search" | "Profile" | "Load"} */
  page: "Search",
  graph: "",
  /** Grows whenever the server's graphs are known to have changed. What was read from them follows it. */
  revision: 0,
  /** Called when another graph is opened. */
  onLeaving: () => {},
};

/** @param {string} graph */
export function openGraph(graph) {
  session.onLeaving();
  session.graph = graph;
}

/** @type {Task<Session & {graphs: GraphInfo[]}>} */
export const connection = new Task();
/** @type {Task<GraphInfo | undefined>} */
export const description = new Task();

export function followSession() {
  const { graph, revision } = session;
  connection.follow(revision, async (signal) => {
    const [about, { graphs }] = await Promise.all([call("Session", {}, signal), call("ListGraphs", {}, signal)]);
    session.graph ||= graphs[0]?.name ?? "";
    if (!session.graph) session.page = "Load";
    return { ...about, graphs };
  });
  description.follow([graph, revision], async (signal) =>
    graph ? (await call("GetGraph", { graph }, signal)).graph : undefined,
  );
}

export const readOnly = () => connection.value?.readOnly ?? true;

/** The graph in hand, with its profile, once that has come. */
export const graphInfo = () => (description.value?.name === session.graph ? description.value : undefined);

export const properties = () => graphInfo()?.profile?.properties ?? [];

/** The property that gives the vertices their names, if one seems to. */
export const nameProperty = () =>
  properties().find(
    ({ name, textCount }) => Number(textCount) && /^((full|display).?)?name$|^(label|title)$/i.test(name),
  )?.name;

/** @param {Vertex | undefined} vertex @param {string | undefined} name */
export const propertyOf = (vertex, name) =>
  vertex && name !== undefined && Object.hasOwn(vertex.properties, name) ? vertex.properties[name] : undefined;

/** What to call a vertex. @param {string} id @param {Vertex | undefined} vertex */
export const labelOf = (id, vertex) => String(propertyOf(vertex, nameProperty()) ?? id);

/** Asks for what `labelOf` needs, and for these properties. @param {string[]} [more] */
export function vertexFields(more = []) {
  const name = nameProperty();
  return { properties: [...new Set(name === undefined ? more : [name, ...more])] };
}

/** Keywords, the commonest first as far as the profile tells. @param {string[]} keywords */
export function commonestFirst(keywords) {
  const top = graphInfo()?.profile?.topKeywords ?? [];
  const count = (/** @type {string} */ word) => Number(top.find((t) => t.keyword === word)?.vertexCount ?? 0);
  return keywords.toSorted((a, b) => count(b) - count(a));
}
