// The query being edited. Its pattern has two forms, and the server makes the one from whichever was edited last.
import { graphInfo } from "../graphs/session.js";
import { call } from "../lib/api.js";
import { Task } from "../lib/task.js";
import { arrange, freeName, MAX_ROLES, newEdge, newRole, placeOf } from "./pattern.js";

/** @import { Point } from "../lib/drawing.js" */

const TYPING_MILLIS = 200;
const DRAWING_MILLIS = 40;
/** Changes that come closer together than this are undone as one. */
const BURST_MILLIS = 500;
const UNDO_DEPTH = 100;

/** How matches are chosen, as the form's own texts. */
export const DEFAULT_OPTIONS = {
  top: "10",
  rank: "score",
  score: "max",
  within: "",
  variety: "",
  induced: "",
  seconds: "30",
};

const blank = () => ({
  /** @type {Pattern} */
  pattern: { vertices: [], edges: [] },
  text: "",
  /** Whether the text was edited last. */
  typed: false,
  /** Where each role is drawn. @type {Point[]} */
  places: [],
  /** The role or edge that the form shows. @type {{kind: "role" | "edge", place: number} | undefined} */
  selected: undefined,
  /** @type {string[]} */
  exclude: [],
  options: { ...DEFAULT_OPTIONS },
});

export const query = blank();

/** The last pattern that the server accepted. @type {Task<{pattern: Pattern, text: string} | undefined>} */
export const accepted = new Task();

/** @type {(typeof query)[]} */
let history = [];
let lastChange = 0;

export function followQuery() {
  const { typed, text, pattern } = query;
  const shape = typed ? { text } : { pattern };
  const empty = typed ? !text.trim() : !pattern.vertices.length;
  accepted.follow(
    shape,
    async (signal) => {
      const both = empty ? blank() : await call("ConvertPattern", { query: shape }, signal);
      const read = both.pattern ?? pattern;
      if (!typed) query.text = both.text;
      else setPattern(read);
      return empty ? undefined : { pattern: read, text: typed ? text : both.text };
    },
    typed ? TYPING_MILLIS : DRAWING_MILLIS,
  );
}

/** Changes the query in a way that can be undone. @param {() => unknown} change */
export function edit(change) {
  if (performance.now() - lastChange > BURST_MILLIS) history = [...history.slice(-UNDO_DEPTH), structuredClone(query)];
  lastChange = performance.now();
  change();
}

/** Changes a copy of the drawn pattern, which then gives the text. @param {(pattern: Pattern) => unknown} change */
export function draw(change) {
  edit(() => {
    accepted.retry();
    query.pattern = structuredClone(query.pattern);
    query.typed = false;
    change(query.pattern);
  });
}

/** @param {string} text */
export function type(text) {
  accepted.retry();
  edit(() => Object.assign(query, { text, typed: true }));
}

export const canUndo = () => history.length > 0;

export function undo() {
  accepted.retry();
  Object.assign(query, history.pop());
  lastChange = 0;
}

/** Begins anew, as one step to undo. @param {Pattern} [pattern] */
export function startWith(pattern = blank().pattern) {
  lastChange = 0;
  draw(() => Object.assign(query, blank(), { pattern, places: arrange(pattern) }));
}

export function forgetQuery() {
  Object.assign(query, blank());
  history = [];
  accepted.reset();
}

/** Adds a role and selects it. @param {Point} [at] @param {number} [joinedTo] */
export function addRole(at, joinedTo) {
  if (query.pattern.vertices.length === MAX_ROLES) return;
  draw((pattern) => {
    const place = pattern.vertices.push(newRole(freeName(pattern))) - 1;
    if (joinedTo !== undefined) join(joinedTo, place);
    query.places = at ? [...query.places, at] : arrange(query.pattern);
    query.selected = { kind: "role", place };
  });
}

/** Adds an edge of a usual weight between the roles at two places, and selects it. @param {number} from @param {number} to */
export function join(from, to) {
  draw(({ vertices, edges }) => {
    const [source, target] = [vertices[from]?.id ?? "", vertices[to]?.id ?? ""];
    const edge = newEdge(source, target, Number((graphInfo()?.profile?.weights?.median ?? 1).toPrecision(3)));
    edge.directed = graphInfo()?.directed ?? false;
    const twin = edges.findIndex(
      (other) =>
        !other.types.length &&
        ((other.source === source && other.target === target) ||
          (other.source === target && other.target === source && !(other.directed && edge.directed))),
    );
    query.selected = { kind: "edge", place: twin < 0 ? edges.push(edge) - 1 : twin };
  });
}

export function removeSelected() {
  const { selected } = query;
  if (!selected) return;
  draw((pattern) => {
    if (selected.kind === "edge") {
      pattern.edges.splice(selected.place, 1);
    } else {
      const [role] = pattern.vertices.splice(selected.place, 1);
      pattern.edges = pattern.edges.filter((edge) => edge.source !== role?.id && edge.target !== role?.id);
      query.places = query.places.toSpliced(selected.place, 1);
    }
    query.selected = undefined;
  });
}

/** Pins a role to a vertex, or frees it if it is pinned there already. @param {string} role @param {string} id */
export function togglePin(role, id) {
  draw((pattern) => {
    const was = pattern.vertices[placeOf(pattern, role)]?.pin;
    for (const other of pattern.vertices) {
      if (other.id === role && was !== id) other.pin = id;
      else if (other.pin === id) other.pin = "";
    }
    query.exclude = query.exclude.filter((excluded) => excluded !== id);
  });
}

/** @param {Pattern} pattern */
function setPattern(pattern) {
  if (pattern.vertices.length !== query.places.length) query.places = arrange(pattern);
  if (
    pattern.vertices.length !== query.pattern.vertices.length ||
    pattern.edges.length !== query.pattern.edges.length
  ) {
    query.selected = undefined;
  }
  query.pattern = pattern;
}
