// The page that takes files to a graph.
import { button, checkbox, field, iconButton, notice, select } from "../lib/controls.js";
import { bytes, percent } from "../lib/format.js";
import { icon } from "../lib/icons.js";
import { fieldOf, html, nothing } from "../lib/view.js";
import { corrections } from "./corrections.js";
import {
  addFiles,
  DEMO,
  draft,
  FILE_ROLES,
  followPreview,
  load,
  loadDemo,
  loading,
  removeFile,
  startOver,
} from "./draft.js";
import { indexingView, progressRow } from "./indexing.js";
import { directionQuestion, readingQuestion, readingView } from "./reading.js";
import { connection, openGraph, readOnly, session } from "./session.js";

/** @param {string} name */
const exists = (name) => connection.value?.graphs.some((graph) => graph.name === name);

/** @param {string} graph */
function open(graph) {
  if (graph !== session.graph) openGraph(graph);
  session.page = "Search";
}

export function loadPage() {
  const content = readOnly()
    ? [
        html`
          <h1>No graph yet</h1>
        `,
        notice("note", "This workbench is read-only, so it cannot load one."),
      ]
    : loading.value
      ? loaded(loading.value)
      : loading.running
        ? [
            html`
              <h1>Loading ${draft.name}</h1>
            `,
            sending(
              "Loading",
              button("Stop", () => loading.stop()),
            ),
          ]
        : draft.files.length
          ? prepared()
          : invitation();
  return html`
    <div class="page narrow">${content}</div>
  `;
}

/** @param {string} label @param {string} kind */
function chooser(label, kind) {
  const chosen = (/** @type {Event} */ event) => {
    addFiles([...(fieldOf(event).files ?? [])]);
    fieldOf(event).value = "";
  };
  return html`
    <label class="button ${kind}">
      ${label}
      <input class="unseen" type="file" multiple @change=${chosen} />
    </label>
  `;
}

const invitation = () => html`
  <h1>Load a graph</h1>
  <p class="lead">S3GND finds the places in a graph that resemble a pattern that you draw.</p>
  <div class="drop">
    ${icon("up")}
    <h3>Drop your files here</h3>
    <p class="muted">
      One file with the whole graph, or a table of vertices and a table of edges. CSV, Excel, Parquet, GraphML, GML,
      GEXF, JSON and more.
    </p>
    ${chooser("Choose files", "primary")}
  </div>
  <div class="card row">
    <div class="grow">
      <h3>No graph at hand?</h3>
      <p class="muted">
        Try a small, made-up company. Keywords are skills, and an edge weighs the projects that two people have shipped
        together.
      </p>
    </div>
    ${exists(DEMO) ? button("Open the demo graph", () => open(DEMO)) : button("Load the demo graph", loadDemo)}
  </div>
  ${loading.failure ? notice("error", loading.failure.message) : nothing}
`;

/** @param {string} label @param {unknown} action */
function sending(label, action) {
  const step =
    draft.sent < 1
      ? { share: draft.sent, text: percent(draft.sent) }
      : { share: undefined, text: "building the graph" };
  return html`
    <div class="card row">
      <div class="grow">${progressRow(label, step)}</div>
      ${action}
    </div>
  `;
}

function prepared() {
  const { value, failure, running } = followPreview();
  const file = (/** @type {(typeof draft.files)[number]} */ it, /** @type {number} */ place) => html`
    <li class="row">
      <b class="clip">${it.file.name}</b>
      <span class="muted grow">${bytes(it.file.size)}</span>
      ${select(`What ${it.file.name} holds`, it.role, FILE_ROLES, (role) => (it.role = role))}
      ${iconButton("close", `Remove ${it.file.name}`, () => removeFile(place))}
    </li>
  `;
  const undo = Object.keys(draft.readOptions).length
    ? button("Forget my choices", () => (draft.readOptions = {}))
    : nothing;
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    void load();
  };
  return html`
    <header class="row">
      <h1 class="grow">Is this your graph?</h1>
      ${chooser("Add a file", "")} ${button("Start over", startOver)}
    </header>
    <ul class="card stack tight" aria-label="Files">
      ${draft.files.map(file)}
    </ul>
    ${running && !value ? sending("Reading", nothing) : nothing}
    ${
      failure?.question
        ? readingQuestion(failure.question)
        : failure
          ? [
              notice("error", failure.message, undo),
              html`
                <div class="card">${corrections([])}</div>
              `,
            ]
          : nothing
    }
    <div class="stack ${running ? "stale" : ""}" aria-busy=${running}>
      ${value && !failure ? [directionQuestion(value), readingView(value, true)] : nothing}
    </div>
    ${loading.failure ? notice("error", loading.failure.message) : nothing}
    <form class="card row bottom confirm" @submit=${submit}>
      ${field(
        "Name",
        html`
          <input
            required
            maxlength="64"
            pattern="[A-Za-z0-9][\\w.\\-]*"
            title="Letters, digits, '_', '-' or '.'"
            .value=${draft.name}
            @input=${(/** @type {Event} */ e) => (draft.name = fieldOf(e).value)}
          />
        `,
      )}
      <div class="grow">${checkbox("Train and index it too", draft.index, (on) => (draft.index = on))}</div>
      <button class="button primary" ?disabled=${running || Boolean(failure)}>
        ${exists(draft.name) ? `Replace ${draft.name}` : "Load the graph"}
      </button>
    </form>
  `;
}

/** @param {Loaded} result */
function loaded(result) {
  const explore = () => {
    open(draft.name);
    startOver();
  };
  return html`
    <header class="row">
      <h1 class="grow clip">${draft.name} is ready to search</h1>
      ${button("Load another", startOver)} ${button("Search it", explore, { kind: "primary" })}
    </header>
    ${draft.index ? indexingView(draft.name) : nothing} ${readingView(result, false)}
  `;
}
