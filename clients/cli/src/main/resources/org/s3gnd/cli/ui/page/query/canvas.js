// The pattern as a drawing. Each role has a handle, which draws an edge when it is dragged.
import { box, Drawing, targetOf } from "../lib/drawing.js";
import { colour, roleColour } from "../lib/theme.js";
import { edgeLabel, placeOf, roleLines } from "./pattern.js";
import { addRole, join, query } from "./query.js";

/** @import { Point, Shape } from "../lib/drawing.js" */

const HANDLE_SIZE = 18;
const drawing = new Drawing("The pattern", { closest: 1, padding: 16 });
const { cy } = drawing;

/** The place in the pattern of "role3", "handle3" or "edge3". @param {string} id */
const placeIn = (id) => Number(id.replace(/\D+/, ""));

/** @param {Point} centre @param {number} width */
const handlePlace = ({ x, y }, width, height = 0) => ({ x: x + width / 2 - 2, y: y - height / 2 + 2 });

export function patternCanvas() {
  const { pattern, places, selected } = query;
  const marked = (/** @type {string} */ kind, /** @type {number} */ place) =>
    selected?.kind === kind && selected.place === place ? "marked" : "";
  /** @type {Shape[]} */
  const roles = pattern.vertices.flatMap((role, place) => {
    const body = box(
      `role${place}`,
      roleLines(role),
      roleColour(place),
      places[place] ?? { x: 0, y: 0 },
      marked("role", place),
    );
    const handle = {
      id: `handle${place}`,
      label: "+",
      width: HANDLE_SIZE,
      height: HANDLE_SIZE,
      fill: colour(roleColour(place)),
    };
    return [
      body,
      { data: handle, position: handlePlace(body.position, body.data.width, body.data.height), classes: "handle" },
    ];
  });
  const edges = pattern.edges.map((edge, place) => ({
    data: {
      id: `edge${place}`,
      source: `role${placeOf(pattern, edge.source)}`,
      target: `role${placeOf(pattern, edge.target)}`,
      label: edgeLabel(edge),
    },
    classes: [
      edge.directed && "directed",
      edge.required && "required",
      edge.forbidden && "forbidden",
      marked("edge", place),
    ]
      .filter(Boolean)
      .join(" "),
  }));
  return drawing.show([...roles, ...edges]);
}

/** Puts a role's handle on its corner. @param {number} place */
function homeHandle(place) {
  const role = cy.getElementById(`role${place}`);
  cy.getElementById(`handle${place}`).position(handlePlace(role.position(), role.width(), role.height()));
}

drawing.onTap(".box", (id) => (query.selected = { kind: "role", place: placeIn(id) }));
drawing.onTap("edge", (id) => (query.selected = { kind: "edge", place: placeIn(id) }));
drawing.onTap(".handle", (id) => addRole(undefined, placeIn(id)));
cy.on("tap", (event) => event.target === cy && (query.selected = undefined));
cy.on("dbltap", (event) => event.target === cy && addRole({ ...event.position }));

cy.on("drag", ".box", (event) => homeHandle(placeIn(targetOf(event).id())));
cy.on("dragfree", ".box", (event) => {
  query.places = query.places.with(placeIn(targetOf(event).id()), { ...targetOf(event).position() });
});

cy.on("drag", ".handle", (event) => {
  const target = targetOf(event).id();
  if (cy.getElementById("draft").empty()) {
    cy.add({ data: { id: "draft", source: `role${placeIn(target)}`, target }, classes: "marked" });
  }
});
cy.on("dragfree", ".handle", (event) => {
  const from = placeIn(targetOf(event).id());
  const at = { ...targetOf(event).position() };
  cy.getElementById("draft").remove();
  homeHandle(from);
  const to = query.pattern.vertices.findIndex((_, place) => {
    const { x1, x2, y1, y2 } = cy.getElementById(`role${place}`).boundingBox();
    return Math.max(x1 - at.x, at.x - x2, y1 - at.y, at.y - y2) < HANDLE_SIZE;
  });
  if (to < 0) addRole(at, from);
  else if (to !== from) join(from, to);
});
