// The vertices that were selected, and the query for more like them.
import { commonestFirst, labelOf, session } from "../graphs/session.js";
import { call } from "../lib/api.js";
import { button, chip, notice } from "../lib/controls.js";
import { Task } from "../lib/task.js";
import { html, nothing } from "../lib/view.js";
import { letter, newRole, placeOf } from "../query/pattern.js";
import { query, startWith } from "../query/query.js";

const MOST_WISHES = 4;

/** @type {Map<string, Vertex>} */
export const examples = new Map();

/** @type {Task<void>} */
const copying = new Task();

/** @param {Vertex} vertex */
export function toggleExample(vertex) {
  copying.reset();
  if (!examples.delete(vertex.id)) examples.set(vertex.id, vertex);
}

export function examplesTray() {
  if (!examples.size) return nothing;
  return html`
    <section class="tray" aria-label="Selected vertices">
      <div class="row">
        <div class="chips grow">
          <b>Selected</b>
          ${[...examples.values()].map((vertex) => chip(labelOf(vertex.id, vertex), () => toggleExample(vertex)))}
        </div>
        ${button(examples.size > 1 ? "More like these" : "More like this", () => copying.run(findMore), { kind: "primary" })}
      </div>
      ${copying.failure ? notice("error", copying.failure.message) : nothing}
    </section>
  `;
}

/**
 * Few vertices carry all of another's keywords. So each role needs only its example's commonest, and wishes for the
 * next few. The examples would be the best match, and are excluded.
 * @param {AbortSignal} signal
 */
async function findMore(signal) {
  const vertexIds = [...examples.keys()];
  const { pattern } = await call("ConvertPattern", { graph: session.graph, query: { example: { vertexIds } } }, signal);
  if (!pattern) return;
  const renamed = (/** @type {string} */ id) => letter(placeOf(pattern, id));
  startWith({
    vertices: pattern.vertices.map(({ id, keywords }) => {
      const ranked = commonestFirst(keywords);
      return {
        ...newRole(renamed(id), ranked.slice(0, 1)),
        wishes: ranked.slice(1, 1 + MOST_WISHES).map((keyword) => ({ keyword })),
      };
    }),
    edges: pattern.edges.map((edge) => ({ ...edge, source: renamed(edge.source), target: renamed(edge.target) })),
  });
  query.exclude = vertexIds;
  query.options.variety = vertexIds.length > 1 ? "distinct" : "";
  examples.clear();
}
