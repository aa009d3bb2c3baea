// What the selected edge asks of the graph.
import { graphInfo, session } from "../graphs/session.js";
import { completing } from "../lib/completion.js";
import { amount, checkbox, chip, choice, field, iconButton } from "../lib/controls.js";
import { brief, percent, toggled } from "../lib/format.js";
import { histogram } from "../lib/plots.js";
import { fieldOf, html, live, nothing } from "../lib/view.js";
import { edgeName } from "./pattern.js";
import { draw, removeSelected } from "./query.js";

/** @type {[string, string][]} */
const KINDS = [
  ["wanted", "Wanted"],
  ["required", "Required"],
  ["forbidden", "Forbidden"],
];

/** @param {PatternEdge} edge @param {number} place */
export function edgeForm(edge, place) {
  /** @param {Partial<PatternEdge>} fields */
  const set = (fields) => draw(({ edges }) => (edges[place] = { ...edge, ...edges[place], ...fields }));
  const info = graphInfo();
  const weights = info?.profile?.weights;
  const kind = edge.forbidden ? "forbidden" : edge.required ? "required" : "wanted";
  const toggleType = (/** @type {string} */ type) => set({ types: toggled(edge.types, type) });
  const addType = (/** @type {string} */ type) => edge.types.includes(type) || toggleType(type);
  return html`
    <section id="edge-form" tabindex="-1" class="block form" aria-label="Edge ${edgeName(edge)}">
      <header class="row">
        <h2 class="grow clip">Edge ${edgeName(edge)}</h2>
        ${info?.directed || edge.directed ? checkbox("One way", edge.directed, (directed) => set({ directed })) : nothing}
        ${edge.directed ? iconButton("swap", "Reverse this edge", () => set({ source: edge.target, target: edge.source })) : nothing}
        ${iconButton("bin", "Remove this edge", removeSelected)}
      </header>
      <div class="triples">
        ${choice("The edge is", kind, KINDS, (to) => set({ required: to === "required", forbidden: to === "forbidden" }))}
        ${
          edge.forbidden
            ? nothing
            : field(
                "Weight wanted",
                amount("Weight wanted", edge.weight ?? 1, (weight) => set({ weight })),
              )
        }
        ${field(
          "At most",
          amount("At most", edge.atMost, (atMost) => set({ atMost }), "any"),
        )}
      </div>
      ${weights?.bins.length && !edge.forbidden ? weightScale(weights, edge.weight ?? 1, (weight) => set({ weight })) : nothing}
      ${
        Number(info?.typeCount) || edge.types.length
          ? html`
              <div class="labelled">
                <span>Of type</span>
                <div class="chips">
                  ${edge.types.map((type) => chip(type, () => toggleType(type)))}
                  ${completing({ id: "edge-type", label: "Add a type", placeholder: edge.types.length ? "Or…" : "Any type", graph: session.graph, kind: "TYPE", pick: addType })}
                </div>
              </div>
            `
          : nothing
      }
    </section>
  `;
}

/**
 * The graph's own weights, with a slider that steps through their bins.
 * @param {Spread} spread
 * @param {number} weight
 * @param {(weight: number) => unknown} set
 */
function weightScale(spread, weight, set) {
  const { bins } = spread;
  const total = bins.reduce((sum, bin) => sum + Number(bin.count), 0);
  const share = (/** @type {Spread["bins"][number]} */ { min, max }) =>
    weight <= min ? 1 : weight > max ? 0 : (max - weight) / (max - min);
  const reaching = bins.reduce((sum, bin) => sum + Number(bin.count) * share(bin), 0);
  const step = Math.max(
    0,
    bins.findLastIndex((bin) => bin.min <= weight),
  );
  const verdict =
    weight > spread.max
      ? `No edge is that strong: the heaviest weighs ${brief(spread.max)}.`
      : weight <= spread.min
        ? "Every edge of the graph is that strong."
        : `${percent(Math.max(reaching, 1) / total)} of the graph's edges are at least that strong.`;
  return html`
    <div class="weight-scale" .style=${`--bins: ${bins.length}`} ?hidden=${bins.length < 2}>
      ${histogram("The weights of the graph's edges", spread, weight)}
      <input
        type="range"
        aria-label="Weight, against the graph's"
        aria-valuetext=${brief(weight)}
        min="0"
        max=${bins.length - 1}
        .value=${live(String(step))}
        @input=${(/** @type {Event} */ e) => set(bins[fieldOf(e).valueAsNumber]?.min ?? weight)}
      />
    </div>
    <p class="muted">${verdict}</p>
  `;
}
