// First queries for an empty page. Each is copied from around a vertex of the graph, so each has a perfect match.
import { commonestFirst, session } from "../graphs/session.js";
import { call } from "../lib/api.js";
import { failureOf } from "../lib/controls.js";
import { listed } from "../lib/format.js";
import { Task } from "../lib/task.js";
import { roleColour } from "../lib/theme.js";
import { html, svg } from "../lib/view.js";
import { arrange, letter, newEdge, newRole, placeOf } from "./pattern.js";
import { query, startWith } from "./query.js";

/** @typedef {{title: string, pattern: Pattern}} Suggestion */
/** @typedef {{vertex: Vertex, weight: number}} Neighbour */

const NEIGHBOURS_READ = 200;
const TRIANGLE_TRIES = 4;

/** @type {Task<Suggestion[]>} */
const found = new Task();

/** @param {GraphInfo} info */
export function suggestions(info) {
  found.follow([info.name, info.graphId, session.revision], (signal) => suggest(info.name, signal));
  return html`
    <div class="welcome">
      <h1>What are you looking for?</h1>
      <p>
        Draw a small pattern of roles, joined by edges. You get the places in
        <b>${info.name}</b>
        that fit it best, even where an edge is weaker than you asked, or missing.
      </p>
      <h2>Try one that has answers here</h2>
      ${failureOf(found)}
      <div class="suggestions">
        ${
          found.running
            ? html`
                <p class="muted">Looking around the graph…</p>
              `
            : found.value?.map(card)
        }
      </div>
    </div>
  `;
}

/** @param {Suggestion} suggestion */
function card({ title, pattern }) {
  const places = arrange(pattern);
  const at = (/** @type {string} */ id) => `${places[placeOf(pattern, id)]?.x} ${places[placeOf(pattern, id)]?.y}`;
  const start = () => {
    startWith(pattern);
    query.options.variety = pattern.vertices.length > 1 ? "distinct" : "";
  };
  return html`
    <button type="button" class="card suggestion" @click=${start}>
      <svg viewBox="-170 -120 340 210" aria-hidden="true">
        ${pattern.edges.map((edge) => svg`<path d="M${at(edge.source)}L${at(edge.target)}" />`)}
        ${places.map(({ x, y }, place) => svg`<circle class=${roleColour(place)} cx=${x} cy=${y} r="22" />`)}
      </svg>
      <b>${title}</b>
      <span class="muted">
        ${listed(pattern.vertices.map(({ keywords: [word] }) => (word ? `“${word}”` : "any vertex")))}
      </span>
    </button>
  `;
}

/** @param {string} graph @param {AbortSignal} signal @returns {Promise<Suggestion[]>} */
async function suggest(graph, signal) {
  const { completions } = await call("Complete", { graph, kind: "COMPLETION_KIND_ID", limit: 1 }, signal);
  const [hub] = (await call("GetVertices", { graph, ids: completions.map(({ text }) => text) }, signal)).vertices;
  if (!hub) return [];
  const around = await neighbours(graph, hub, signal);
  const [first, second] = around;
  if (!first) return [copy("One vertex", [hub], [])];
  const list = [copy("A close pair", [hub, first.vertex], [[0, 1, first.weight]])];
  if (second) {
    list.push(
      copy(
        "A go-between",
        [first.vertex, hub, second.vertex],
        [
          [0, 1, first.weight],
          [1, 2, second.weight],
        ],
      ),
    );
  }
  for (const one of around.slice(0, TRIANGLE_TRIES)) {
    for (const across of await neighbours(graph, one.vertex, signal)) {
      const other = around.find(({ vertex }) => vertex.id === across.vertex.id);
      if (other) {
        const vertices = [hub, one.vertex, other.vertex];
        return [
          ...list,
          copy("A tight trio", vertices, [
            [0, 1, one.weight],
            [1, 2, across.weight],
            [2, 0, other.weight],
          ]),
        ];
      }
    }
  }
  return list;
}

/** The strongest neighbours, each once. @param {string} graph @param {Vertex} vertex @param {AbortSignal} signal */
async function neighbours(graph, { id }, signal) {
  const request = { graph, vertexId: id, pageSize: NEIGHBOURS_READ, vertexFields: { keywords: true } };
  const { edges, neighbors } = await call("ListEdges", request, signal);
  return neighbors
    .map((vertex, place) => ({ vertex, weight: edges[place]?.weight ?? 1 }))
    .filter(({ vertex }, place) => neighbors.findIndex((other) => other.id === vertex.id) === place);
}

/**
 * A pattern with one common keyword of each vertex, and edges as strong as theirs.
 * @param {string} title
 * @param {Vertex[]} vertices
 * @param {[from: number, to: number, weight: number][]} edges
 */
function copy(title, vertices, edges) {
  /** @type {Role[]} */
  const roles = [];
  for (const vertex of vertices) {
    const keywords = commonestFirst(vertex.keywords);
    const unused = keywords.filter((word) => !roles.some((role) => role.keywords.includes(word)));
    roles.push(newRole(letter(roles.length), [...unused, ...keywords].slice(0, 1)));
  }
  const wanted = (/** @type {number} */ weight) => Math.floor(100 * weight) / 100;
  return {
    title,
    pattern: {
      vertices: roles,
      edges: edges.map(([from, to, weight]) => newEdge(letter(from), letter(to), wanted(weight))),
    },
  };
}
