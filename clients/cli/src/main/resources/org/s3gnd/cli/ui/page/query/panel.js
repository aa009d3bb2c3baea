// The left of the search page: the pattern in both forms, the form of its selected part, and the options.
import { button, iconButton } from "../lib/controls.js";
import { roleColour } from "../lib/theme.js";
import { focusLater, html, keyed, nothing } from "../lib/view.js";
import { patternCanvas } from "./canvas.js";
import { edgeForm } from "./edge-form.js";
import { optionsForm } from "./options.js";
import { edgeName, MAX_ROLES } from "./pattern.js";
import { addRole, canUndo, query, removeSelected, startWith, undo } from "./query.js";
import { roleForm } from "./role-form.js";
import { patternText } from "./text.js";

export function queryPanel() {
  const { pattern, selected } = query;
  const count = pattern.vertices.length;
  const add = () => {
    addRole();
    focusLater("role-keyword");
  };
  return html`
    <div class="query">
      <section class="block" aria-label="Pattern">
        <header class="row">
          <h2 class="grow">Pattern</h2>
          ${button("Add a role", add, { icon: "plus", disabled: count === MAX_ROLES })}
          ${iconButton("undo", "Undo", undo, !canUndo())}
          ${iconButton("bin", "Clear the pattern", () => startWith(), !count && !query.text)}
        </header>
        <div class="pattern-canvas" tabindex="-1" @keydown=${press} @pointerdown=${takeFocus}>
          ${patternCanvas()}
          <p class=${count ? "hint" : "hint centred"}>
            ${count ? "Drag a + to another role, or into the open, to draw an edge." : "A role is a place for one vertex. Add one, or double-click here."}
          </p>
        </div>
        ${patternText()} ${count ? parts() : nothing}
      </section>
      ${keyed(`${selected?.kind}${selected?.place}`, selectedForm())} ${optionsForm()}
    </div>
  `;
}

function selectedForm() {
  const { pattern, selected } = query;
  const role = selected?.kind === "role" && pattern.vertices[selected.place];
  const edge = selected?.kind === "edge" && pattern.edges[selected.place];
  return role ? roleForm(role, selected.place) : edge ? edgeForm(edge, selected.place) : nothing;
}

/** The drawing's parts as buttons, which a keyboard can reach. */
function parts() {
  const part = (/** @type {"role" | "edge"} */ kind, /** @type {string} */ name, /** @type {number} */ place) => {
    const chosen = query.selected?.kind === kind && query.selected.place === place;
    return html`
      <button
        type="button"
        class="chip ${kind === "role" ? roleColour(place) : ""}"
        aria-label="Edit ${kind} ${name}"
        aria-pressed=${chosen}
        @click=${() => (query.selected = chosen ? undefined : { kind, place })}
      >
        ${
          kind === "role"
            ? html`
                <span class="swatch"></span>
              `
            : nothing
        }
        <span class="clip">${name}</span>
      </button>
    `;
  };
  return html`
    <div class="chips parts" role="group" aria-label="Roles and edges" @keydown=${press}>
      <span class="muted">Edit</span>
      ${query.pattern.vertices.map((role, place) => part("role", role.id, place))}
      ${query.pattern.edges.map((edge, place) => part("edge", edgeName(edge), place))}
    </div>
  `;
}

/** @param {Event} event */
function takeFocus({ currentTarget }) {
  // Cytoscape blurs whatever has the focus when the button goes down.
  setTimeout(() => currentTarget instanceof HTMLElement && currentTarget.focus());
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.key === "Delete" || event.key === "Backspace") removeSelected();
  else if (event.key === "z" && (event.ctrlKey || event.metaKey) && canUndo()) undo();
}
