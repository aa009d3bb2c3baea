// What a graph is made of.
import { button, notice } from "../lib/controls.js";
import { brief, clipped, counted, listed, whole } from "../lib/format.js";
import { bars, histogram } from "../lib/plots.js";
import { html, nothing } from "../lib/view.js";
import { newRole } from "../query/pattern.js";
import { startWith } from "../query/query.js";
import { indexing, indexingView, trainAndIndex } from "./indexing.js";
import { readOnly, session } from "./session.js";

const MOST_BARS = 20;
const MOST_TEXTS = 6;
const MOST_PROPERTIES = 48;

/** @param {GraphInfo} info */
export function profilePage(info) {
  const { topKeywords = [], topTypes = [], properties = [], weights, degrees } = info.profile ?? {};
  const figure = (/** @type {string} */ label, /** @type {string} */ value) => html`
    <div class="card figure">
      <b>${value}</b>
      <span class="muted">${label}</span>
    </div>
  `;
  const keywords = topKeywords
    .slice(0, MOST_BARS)
    .map(({ keyword, vertexCount }) => ({ name: keywordButton(keyword), count: vertexCount }));
  const types = topTypes.slice(0, MOST_BARS).map(({ type, edgeCount }) => ({ name: type, count: edgeCount }));
  return html`
    <div class="page">
      <header class="row">
        <h1 class="clip">${info.name}</h1>
        <span class="badge">${info.directed ? "Directed" : "Undirected"}</span>
        <span class="badge">${info.index ? "Indexed" : "No index"}</span>
        <span class="muted grow">version ${info.version}</span>
        ${info.index || readOnly() || !Number(info.keywordCount) ? nothing : button("Train and index", () => trainAndIndex(info.name), { disabled: indexing.running })}
      </header>
      ${info.problems.map((problem) => notice("error", problem))}
      ${indexing.running || indexing.failure ? indexingView(info.name) : nothing}
      <div class="figures">
        ${figure("vertices", whole(info.vertexCount))} ${figure("edges", whole(info.edgeCount))}
        ${figure("keywords", whole(info.keywordCount))} ${figure("edge types", whole(info.typeCount))}
        ${figure("properties", whole(properties.length))}
      </div>
      <div class="plots">
        ${card("Commonest keywords", "How many vertices carry each. Click one to search for it.", keywords.length ? bars("Commonest keywords", keywords) : none)}
        <div class="stack">
          ${card("Edge weights", "How many edges have each weight. More is stronger.", spreadPlot("Edge weights", weights))}
          ${card("Degrees", "How many vertices have each number of neighbours.", spreadPlot("Degrees", degrees))}
        </div>
      </div>
      <div class="plots small">
        ${types.length ? card("Edge types", "How many edges have each.", bars("Edge types", types)) : nothing}
        ${properties.slice(0, MOST_PROPERTIES).map(propertyCard)}
      </div>
      ${
        properties.length > MOST_PROPERTIES
          ? html`
              <p class="muted">'s3gnd info' describes the other ${properties.length - MOST_PROPERTIES} properties.</p>
            `
          : nothing
      }
    </div>
  `;
}

const none = html`
  <p class="muted">The graph has none.</p>
`;

/** @param {string} title @param {string} caption @param {unknown} plot */
const card = (title, caption, plot) => html`
  <section class="card plot" aria-label=${title}>
    <h3 class="clip">${title}</h3>
    <p class="muted">${caption}</p>
    ${plot}
  </section>
`;

/** @param {string} keyword */
function keywordButton(keyword) {
  const search = () => {
    startWith({ vertices: [newRole("a", [keyword])], edges: [] });
    session.page = "Search";
  };
  return html`
    <button type="button" class="link clip" title=${keyword} @click=${search}>${keyword}</button>
  `;
}

/** @param {string} label @param {Spread | undefined} spread */
function spreadPlot(label, spread) {
  if (!spread?.bins.length) return none;
  const { min, median, mean, max } = spread;
  return html`
    ${histogram(`${label}, as a histogram`, spread)}
    <p class="summary">
      ${Object.entries({ least: min, median, mean, most: max }).map(
        ([name, value]) => html`
          <span>
            <span class="muted">${name}</span>
            ${brief(value)}
          </span>
        `,
      )}
    </p>
  `;
}

/** @param {PropertyProfile} property */
function propertyCard({ name, numberCount, textCount, numbers, topTexts }) {
  const kinds = [
    Number(numberCount) && `a number on ${counted(numberCount, "vertex", "vertices")}`,
    Number(textCount) && `a text on ${counted(textCount, "vertex", "vertices")}`,
  ];
  const texts = topTexts.slice(0, MOST_TEXTS).map(({ text, vertexCount }) => ({ name: text, count: vertexCount }));
  return card(name, `A property: ${kinds.filter(Boolean).join(", ")}.`, [
    Number(numberCount) ? spreadPlot(name, numbers) : nothing,
    Number(texts[0]?.count) > 1
      ? bars(`Commonest values of ${name}`, texts)
      : texts.length
        ? html`
            <p>Its values differ, such as ${listed(texts.slice(0, 3).map((it) => `“${clipped(it.name, 40)}”`))}.</p>
          `
        : nothing,
  ]);
}
