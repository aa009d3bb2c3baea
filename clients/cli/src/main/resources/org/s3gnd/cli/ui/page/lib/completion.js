// A text field that completes keywords, types or ids. One is open at a time, so they share their state.
import { call } from "./api.js";
import { counted, whole } from "./format.js";
import { Task } from "./task.js";
import { fieldOf, html, nothing, redrawn } from "./view.js";

const SHOWN = 8;
const SETTLE_MILLIS = 60;
/** @type {Record<string, [string, string?]>} */
const UNITS = { KEYWORD: ["vertex", "vertices"], TYPE: ["edge"], ID: ["neighbour"] };

const open = { id: "", text: "", active: -1 };
/** @type {Task<Completion[]>} */
const offers = new Task();

/** @param {string} id */
const reveal = (id) => void redrawn().then(() => document.getElementById(id)?.scrollIntoView({ block: "nearest" }));

/**
 * @param {object} field
 * @param {string} field.id
 * @param {string} field.label
 * @param {string} field.placeholder
 * @param {string} field.graph
 * @param {"KEYWORD" | "TYPE" | "ID"} field.kind
 * @param {(text: string) => unknown} field.pick
 */
export function completing({ id, label, placeholder, graph, kind, pick }) {
  const isOpen = open.id === id;
  if (isOpen) {
    const request = { graph, kind: `COMPLETION_KIND_${kind}`, text: open.text, limit: SHOWN };
    /** @param {AbortSignal} signal */
    const complete = async (signal) => {
      const { completions } = await call("Complete", request, signal);
      reveal(`${id}-list`);
      return completions;
    };
    offers.follow(request, complete, SETTLE_MILLIS);
  }
  const shown = isOpen ? (offers.value ?? []) : [];

  /** @param {Event} event */
  function offer(event) {
    if (open.id !== id) offers.reset();
    Object.assign(open, { id, text: fieldOf(event).value.trim(), active: -1 });
  }

  /** @param {string} text */
  function take(text) {
    const input = document.getElementById(id);
    if (input instanceof HTMLInputElement) input.value = "";
    open.id = "";
    if (text) pick(text);
  }

  /** @param {KeyboardEvent} event */
  function press(event) {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      if (open.id !== id) offer(event);
      open.active = Math.max(-1, Math.min(shown.length - 1, open.active + (event.key === "ArrowUp" ? -1 : 1)));
      reveal(`${id}-${open.active}`);
    } else if (event.key === "Enter" && !event.isComposing) {
      take(shown[open.active]?.text ?? fieldOf(event).value.trim());
    } else if (event.key === "Escape" && open.id === id) {
      open.id = "";
      event.stopPropagation();
    } else {
      return;
    }
    event.preventDefault();
  }

  const described = (/** @type {string} */ text, /** @type {string} */ count) =>
    `${text}: ${counted(count, ...(UNITS[kind] ?? [""]))}`;
  const option = (/** @type {Completion} */ { text, count }, /** @type {number} */ place) => html`
    <li
      id="${id}-${place}"
      role="option"
      aria-label=${described(text, count)}
      title=${described(text, count)}
      aria-selected=${place === open.active}
      @click=${() => take(text)}
    >
      <span class="clip grow">${text}</span>
      <span class="muted">${whole(count)}</span>
    </li>
  `;
  const settled = isOpen && !offers.running;
  return html`
    <div class="completion">
      <input
        id=${id}
        role="combobox"
        autocomplete="off"
        spellcheck="false"
        aria-label=${label}
        placeholder=${placeholder}
        aria-autocomplete="list"
        aria-controls="${id}-list"
        aria-expanded=${shown.length > 0}
        aria-activedescendant=${isOpen && open.active >= 0 ? `${id}-${open.active}` : nothing}
        @input=${offer}
        @click=${offer}
        @keydown=${press}
        @blur=${() => take("")}
      />
      <ul
        id="${id}-list"
        class="popup"
        role="listbox"
        aria-label="Completions"
        tabindex="-1"
        ?hidden=${!shown.length}
        @mousedown=${(/** @type {Event} */ keepFocus) => keepFocus.preventDefault()}
      >
        ${shown.map(option)}
      </ul>
      ${
        settled && !shown.length
          ? html`
              <p class="popup muted">${offers.failure?.message ?? "Nothing like that here."}</p>
            `
          : nothing
      }
    </div>
  `;
}
