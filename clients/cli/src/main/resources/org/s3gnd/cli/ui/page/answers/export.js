// Ways to take the answers, or the query, elsewhere.
import { connection, session } from "../graphs/session.js";
import { button, dialog, notice, tabs } from "../lib/controls.js";
import { html, nothing, redraw, redrawn } from "../lib/view.js";
import { link } from "../query/link.js";
import { csv } from "./csv.js";
import { matchDrawing } from "./match.js";
import { mergedDrawing } from "./merged.js";
import { reading } from "./search.js";
import { commandLine, grpcurl, python, serverOf } from "./snippets.js";

/** @import { Answers } from "./search.js" */

const WRITERS = { Link: link, "Command line": commandLine, Python: python, grpcurl };

/** @typedef {keyof typeof WRITERS} Form */

const state = { form: /** @type {Form} */ ("Link"), copied: "" };

/** @param {Answers} answers */
export function exportDialog(answers) {
  const about = connection.value;
  if (!about) return nothing;
  const text = WRITERS[state.form]({
    graph: session.graph,
    text: answers.text,
    fields: answers.fields,
    session: about,
  });
  const complete = answers.summary?.complete;
  const name = `${session.graph}-matches${complete ? "" : "-incomplete"}`;
  const looks = /** @type {const} */ ({ icon: "down", disabled: !answers.matches.length });
  /** @param {"Match" | "Merged"} view */
  const saveImage = async (view) => {
    reading.view = view;
    await redrawn();
    const drawing = view === "Match" ? matchDrawing : mergedDrawing;
    drawing.fit();
    save(`${name}.png`, drawing.image());
  };
  const copy = async () => {
    getSelection()?.selectAllChildren(/** @type {Node} */ (document.getElementById("snippet")));
    // Where the browser refuses, the text stays selected for copying by hand.
    state.copied = await navigator.clipboard.writeText(text).then(
      () => text,
      () => "",
    );
    redraw();
  };
  return dialog(
    "export",
    "Export",
    html`
      <div class="stack">
        <h3>The answers</h3>
        ${complete ? nothing : notice("warning", "These answers are incomplete, and the files' names will say so.")}
        <div class="row">
          ${button("Table as CSV", () => save(`${name}.csv`, new Blob([csv(answers)], { type: "text/csv" })), looks)}
          ${button("Image of the match", () => saveImage("Match"), looks)}
          ${button("Image of all, merged", () => saveImage("Merged"), looks)}
        </div>
        <h3>The query</h3>
        <div class="row spread">
          ${tabs("Form of the query", state.form, /** @type {Form[]} */ (Object.keys(WRITERS)), (form) => (state.form = form))}
          ${button(state.copied === text ? "Copied" : "Copy", copy, { icon: state.copied === text ? "check" : "copy" })}
        </div>
        <pre id="snippet" role="tabpanel" tabindex="0" aria-label=${state.form}>${text}</pre>
        <p class="muted">${advice(about)}</p>
      </div>
    `,
  );
}

/** @param {Session} about */
function advice(about) {
  if (state.form === "Link")
    return "It restores this query in a browser that has opened the workbench. It holds no secret.";
  if (serverOf(about))
    return about.token ? "Put your token in S3GND_TOKEN first." : "It asks the same server as this page.";
  return state.form === "Command line"
    ? "Stop the workbench first, unless it is read-only: it holds the data directory."
    : "This needs a server: stop the workbench, and run 's3gnd serve' on its data directory.";
}

/** @param {string} name @param {Blob} content */
function save(name, content) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
