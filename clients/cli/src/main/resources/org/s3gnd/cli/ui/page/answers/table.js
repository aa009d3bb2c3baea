// The matches as a table, a page at a time.
import { nameProperty, properties } from "../graphs/session.js";
import { checkbox, pager } from "../lib/controls.js";
import { brief, toggled, whole } from "../lib/format.js";
import { icon } from "../lib/icons.js";
import { roleColour } from "../lib/theme.js";
import { html, nothing } from "../lib/view.js";
import { flawsOf } from "./fit.js";
import { columns, reading, rowsOf } from "./search.js";
import { vertexButton } from "./vertex.js";

/** @import { Answers, Column } from "./search.js" */

const PAGE = 50;
const FLAWS_SHOWN = 3;

/** @param {Answers} answers */
export function table(answers) {
  const [all, rows] = [columns(answers), rowsOf(answers)];
  const first = reading.row - (reading.row % PAGE);
  const shown = rows.slice(first, first + PAGE);
  const row = (/** @type {(typeof rows)[number]} */ { rank, match }, /** @type {number} */ place) => {
    const open = () => Object.assign(reading, { row: first + place, view: "Match" });
    return html`
      <tr @click=${(/** @type {Event} */ e) => e.target instanceof Element && !e.target.closest("button") && open()}>
        <td class="number">
          <button type="button" class="link muted" aria-label="Show match ${rank}" @click=${open}>${rank}</button>
        </td>
        ${all.map((column) => cell(column, match))}
        <td class="fit">${fit(match, answers.pattern)}</td>
      </tr>
    `;
  };
  return html`
    <div class="row columns" role="group" aria-label="Columns">
      <span class="muted">Also show</span>
      ${checkbox("keywords", reading.keywords, (on) => Object.assign(reading, { keywords: on, sortedBy: -1 }))}
      ${properties()
        .filter(({ name }) => name !== nameProperty())
        .map(({ name }) =>
          checkbox(name, reading.properties.includes(name), () =>
            Object.assign(reading, { properties: toggled(reading.properties, name), sortedBy: -1 }),
          ),
        )}
    </div>
    <div class="scroll">
      <table class="matches" aria-label="Matches">
        <thead>
          <tr>
            <th class="number"><button type="button" aria-label="Best first" @click=${() => sortBy(-1)}>#</button></th>
            ${all.map(heading)}
            <th>Fit</th>
          </tr>
        </thead>
        <tbody>${shown.map(row)}</tbody>
      </table>
    </div>
    <footer class="row">
      <p class="muted grow">A score is how far a match falls short: 0 is a perfect fit. Click a row to see it drawn.</p>
      ${
        rows.length > PAGE
          ? pager(
              "page",
              `${whole(first + 1)}–${whole(first + shown.length)} of ${whole(rows.length)}`,
              first > 0 && (() => (reading.row = first - PAGE)),
              first + PAGE < rows.length && (() => (reading.row = first + PAGE)),
            )
          : nothing
      }
    </footer>
  `;
}

/** @param {number} place */
function sortBy(place) {
  Object.assign(reading, { descending: reading.sortedBy === place && !reading.descending, sortedBy: place, row: 0 });
}

/** @param {Column} column @param {number} place */
function heading({ title, role, numeric }, place) {
  const order = reading.sortedBy !== place ? nothing : reading.descending ? "descending" : "ascending";
  return html`
    <th class=${numeric ? "number" : ""} aria-sort=${order}>
      <button type="button" @click=${() => sortBy(place)}>
        ${
          role === undefined
            ? nothing
            : html`
                <span class="swatch ${roleColour(role)}"></span>
              `
        }${title}
      </button>
    </th>
  `;
}

/** @param {Column} column @param {Match} match */
function cell({ role, numeric, value }, match) {
  if (role !== undefined)
    return html`
      <td>${vertexButton(match.vertexIds[role] ?? "", match.vertices[role])}</td>
    `;
  const text = value(match) ?? "";
  return numeric
    ? html`
        <td class="number"><b>${brief(Number(text))}</b></td>
      `
    : html`
        <td class="muted"><span class="clip" title=${text}>${text}</span></td>
      `;
}

/** @param {Match} match @param {Pattern} pattern */
function fit(match, pattern) {
  const flaws = flawsOf(match, pattern);
  const shown = flaws.length > FLAWS_SHOWN ? FLAWS_SHOWN - 1 : flaws.length;
  if (!flaws.length)
    return html`
      <span class="badge plain">${icon("check")}perfect</span>
    `;
  return [
    flaws.slice(0, shown).map(
      ({ kind, text }) => html`
        <span class="badge ${kind}" title=${text}><span class="clip">${text}</span></span>
      `,
    ),
    flaws.length > shown
      ? html`
          <span class="muted">and ${flaws.length - shown} more</span>
        `
      : nothing,
  ];
}
