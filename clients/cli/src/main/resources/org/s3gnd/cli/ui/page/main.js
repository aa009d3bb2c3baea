// The page's frame, and its start. lib/ is general; graphs/, query/ and answers/ are the three subjects.
import { examples } from "./answers/examples.js";
import { answersPanel } from "./answers/panel.js";
import { followSearch, reading, search } from "./answers/search.js";
import { inspect, vertexPanel } from "./answers/vertex.js";
import { followWatch, stopWatch } from "./answers/watch.js";
import { addFiles } from "./graphs/draft.js";
import { loadPage } from "./graphs/load.js";
import { profilePage } from "./graphs/profile.js";
import { connection, description, followSession, graphInfo, openGraph, readOnly, session } from "./graphs/session.js";
import { helpDialog } from "./help.js";
import { secret } from "./lib/api.js";
import { completing } from "./lib/completion.js";
import { failureOf, field, iconButton, openDialog, select } from "./lib/controls.js";
import { counted } from "./lib/format.js";
import { switchTheme, theme } from "./lib/theme.js";
import { fieldOf, html, mount, nothing, redraw } from "./lib/view.js";
import { link, restore } from "./query/link.js";
import { queryPanel } from "./query/panel.js";
import { accepted, followQuery, forgetQuery } from "./query/query.js";

/** Browsers limit how often the address may change. */
const ADDRESS_MILLIS = 250;
let addressTimer = 0;

function page() {
  if (!secret.get() || secret.refused) return lockedPage();
  followSession();
  const info = graphInfo();
  followQuery();
  if (info) followSearch();
  followWatch();
  addressTimer ||= window.setTimeout(() => {
    addressTimer = 0;
    if (location.href !== link()) history.replaceState(null, "", link());
  }, ADDRESS_MILLIS);
  return html`
    ${topBar(info)}
    <main>${content(info)}</main>
    ${helpDialog()}
  `;
}

/** @param {GraphInfo | undefined} info */
function content(info) {
  const failed = [connection, description].find((task) => task.failure);
  if (connection.value && session.page === "Load") return loadPage();
  if (!info || description.failure?.reason) {
    const retry = () => session.revision++;
    return html`
      <div class="page narrow">
        ${
          failed
            ? failureOf({ failure: failed.failure, retry })
            : html`
                <p class="muted">Opening…</p>
              `
        }
      </div>
    `;
  }
  if (session.page === "Profile") return profilePage(info);
  return html`
    <div class="search">${queryPanel()} ${answersPanel(info)} ${vertexPanel()}</div>
  `;
}

/** @param {GraphInfo | undefined} info */
function topBar(info) {
  const { graph } = session;
  const names = [...new Set([...(connection.value?.graphs.map(({ name }) => name) ?? []), graph])].filter(Boolean);
  const tab = (/** @type {typeof session.page} */ name) => html`
    <button
      type="button"
      aria-current=${session.page === name ? "page" : nothing}
      @click=${() => (session.page = name)}
    >
      ${name}
    </button>
  `;
  const find = (/** @type {string} */ id) => {
    session.page = "Search";
    inspect(id);
  };
  return html`
    <header class="top-bar row">
      <span class="brand row">
        <img src="icon.svg" alt="" />
        S3GND
      </span>
      <nav aria-label="Pages">
        ${graph ? [tab("Search"), tab("Profile")] : nothing} ${readOnly() ? nothing : tab("Load")}
      </nav>
      ${
        graph
          ? select(
              "Graph",
              graph,
              names.map((name) => [name, name]),
              openGraph,
            )
          : nothing
      }
      <span class="muted clip grow">
        ${info ? `${counted(info.vertexCount, "vertex", "vertices")} · ${counted(info.edgeCount, "edge")}` : nothing}
      </span>
      ${
        connection.value?.readOnly
          ? html`
              <span class="badge">Read-only</span>
            `
          : nothing
      }
      ${info ? completing({ id: "find", label: "Find a vertex by id", placeholder: "Find a vertex by id…", graph, kind: "ID", pick: find }) : nothing}
      ${iconButton("help", "How it works", () => openDialog("help"))}
      ${iconButton("moon", theme() === "dark" ? "Use light colours" : "Use dark colours", switchTheme)}
    </header>
  `;
}

const lockedPage = () => html`
  <main>
    <div class="page narrow">
      <h1>This workbench is locked</h1>
      <p class="lead">
        Each launch of
        <code>s3gnd ui</code>
        prints an address with a new secret. Paste it here to go on.
      </p>
      ${field(
        "The printed address",
        html`
          <input @input=${(/** @type {Event} */ e) => unlock(/key=([\w-]{32})/.exec(fieldOf(e).value)?.[1])} />
        `,
      )}
    </div>
  </main>
`;

/** @param {string | null | undefined} key */
function unlock(key) {
  if (!key) return;
  secret.set(key);
  accepted.retry();
  session.revision++;
  redraw();
}

/** Drops all that belongs to the graph in hand. */
function leaveGraph() {
  Object.assign(reading, { properties: [], view: "Table" });
  forgetQuery();
  search.reset();
  examples.clear();
  inspect("");
  stopWatch();
}

function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  unlock(fields.get("key"));
  if (fields.has("graph")) restore(fields);
  history.replaceState(null, "", link());
  redraw();
}

addEventListener("hashchange", readAddress);
// Others may have loaded or dropped a graph meanwhile.
addEventListener("focus", () => {
  connection.retry();
  redraw();
});
addEventListener("storage", ({ key, newValue }) => key === "key" && unlock(newValue));
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (!files.length) return;
  event.preventDefault();
  if (readOnly()) return;
  session.page = "Load";
  addFiles(files);
  redraw();
});
session.onLeaving = leaveGraph;
readAddress();
mount(page);
