// The search that follows the query, and how its answers are being read.
import { labelOf, propertyOf, session, vertexFields } from "../graphs/session.js";
import { stream } from "../lib/api.js";
import { Task } from "../lib/task.js";
import { redraw } from "../lib/view.js";
import { queryFields } from "../query/options.js";
import { accepted, query } from "../query/query.js";

/**
 * What a search gave. Without a summary it was stopped.
 * @typedef {object} Answers
 * @property {Pattern} pattern
 * @property {string} text
 * @property {Partial<Query>} fields the rest of the query
 * @property {Match[]} matches best first
 * @property {SearchSummary} [summary]
 * @property {SearchProgress} [progress]
 */

/** @typedef {{title: string, role?: number, numeric?: boolean, value: (match: Match) => string | number | undefined}} Column */

const SETTLE_MILLIS = 30;
const SLOW_MILLIS = 300;
const COLLATOR = new Intl.Collator(undefined, { numeric: true });

/** @type {Task<Answers>} */
export const search = new Task();

/** The search under way, as far as it has come. @type {Answers | undefined} */
export let underWay;

export const reading = {
  /** @type {"Table" | "Match" | "Merged"} */
  view: "Table",
  /** @type {string[]} */
  properties: [],
  keywords: false,
  /** The place of the column that orders the table, or -1 for best first. */
  sortedBy: -1,
  descending: false,
  /** The place, in the table's order, of the match in hand. */
  row: 0,
};

export function followSearch() {
  if (!accepted.value) return search.reset();
  const { pattern, text } = accepted.value;
  const fields = queryFields(pattern);
  const request = {
    graph: session.graph,
    query: { pattern, ...fields },
    explainMatches: true,
    vertexFields: { ...vertexFields(reading.properties), keywords: reading.keywords },
    progressInterval: "0.2s",
    ...(query.options.seconds !== "" && { timeout: `${query.options.seconds}s` }),
  };
  /** @param {AbortSignal} signal */
  const work = async (signal) => {
    /** @type {Answers} */
    const answers = (underWay = { pattern, text, fields, matches: [] });
    // A search that waits for its turn at the server sends no progress.
    setTimeout(() => {
      answers.progress ??= { millis: SLOW_MILLIS, count: "0", mappingsTried: "0" };
      redraw();
    }, SLOW_MILLIS);
    await stream("Search", request, signal, ({ batch, progress, summary }) => {
      batch?.matches.forEach((match) => answers.matches.push(match));
      Object.assign(answers, { summary, progress: progress ?? answers.progress });
      if (progress) redraw();
    });
    return adopt(answers);
  };
  search.follow([request, session.revision], work, SETTLE_MILLIS);
}

/** Whether a search has run for long enough to be shown as running. */
export const isSlow = () => search.running && underWay?.progress !== undefined;

/** Ends the search, and shows the little that it gave. */
export function stopSearch() {
  search.stop();
  search.value = underWay && adopt({ ...underWay, summary: undefined });
}

/** Keeps the reader's place only if the question is the same. @param {Answers} answers */
function adopt(answers) {
  const question = (/** @type {Answers | undefined} */ it) => JSON.stringify([it?.pattern, it?.fields]);
  if (question(answers) !== question(search.value)) Object.assign(reading, { row: 0, sortedBy: -1 });
  reading.row = Math.max(0, Math.min(reading.row, answers.matches.length - 1));
  underWay = undefined;
  return answers;
}

/** What the vertex in a role is called. @param {Match} match @param {number} role */
export const labelIn = (match, role) => labelOf(match.vertexIds[role] ?? "", match.vertices[role]);

/** The score, then for each role its vertex and what was chosen of it. @param {Answers} answers @returns {Column[]} */
export function columns({ pattern, fields }) {
  /** @type {Column[]} */
  const all = [{ title: "Score", numeric: true, value: (match) => match.score }];
  if (fields.strongest) all.push({ title: "Strength", numeric: true, value: (match) => match.strength });
  pattern.vertices.forEach(({ id }, role) => {
    all.push({ title: id, role, value: (match) => labelIn(match, role) });
    if (reading.keywords)
      all.push({ title: `${id} keywords`, value: (match) => match.vertices[role]?.keywords.join(", ") });
    for (const name of reading.properties) {
      all.push({ title: `${id}.${name}`, value: (match) => propertyOf(match.vertices[role], name) });
    }
  });
  return all;
}

/** @type {{answers?: Answers, order?: string, rows: {rank: number, match: Match}[]}} */
let sorted = { rows: [] };

/** The matches in the table's order. Those without a value come last. @param {Answers} answers */
export function rowsOf(answers) {
  const column = columns(answers)[reading.sortedBy];
  const order = `${column?.title} ${reading.sortedBy} ${reading.descending}`;
  if (sorted.answers !== answers || sorted.order !== order) {
    const rows = answers.matches.map((match, place) => ({ rank: place + 1, match, key: column?.value(match) }));
    rows.sort(({ key: a }, { key: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      const ascending = typeof a === "number" && typeof b === "number" ? a - b : COLLATOR.compare(String(a), String(b));
      return reading.descending ? -ascending : ascending;
    });
    sorted = { answers, order, rows };
  }
  return sorted.rows;
}
