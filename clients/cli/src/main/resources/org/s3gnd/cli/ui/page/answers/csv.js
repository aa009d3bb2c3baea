import { nameProperty } from "../graphs/session.js";
import { flawsOf } from "./fit.js";
import { columns, rowsOf } from "./search.js";

/** What a spreadsheet would take for a formula. A negative number is none. */
const FORMULA = /^(?!-\d+(\.\d+)?$)\s*[-=+@＝＋－＠]/;

/** Every row of the table, in its order. A vertex is its id, with its name beside it. @param {import("./search.js").Answers} answers */
export function csv(answers) {
  const name = nameProperty();
  const all = columns(answers).flatMap((column) => {
    const { role, title } = column;
    if (role === undefined) return [column];
    const id = { title, value: (/** @type {Match} */ match) => match.vertexIds[role] };
    return name === undefined ? [id] : [id, { ...column, title: `${title}.${name}` }];
  });
  const fit = (/** @type {Match} */ match) =>
    flawsOf(match, answers.pattern)
      .map(({ text }) => text)
      .join("; ");
  const rows = rowsOf(answers).map(({ rank, match }) => [rank, ...all.map(({ value }) => value(match)), fit(match)]);
  const lines = [["Rank", ...all.map(({ title }) => title), "Falls short"], ...rows].map((row) =>
    row.map(cell).join(","),
  );
  // Without the byte order mark, Excel takes the file for a legacy encoding.
  return `\uFEFF${lines.join("\r\n")}\r\n`;
}

/** @param {string | number | undefined} value */
function cell(value = "") {
  if (typeof value === "number") return String(value);
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
