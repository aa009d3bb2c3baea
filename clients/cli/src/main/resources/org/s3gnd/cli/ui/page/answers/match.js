// One match, laid over the pattern.
import { pager } from "../lib/controls.js";
import { box, Drawing } from "../lib/drawing.js";
import { brief, clipped, whole } from "../lib/format.js";
import { roleColour } from "../lib/theme.js";
import { html, nothing } from "../lib/view.js";
import { arrange, edgeName, placeOf } from "../query/pattern.js";
import { query } from "../query/query.js";
import { foundEnds, foundText, stateOf } from "./fit.js";
import { labelIn, reading, rowsOf, search } from "./search.js";
import { inspect, vertexButton } from "./vertex.js";

/** @import { Answers } from "./search.js" */

/** Vertices' names are longer than roles', and there is more room. */
const SPREAD = 1.3;

export const matchDrawing = new Drawing("The match, over the pattern", { closest: 1.25, padding: 28 });

matchDrawing.onTap("node", (role) => {
  const id = search.value && rowsOf(search.value)[reading.row]?.match.vertexIds[Number(role)];
  if (id) inspect(id);
});

/** @param {Answers} answers */
export function matchView(answers) {
  const rows = rowsOf(answers);
  const [row, above] = [rows[reading.row], rows[reading.row - 1]];
  if (!row) return nothing;
  const { match, rank } = row;
  const { pattern } = answers;
  const differs = (/** @type {number} */ role) =>
    Boolean(above) && above?.match.vertexIds[role] !== match.vertexIds[role];
  const role = (/** @type {Role} */ { id }, /** @type {number} */ place) => html`
    <li class="row">
      <span class="swatch ${roleColour(place)}"></span>
      <span class="muted clip">${id}</span>
      ${vertexButton(match.vertexIds[place] ?? "", match.vertices[place])}
      ${
        above && differs(place)
          ? html`
              <span class="badge accent"><span class="clip">was ${labelIn(above.match, place)}</span></span>
            `
          : nothing
      }
    </li>
  `;
  const edge = (/** @type {EdgeExplanation} */ it, /** @type {number} */ place) => html`
    <li class="row">
      <span class="stroke ${stateOf(it)}"></span>
      <span class="clip">${edgeName(pattern.edges[place] ?? it)}</span>
      <span class="badge ${stateOf(it)}">${verdict(it)}</span>
    </li>
  `;
  const change = above && match.score - above.match.score;
  return html`
    <div class="row">
      <h3>Match ${whole(rank)}</h3>
      <p class="muted grow">
        Score
        ${brief(match.score)}${match.strength === undefined ? "" : `, strength ${brief(match.strength)}`}${
          above
            ? ` · ${change ? `${brief(Math.abs(change))} ${change > 0 ? "worse than" : "better than"}` : "the same score as"} match ${whole(above.rank)}`
            : ""
        }
      </p>
      ${pager("match", `${whole(reading.row + 1)} of ${whole(rows.length)}`, Boolean(above) && (() => reading.row--), reading.row + 1 < rows.length && (() => reading.row++))}
    </div>
    <div class="stage">${matchDrawing.show(shapes(pattern, match, differs))} ${legend(Boolean(above))}</div>
    <div class="account">
      <section aria-label="Who fills each role">
        <h2>Who fills each role</h2>
        <ul>
          ${pattern.vertices.map(role)}
        </ul>
      </section>
      <section aria-label="How it fits">
        <h2>How it fits</h2>
        <ul>
          ${match.explanation?.edges.map(edge)}
          ${match.explanation?.unmetWishes.map(
            (wish) => html`
              <li class="row">
                <span class="clip">${wish.patternVertexId} lacks ${wish.keyword}</span>
                <span class="badge weak">costs ${brief(wish.weight)}</span>
              </li>
            `,
          )}
        </ul>
      </section>
    </div>
  `;
}

/** @param {EdgeExplanation} edge */
function verdict(edge) {
  return {
    forbidden: "absent, as asked",
    missing: `missing: ${brief(edge.wanted)} wanted`,
    weak: `weak: ${foundText(edge)}`,
    holds: `${foundText(edge)}, with ${brief(edge.wanted)} wanted`,
  }[stateOf(edge)];
}

/** @param {boolean} compared */
const legend = (compared) => html`
  <p class="legend">
    <span>
      <span class="stroke"></span>
      strong enough
    </span>
    <span>
      <span class="stroke weak"></span>
      weak
    </span>
    <span>
      <span class="stroke missing"></span>
      missing
    </span>
    <span>
      <span class="stroke extra"></span>
      not asked for
    </span>
    ${
      compared
        ? html`
            <span>
              <span class="halo"></span>
              differs from the match above
            </span>
          `
        : nothing
    }
  </p>
`;

/** @param {Pattern} pattern @param {Match} match @param {(role: number) => boolean} differs */
function shapes(pattern, match, differs) {
  const places = query.places.length === pattern.vertices.length ? query.places : arrange(pattern);
  const roles = pattern.vertices.map(({ id }, place) => {
    const { x = 0, y = 0 } = places[place] ?? {};
    const lines = [clipped(id, 22), clipped(labelIn(match, place), 22)];
    return box(
      String(place),
      lines,
      roleColour(place),
      { x: x * SPREAD, y: y * SPREAD },
      differs(place) ? "marked" : "",
    );
  });
  /** @param {{source: string, target: string, directed: boolean}} ends @param {string} label @param {string} look */
  const line = ({ source, target, directed }, label, look) => ({
    data: {
      source: String(placeOf(pattern, source)),
      target: String(placeOf(pattern, target)),
      label: clipped(label, 28),
    },
    classes: directed ? `${look} directed` : look,
  });
  const { edges = [], extraEdges = [] } = match.explanation ?? {};
  return [
    ...roles,
    ...edges.map((edge, place) =>
      line(
        edge.found === undefined ? (pattern.edges[place] ?? foundEnds(edge)) : foundEnds(edge),
        foundText(edge),
        stateOf(edge),
      ),
    ),
    ...extraEdges.map((edge) => line(edge, [edge.type, brief(edge.weight)].filter(Boolean).join(" · "), "extra")),
  ];
}
