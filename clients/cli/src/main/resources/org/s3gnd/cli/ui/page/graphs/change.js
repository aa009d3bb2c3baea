// One update by hand. On a data directory the workbench is the only writer, so nothing else could stir a watch.
import { call } from "../lib/api.js";
import { button, choice, closeDialog, dialog, field, notice } from "../lib/controls.js";
import { Task } from "../lib/task.js";
import { fieldOf, html, keyed, nothing } from "../lib/view.js";
import { graphInfo, session } from "./session.js";

const draft = { kind: "putEdge", source: "", target: "", type: "", weight: "1", id: "", keyword: "" };

/** @typedef {Exclude<keyof typeof draft, "kind">} Part */

/** @type {Record<Part, string>} */
const LABELS = {
  source: "From vertex",
  target: "To vertex",
  type: "Type",
  weight: "Weight",
  id: "Vertex",
  keyword: "Keyword",
};

const ends = () => ({
  source: draft.source,
  target: draft.target,
  type: Number(graphInfo()?.typeCount) ? draft.type : "",
});
const keywords = () => ({ id: draft.id, keywords: [draft.keyword] });

/** @type {Record<string, {title: string, parts: Part[], change: () => Init<Change>}>} */
const KINDS = {
  putEdge: {
    title: "Add an edge, or set its weight",
    parts: ["source", "target", "weight", "type"],
    change: () => ({ putEdge: { ...ends(), weight: Number(draft.weight) } }),
  },
  removeEdge: { title: "Remove an edge", parts: ["source", "target", "type"], change: () => ({ removeEdge: ends() }) },
  addKeywords: {
    title: "Give a vertex a keyword",
    parts: ["id", "keyword"],
    change: () => ({ addKeywords: keywords() }),
  },
  removeKeywords: {
    title: "Take a keyword from a vertex",
    parts: ["id", "keyword"],
    change: () => ({ removeKeywords: keywords() }),
  },
};

/** @type {Task<void>} */
const saving = new Task();

export function changeDialog() {
  const kind = KINDS[draft.kind];
  const parts = kind?.parts.filter((part) => part !== "type" || Number(graphInfo()?.typeCount)) ?? [];
  const input = (/** @type {Part} */ part) => html`
    <input
      type=${part === "weight" ? "number" : "text"}
      min="0"
      step="any"
      ?required=${part !== "type"}
      .value=${draft[part]}
      @input=${(/** @type {Event} */ e) => (draft[part] = fieldOf(e).value)}
    />
  `;
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    void saving.run(async (signal) => {
      await call("Update", { graph: session.graph, changes: [kind?.change() ?? {}] }, signal);
      session.revision++;
      closeDialog("change");
    });
  };
  return dialog(
    "change",
    "Change the graph",
    html`
      <form class="stack" @submit=${submit}>
        ${choice(
          "Change",
          draft.kind,
          Object.entries(KINDS).map(([name, { title }]) => [name, title]),
          (name) => (draft.kind = name),
        )}
        <div class="triples">
          ${keyed(
            draft.kind,
            parts.map((part) => field(LABELS[part], input(part))),
          )}
        </div>
        ${saving.failure ? notice("error", saving.failure.message) : nothing}
        <footer class="row">
          <p class="muted grow">Name vertices by id; a new id makes one. The change is stored for good.</p>
          ${button("Cancel", () => closeDialog("change"))}
          <button class="button primary" ?disabled=${saving.running}>Apply</button>
        </footer>
      </form>
    `,
  );
}
