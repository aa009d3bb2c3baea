// Patterns as values: making them, wording them and placing them.
import { brief, clipped } from "../lib/format.js";

/** @import { Point } from "../lib/drawing.js" */

export const MAX_ROLES = 32;

/** @type {Record<string, string>} */
export const SIGNS = {
  COMPARISON_EQUAL: "=",
  COMPARISON_NOT_EQUAL: "≠",
  COMPARISON_LESS: "<",
  COMPARISON_AT_MOST: "≤",
  COMPARISON_GREATER: ">",
  COMPARISON_AT_LEAST: "≥",
};

/** @param {string} id @param {string[]} [keywords] @returns {Role} */
export const newRole = (id, keywords = []) => ({
  id,
  keywords,
  pin: "",
  anyOf: [],
  noneOf: [],
  wishes: [],
  conditions: [],
});

/** @param {string} source @param {string} target @param {number} weight @returns {PatternEdge} */
export const newEdge = (source, target, weight) => ({
  source,
  target,
  weight,
  required: false,
  directed: false,
  forbidden: false,
  types: [],
});

/** The name of the role at a place: a to z, then a2 and so on. @param {number} place */
export const letter = (place) =>
  String.fromCharCode(97 + (place % 26)) + (place < 26 ? "" : Math.floor(place / 26) + 1);

/** @param {Pattern} pattern */
export function freeName(pattern) {
  for (let place = 0; ; place++) {
    if (placeOf(pattern, letter(place)) < 0) return letter(place);
  }
}

/** @param {Pattern} pattern @param {string} id */
export const placeOf = (pattern, id) => pattern.vertices.findIndex((role) => role.id === id);

/** @param {Condition} condition */
export const conditionText = ({ property, comparison, value }) =>
  `${property} ${SIGNS[comparison]} ${JSON.stringify(value)}`;

/** A role's name, and what it asks for, in short lines. @param {Role} role */
export function roleLines(role) {
  const lines = [
    role.keywords.join(", "),
    ...role.anyOf.map((group) => group.keywords.join(" or ")),
    role.noneOf.length ? `not ${role.noneOf.join(", ")}` : "",
    role.wishes.length > 1
      ? `${role.wishes.length} wishes`
      : role.wishes.map((wish) => `ideally ${wish.keyword}`).join(),
    ...role.conditions.map(conditionText),
    role.pin && `is ${role.pin}`,
  ].filter(Boolean);
  const shown = lines.length > 3 ? [...lines.slice(0, 2), `and ${lines.length - 2} more`] : lines;
  return [role.id, ...(shown.length ? shown : ["any vertex"])].map((line) => clipped(line, 20));
}

/** @param {{source: string, target: string, directed?: boolean}} edge */
export const edgeName = ({ source, target, directed }) => `${source} ${directed ? "→" : "–"} ${target}`;

/** @param {PatternEdge} edge */
export function edgeLabel(edge) {
  const weight = edge.forbidden ? "never" : brief(edge.weight ?? 1);
  const most = edge.atMost === undefined ? "" : `≤ ${brief(edge.atMost)}`;
  return [clipped(edge.types.join(" or "), 18), weight, most].filter(Boolean).join(" · ");
}

/**
 * Places the roles on an ellipse, neighbours in the pattern side by side where a walk can manage it.
 * @param {Pattern} pattern
 * @returns {Point[]}
 */
export function arrange(pattern) {
  /** @type {string[]} */
  const order = [];
  /** @param {string} id */
  const visit = (id) => {
    if (order.includes(id)) return;
    order.push(id);
    for (const { source, target } of pattern.edges) {
      if (source === id || target === id) visit(source === id ? target : source);
    }
  };
  pattern.vertices.forEach((role) => visit(role.id));
  const count = order.length;
  const radius = Math.max(count === 2 ? 110 : 145, 28 * count);
  const start = { 3: (5 * Math.PI) / 6, 4: (3 * Math.PI) / 4 }[count] ?? Math.PI;
  return pattern.vertices.map(({ id }) => {
    const angle = start + (2 * Math.PI * order.indexOf(id)) / count;
    return { x: radius * Math.cos(angle), y: 0.6 * radius * Math.sin(angle) };
  });
}
