// The panel of one vertex: its keywords, properties and edges, and what can be done with it.
import { graphInfo, labelOf, session, vertexFields } from "../graphs/session.js";
import { call } from "../lib/api.js";
import { button, failureOf, iconButton, notice, pager } from "../lib/controls.js";
import { brief, counted, whole } from "../lib/format.js";
import { Task } from "../lib/task.js";
import { roleColour } from "../lib/theme.js";
import { focusLater, html, nothing } from "../lib/view.js";
import { toggleExcluded } from "../query/options.js";
import { query, togglePin } from "../query/query.js";
import { examples, toggleExample } from "./examples.js";

const PAGE = 15;
const KEYWORDS_SHOWN = 200;

const open = {
  id: "",
  /** The token of each page of edges after the first, up to the one shown. @type {string[]} */
  pages: [],
  /** @type {Element | null} */
  opener: null,
};

/** @type {Task<Calls["GetVertices"][1]>} */
const details = new Task();
/** @type {Task<Calls["ListEdges"][1] & {first: number}>} */
const edges = new Task();

export const inspected = () => open.id;

/** Opens a vertex's panel, or with no id closes it. @param {string} id */
export function inspect(id) {
  if (!open.id) open.opener = document.activeElement;
  Object.assign(open, { id, pages: [] });
  details.reset();
  edges.reset();
  if (id) focusLater("vertex");
  else if (open.opener instanceof HTMLElement) open.opener.focus();
}

/** @param {string} id @param {Vertex | undefined} vertex */
export const vertexButton = (id, vertex) => html`
  <button
    type="button"
    class="link vertex clip ${id === open.id ? "current" : ""}"
    title=${id}
    @click=${() => inspect(id)}
  >
    ${labelOf(id, vertex)}
  </button>
`;

export function vertexPanel() {
  const { id } = open;
  if (!id) return nothing;
  const { graph, revision } = session;
  details.follow([graph, id, revision], (signal) => call("GetVertices", { graph, ids: [id] }, signal));
  const vertex = details.value?.vertices[0];
  const label = labelOf(id, vertex);
  return html`
    <aside
      id="vertex"
      class="vertex-panel"
      aria-label="Vertex"
      tabindex="-1"
      @keydown=${(/** @type {KeyboardEvent} */ e) => e.key === "Escape" && inspect("")}
    >
      <section class="block">
        <header class="row top">
          <div class="grow">
            <h3>${label}</h3>
            ${
              label === id
                ? nothing
                : html`
                    <p class="muted">id ${id}</p>
                  `
            }
          </div>
          ${iconButton("close", "Close the vertex", () => inspect(""))}
        </header>
        ${failureOf(details)}
        ${details.value && !vertex ? notice("warning", "The graph has no vertex with this id.") : nothing}
        ${vertex ? actions(vertex) : nothing}
      </section>
      ${vertex ? [facts(vertex), neighbours(id)] : nothing}
    </aside>
  `;
}

/** @param {Vertex} vertex */
function actions(vertex) {
  const { id } = vertex;
  const pin = (/** @type {Role} */ role, /** @type {number} */ place) => html`
    <button
      type="button"
      class="chip ${roleColour(place)}"
      aria-label="Pin as ${role.id}"
      aria-pressed=${role.pin === id}
      @click=${() => togglePin(role.id, id)}
    >
      <span class="swatch"></span>
      <span class="clip">${role.id}</span>
    </button>
  `;
  return html`
    <div class="row">
      ${button("Select", () => toggleExample(vertex), { icon: "check", pressed: examples.has(id) })}
      ${button("Exclude", () => toggleExcluded(id), { icon: "ban", pressed: query.exclude.includes(id) })}
    </div>
    ${
      query.pattern.vertices.length
        ? html`
            <div class="chips">
              <span class="muted">Pin as</span>
              ${query.pattern.vertices.map(pin)}
            </div>
          `
        : nothing
    }
  `;
}

/** @param {Vertex} vertex */
function facts({ keywords, properties }) {
  const named = Object.entries(properties).sort(([a], [b]) => a.localeCompare(b));
  const more = keywords.length - KEYWORDS_SHOWN;
  return html`
    <section class="block" aria-label="Keywords">
      <h2>${counted(keywords.length, "keyword")}</h2>
      <div class="chips">
        ${keywords.slice(0, KEYWORDS_SHOWN).map(
          (word) => html`
            <span class="chip" title=${word}><span class="clip">${word}</span></span>
          `,
        )}
        ${
          more > 0
            ? html`
                <span class="muted">and ${whole(more)} more</span>
              `
            : nothing
        }
      </div>
    </section>
    <section class="block" aria-label="Properties" ?hidden=${!named.length}>
      <h2>Properties</h2>
      <dl>
        ${named.map(
          ([name, value]) => html`
            <dt>${name}</dt>
            <dd>${value}</dd>
          `,
        )}
      </dl>
    </section>
  `;
}

/** @param {string} id */
function neighbours(id) {
  const request = {
    graph: session.graph,
    vertexId: id,
    pageSize: PAGE,
    pageToken: open.pages.at(-1),
    vertexFields: vertexFields(),
  };
  const first = open.pages.length * PAGE;
  edges.follow([request, session.revision], async (signal) => ({
    ...(await call("ListEdges", request, signal)),
    first,
  }));
  const page = edges.value;
  if (!page) return failureOf(edges);
  const heaviest = graphInfo()?.profile?.weights?.max || 1;
  const row = (
    /** @type {(typeof page.edges)[number]} */ { source, target, type, weight = 1 },
    /** @type {number} */ place,
  ) => html`
    <li class="row">
      ${
        graphInfo()?.directed
          ? html`
              <span class="muted" role="img" aria-label=${source === id ? "to" : "from"}>
                ${source === id ? "→" : "←"}
              </span>
            `
          : nothing
      }
      ${vertexButton(source === id ? target : source, page.neighbors[place])}
      <span class="muted clip grow">${type}</span>
      <span class="gauge">
        <span class="bar" .style=${`width: ${Math.min(100, (100 * weight) / heaviest)}%`}></span>
      </span>
      <span class="number">${brief(weight)}</span>
    </li>
  `;
  return html`
    <section class="block" aria-label="Neighbours">
      <h2>${counted(page.totalCount, "edge")}${page.edges.length > 1 ? ", closest neighbours first" : ""}</h2>
      ${failureOf(edges)}
      <ul class="neighbours">
        ${page.edges.map(row)}
      </ul>
      ${
        Number(page.totalCount) > PAGE
          ? pager(
              "edges",
              `${whole(page.first + 1)}–${whole(page.first + page.edges.length)}`,
              open.pages.length > 0 && (() => open.pages.pop()),
              page.nextPageToken !== "" &&
                (() => open.pages.at(-1) !== page.nextPageToken && open.pages.push(page.nextPageToken)),
            )
          : nothing
      }
    </section>
  `;
}
