// How a match's edges compare with the pattern's.
import { brief } from "../lib/format.js";
import { edgeName } from "../query/pattern.js";

/** A shortfall below this share of the weight is rounding. */
const ROUNDING = 1e-9;

/** @param {EdgeExplanation} edge */
export function stateOf({ forbidden, found, wanted, shortfall }) {
  if (forbidden) return "forbidden";
  if (found === undefined) return "missing";
  return shortfall > ROUNDING * Math.max(1, wanted) ? "weak" : "holds";
}

/** What the graph has for a pattern edge, such as "2 of 3". @param {EdgeExplanation} edge */
export function foundText(edge) {
  const { found = 0, wanted, foundType } = edge;
  const apart = brief(found) === brief(wanted) ? `${found} of ${wanted}` : `${brief(found)} of ${brief(wanted)}`;
  const text = { forbidden: "absent", missing: "missing", weak: apart, holds: brief(found) }[stateOf(edge)];
  return foundType ? `${foundType} · ${text}` : text;
}

/** The two roles of the graph edge found, in its direction if it has one. @param {EdgeExplanation} edge */
export function foundEnds({ source, target, foundDirection }) {
  const directed = foundDirection !== "DIRECTION_UNSPECIFIED";
  return foundDirection === "DIRECTION_INCOMING"
    ? { source: target, target: source, directed }
    : { source, target, directed };
}

/** All that keeps a match from being perfect. @param {Match} match @param {Pattern} pattern */
export function flawsOf({ explanation }, pattern) {
  const edges = (explanation?.edges ?? [])
    .map((edge, place) => ({
      kind: stateOf(edge),
      text: `${edgeName(pattern.edges[place] ?? edge)}: ${foundText(edge)}`,
    }))
    .filter(({ kind }) => kind === "weak" || kind === "missing");
  const wishes = (explanation?.unmetWishes ?? []).map((wish) => ({
    kind: "weak",
    text: `${wish.patternVertexId} lacks ${wish.keyword}`,
  }));
  return [...edges, ...wishes];
}
