// All the matches as one graph, which shows what they share.
import { iconButton } from "../lib/controls.js";
import { Drawing } from "../lib/drawing.js";
import { clipped, counted, whole } from "../lib/format.js";
import { bars } from "../lib/plots.js";
import { colour, roleColour, theme } from "../lib/theme.js";
import { html } from "../lib/view.js";
import { labelOf } from "../graphs/session.js";
import { foundEnds } from "./fit.js";
import { inspect, inspected, vertexButton } from "./vertex.js";

/** @import { Shape } from "../lib/drawing.js" */
/** @import { Answers } from "./search.js" */
/** @typedef {{id: string, vertex?: Vertex, count: number, inRole: number[]}} Member */

const MOST_VERTICES = 60;
const MOST_EDGES = 180;
const LABELS_AT_FULL_SIZE = 45;
const LABEL_PIXELS = 12;
const LISTED = 12;

export const mergedDrawing = new Drawing("All matches, merged into one graph", {
  closest: 1.3,
  padding: 24,
  roams: true,
});

/** @type {{answers?: Answers, theme?: string, members: Member[], drawn: Member[], shapes: Shape[], cut?: boolean}} */
let merged = { members: [], drawn: [], shapes: [] };

mergedDrawing.onTap("node", (place) => inspect(merged.drawn[Number(place)]?.id ?? ""));

// Labels keep their size on the screen, and the closer the view, the more vertices have one.
mergedDrawing.cy.on("zoom resize", () => {
  const { cy } = mergedDrawing;
  const zoom = cy.zoom();
  cy.batch(() =>
    cy.nodes().forEach((node) => {
      node.style({
        "font-size": LABEL_PIXELS / zoom,
        "text-opacity": Number(Number(node.id()) < LABELS_AT_FULL_SIZE * zoom),
      });
    }),
  );
});

/** @param {Answers} answers */
export function mergedView(answers) {
  if (merged.answers !== answers || merged.theme !== theme()) merged = { answers, theme: theme(), ...merge(answers) };
  const { members, drawn, shapes, cut } = merged;
  const height = 60 + 90 * Math.sqrt(drawn.length);
  const canvas = mergedDrawing.show(shapes, {
    name: "cose",
    animate: false,
    randomize: false,
    nodeDimensionsIncludeLabels: true,
    nodeRepulsion: () => 40_000,
    idealEdgeLength: () => 50,
    numIter: 500,
    boundingBox: { x1: 0, y1: 0, w: 1.4 * height, h: height },
  });
  mergedDrawing.cy
    .nodes()
    .forEach((node) => void node.toggleClass("marked", drawn[Number(node.id())]?.id === inspected()));
  const total = counted(members.length, "vertex", "vertices");
  return html`
    <div class="row">
      <p class="muted grow">
        ${members.length > drawn.length ? `The matches that overlap most: ${drawn.length} of ${total}` : total}${cut ? `, with the ${whole(MOST_EDGES)} most used edges` : ""}.
        A larger one is in more matches.
      </p>
      ${iconButton("fit", "Fit the drawing", () => mergedDrawing.fit())}
    </div>
    <div class="merged">
      <div class="stage">
        ${canvas}
        <p class="legend">
          ${answers.pattern.vertices.map(
            ({ id }, role) => html`
              <span>
                <span class="swatch ${roleColour(role)}"></span>
                ${clipped(id, 20)}
              </span>
            `,
          )}
        </p>
      </div>
      <section>
        <h2>In most matches</h2>
        ${bars(
          "In most matches",
          members
            .slice(0, LISTED)
            .map((it) => ({ name: vertexButton(it.id, it.vertex), count: it.count, colour: roleColour(mainRole(it)) })),
        )}
      </section>
    </div>
  `;
}

/** @param {Member} member */
const mainRole = ({ inRole }) => inRole.indexOf(Math.max(...inRole));

/** @param {Answers} answers */
function merge({ matches, pattern }) {
  /** @type {Map<string, Member>} */
  const byId = new Map();
  for (const { vertexIds, vertices } of matches) {
    vertexIds.forEach((id, role) => {
      const member = byId.get(id) ?? { id, vertex: vertices[role], count: 0, inRole: vertexIds.map(() => 0) };
      member.count++;
      member.inRole[role] = (member.inRole[role] ?? 0) + 1;
      byId.set(id, member);
    });
  }
  const members = [...byId.values()].sort((a, b) => b.count - a.count);
  const chosen = mostShared(matches, byId);
  const drawn = members.filter(({ id }) => chosen.has(id));
  const edges = edgesAmong(drawn, matches, pattern);
  const most = members[0]?.count ?? 1;
  const dots = drawn.map((member, place) => {
    const size = 14 + 34 * Math.sqrt((member.count - 1) / Math.max(1, most - 1));
    const label = clipped(labelOf(member.id, member.vertex), 20);
    // The layout starts from a spiral, with the most frequent vertices in its middle.
    const position = {
      x: 60 * Math.sqrt(place) * Math.cos(2.4 * place),
      y: 60 * Math.sqrt(place) * Math.sin(2.4 * place),
    };
    return {
      data: { id: String(place), label, width: size, height: size, fill: colour(roleColour(mainRole(member))) },
      position,
      classes: "dot",
    };
  });
  const lines = edges.slice(0, MOST_EDGES).map(({ source, target, directed, count }) => ({
    data: { source, target, thickness: 1 + 3 * Math.sqrt((count - 1) / most) },
    classes: directed ? "directed" : "",
  }));
  return { members, drawn, shapes: [...dots, ...lines], cut: edges.length > MOST_EDGES };
}

/**
 * The vertices of as many whole matches as can be read, those with the most frequent vertices first.
 * @param {Match[]} matches
 * @param {Map<string, Member>} members
 */
function mostShared(matches, members) {
  const weighed = matches.map(({ vertexIds }) => ({
    vertexIds,
    weight: vertexIds.reduce((sum, id) => sum + (members.get(id)?.count ?? 0), 0),
  }));
  /** @type {Set<string>} */
  const chosen = new Set();
  for (const { vertexIds } of weighed.sort((a, b) => b.weight - a.weight)) {
    const fresh = vertexIds.filter((id) => !chosen.has(id));
    if (chosen.size + fresh.length <= MOST_VERTICES) fresh.forEach((id) => chosen.add(id));
  }
  return chosen;
}

/** The graph's edges among the members, the most used first. @param {Member[]} members @param {Match[]} matches @param {Pattern} pattern */
function edgesAmong(members, matches, pattern) {
  const places = new Map(members.map(({ id }, place) => [id, String(place)]));
  const roles = new Map(pattern.vertices.map(({ id }, place) => [id, place]));
  /** @type {Map<string, {source: string, target: string, directed: boolean, count: number}>} */
  const edges = new Map();
  for (const { vertexIds, explanation } of matches) {
    const placeOf = (/** @type {string} */ role) => places.get(vertexIds[roles.get(role) ?? -1] ?? "");
    const found = explanation?.edges.filter((edge) => edge.found !== undefined).map(foundEnds) ?? [];
    for (const { directed, ...ends } of [...found, ...(explanation?.extraEdges ?? [])]) {
      const [source, target] = [placeOf(ends.source), placeOf(ends.target)];
      if (source === undefined || target === undefined) continue;
      const key = directed || source < target ? `${source} ${target}` : `${target} ${source}`;
      edges.set(key, { source, target, directed, count: (edges.get(key)?.count ?? 0) + 1 });
    }
  }
  return [...edges.values()].sort((a, b) => b.count - a.count);
}
