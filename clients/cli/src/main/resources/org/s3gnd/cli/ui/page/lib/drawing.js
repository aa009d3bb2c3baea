// A Cytoscape canvas that a template can hold, and the look that all of them share. Elements have ids of the page's
// own making, so a graph's text is only ever a label.
import cytoscape from "/webjars/cytoscape/dist/cytoscape.esm.min.mjs";
import { colour, theme } from "./theme.js";
import { redraw } from "./view.js";

/** @typedef {cytoscape.ElementDefinition} Shape */
/** @typedef {cytoscape.Position} Point */

const FONT_SIZE = 13;
const READABLE_ZOOM = 0.7;
const ruler = new OffscreenCanvas(1, 1).getContext("2d");

export class Drawing {
  element = document.createElement("div");
  #shown = "";
  #padding;
  #closest;
  #roams;

  /** @param {string} label @param {{closest: number, padding: number, roams?: boolean}} view */
  constructor(label, { closest, padding, roams = false }) {
    this.#padding = padding;
    this.#closest = closest;
    this.#roams = roams;
    Object.assign(this.element, { className: "drawing", role: "img", ariaLabel: label });
    this.cy = cytoscape({
      container: this.element,
      layout: { name: "preset", fit: false },

      boxSelectionEnabled: false,
      autounselectify: true,
      minZoom: 0.1,
      maxZoom: 4,
    });
    this.cy.on("tap dragfree", redraw);
    this.cy.on("mouseover mouseout", "*", (event) => this.element.classList.toggle("over", event.type === "mouseover"));
    // Cytoscape remembers where its container is, and a banner or a scroll can move that.
    this.element.addEventListener("pointerenter", () => this.cy.resize());
    new ResizeObserver(() => this.fit()).observe(this.element);
  }

  /**
   * Draws these shapes, unless it has already.
   * @param {Shape[]} shapes
   * @param {cytoscape.LayoutOptions} [layout]
   */
  show(shapes, layout) {
    const wanted = theme() + JSON.stringify(shapes);
    if (wanted !== this.#shown) {
      this.#shown = wanted;
      this.cy.elements().remove();
      this.cy.style(styles());
      this.cy.add(structuredClone(shapes));
      if (layout) this.cy.layout(layout).run();
      this.fit();
    }
    return this.element;
  }

  fit() {
    this.cy.resize().fit(undefined, this.#padding);
    if (this.cy.zoom() > this.#closest) this.cy.zoom(this.#closest).center();
    // Where all can be read at once, the wheel is left to scroll the page.
    const roams = this.#roams || this.cy.zoom() < READABLE_ZOOM;
    this.cy.userZoomingEnabled(roams).userPanningEnabled(roams);
  }

  /** @param {string} selector @param {(id: string) => unknown} act */
  onTap(selector, act) {
    this.cy.on("tap", selector, (event) => act(targetOf(event).id()));
  }

  image() {
    return this.cy.png({ output: "blob", full: true, scale: 2, bg: colour("panel") });
  }
}

/** @param {cytoscape.EventObject} event */
export function targetOf(event) {
  /** @type {unknown} */
  const target = event.target;
  return /** @type {cytoscape.NodeSingular} */ (target);
}

/**
 * A role's box, as large as its lines of text.
 * @param {string} id
 * @param {string[]} lines
 * @param {string} role the name of its colour
 * @param {Point} position
 * @param {string} classes
 */
export function box(id, lines, role, position, classes) {
  if (ruler) ruler.font = `500 ${FONT_SIZE}px ${colour("font")}`;
  const width = Math.max(56, 26 + Math.max(...lines.map((line) => ruler?.measureText(line).width ?? 0)));
  const data = { id, label: lines.join("\n"), width, height: 18 + 17 * lines.length };
  return { data: { ...data, line: colour(role), fill: colour(`${role}-tint`) }, position, classes: `box ${classes}` };
}

/** @returns {cytoscape.StylesheetJson} */
function styles() {
  /** @param {string} name */
  const stroke = (name) => ({ "line-color": colour(name), "target-arrow-color": colour(name) });
  const text = { label: "data(label)", "font-family": colour("font"), "font-weight": 500, color: colour("text") };
  const backed = { "text-background-color": colour("panel"), "text-background-opacity": 1 };
  const dotted = { "line-style": "dashed", "line-dash-pattern": [2, 4] };
  const rules = {
    core: { "active-bg-opacity": 0 },
    "node, edge": { "overlay-opacity": 0 },
    "node[label], edge[label]": { ...text, "font-size": FONT_SIZE, "text-wrap": "wrap", "line-height": 1.3 },
    "node[width]": { width: "data(width)", height: "data(height)", "background-color": "data(fill)" },
    ".box": { shape: "round-rectangle", "text-valign": "center", "border-width": 1.5, "border-color": "data(line)" },
    ".box.marked": {
      "border-width": 3,
      "underlay-color": "data(line)",
      "underlay-opacity": 0.2,
      "underlay-padding": 6,
    },
    ".dot": { "text-valign": "bottom", "text-margin-y": 4 },
    ".dot[label]": { "text-outline-color": colour("panel"), "text-outline-width": 2 },
    ".dot.marked": { "border-width": 3, "border-color": colour("text") },
    ".handle": { "text-valign": "center", color: colour("panel"), "font-size": 14, "z-index": 2 },
    edge: { ...stroke("edge"), width: 2, "curve-style": "bezier", "control-point-step-size": 56 },
    "edge[label]": { ...backed, "font-size": 12, "text-background-padding": "3px" },
    "edge[thickness]": { width: "data(thickness)", opacity: 0.65 },
    ".directed": { "target-arrow-shape": "triangle" },
    ".required": { width: 4.5 },
    ".weak": { ...stroke("weak"), "line-style": "dashed", "line-dash-pattern": [8, 4], color: colour("weak") },
    ".missing": { ...stroke("missing"), ...dotted, color: colour("missing") },
    ".forbidden": { ...dotted, color: colour("muted") },
    ".extra": { ...stroke("line-strong"), width: 1, color: colour("muted") },
    "edge.marked": {
      ...stroke("accent"),
      "underlay-color": colour("accent"),
      "underlay-opacity": 0.18,
      "underlay-padding": 6,
    },
  };
  return Object.entries(rules).map(
    ([selector, style]) => /** @type {cytoscape.StylesheetStyle} */ ({ selector, style }),
  );
}
