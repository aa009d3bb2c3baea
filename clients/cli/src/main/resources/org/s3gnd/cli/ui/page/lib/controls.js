import { icon } from "./icons.js";
import { fieldOf, html, live, nothing } from "./view.js";

/** @import { Icon } from "./icons.js" */

/**
 * @param {string} label
 * @param {() => unknown} act
 * @param {{icon?: Icon, kind?: string, disabled?: boolean, pressed?: boolean}} [looks]
 */
export const button = (label, act, looks = {}) => html`
  <button
    type="button"
    class="button ${looks.kind ?? ""}"
    ?disabled=${looks.disabled}
    aria-pressed=${looks.pressed ?? nothing}
    @click=${act}
  >
    ${looks.icon ? icon(looks.icon) : nothing}
    <span>${label}</span>
  </button>
`;

/** @param {Icon} name @param {string} label @param {() => unknown} act */
export const iconButton = (name, label, act, disabled = false) => html`
  <button
    type="button"
    class="button quiet square"
    aria-label=${label}
    title=${label}
    ?disabled=${disabled}
    @click=${act}
  >
    ${icon(name)}
  </button>
`;

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => unknown} set */
export const checkbox = (label, checked, set) => html`
  <label class="check">
    <input type="checkbox" .checked=${live(checked)} @change=${(/** @type {Event} */ e) => set(fieldOf(e).checked)} />
    <span>${label}</span>
  </label>
`;

/**
 * @param {string} label
 * @param {string} chosen
 * @param {[value: string, text: string][]} choices
 * @param {(value: string) => unknown} set
 */
export const select = (label, chosen, choices, set) => html`
  <select aria-label=${label} @change=${(/** @type {Event} */ e) => set(fieldOf(e).value)}>
    ${choices.map(
      ([value, text]) => html`
        <option value=${value} .selected=${live(value === chosen)}>${text}</option>
      `,
    )}
  </select>
`;

/** A select under its label. @type {typeof select} */
export const choice = (label, ...rest) => field(label, select(label, ...rest));

/** @param {string} label @param {unknown} control */
export const field = (label, control) => html`
  <label class="field">
    <span>${label}</span>
    ${control}
  </label>
`;

/**
 * A number of at least 0, or none.
 * @param {string} label
 * @param {number | undefined} value
 * @param {(value: number | undefined) => unknown} set
 */
export function amount(label, value, set, placeholder = "") {
  /** @param {Event} event */
  const changed = (event) => {
    const input = fieldOf(event);
    if (input.reportValidity()) set(input.value === "" ? undefined : input.valueAsNumber);
  };
  return html`
    <input
      type="number"
      min="0"
      step="any"
      aria-label=${label}
      placeholder=${placeholder}
      .value=${String(value ?? "")}
      @change=${changed}
    />
  `;
}

/** @param {string} text @param {() => unknown} remove @param {unknown} [more] */
export const chip = (text, remove, more = nothing) => html`
  <span class="chip">
    <span class="clip" title=${text}>${text}</span>
    ${more}
    <button type="button" aria-label="Remove ${text}" @click=${remove}>${icon("close")}</button>
  </span>
`;

/** @param {"note" | "warning" | "error"} kind @param {unknown} text @param {unknown} [actions] */
export const notice = (kind, text, actions = nothing) => html`
  <div class="notice ${kind}" role=${kind === "error" ? "alert" : "note"}>
    ${icon(kind === "note" ? "help" : "warning")}
    <p>${text}</p>
    ${actions}
  </div>
`;

/** A task's failure, if it has one. @param {{failure?: Error, retry(): void}} task */
export const failureOf = (task) =>
  task.failure
    ? notice(
        "error",
        task.failure.message,
        button("Try again", () => task.retry()),
      )
    : nothing;

/**
 * @template {string} Name
 * @param {string} label
 * @param {Name} chosen
 * @param {Name[]} names
 * @param {(name: Name) => unknown} set
 */
export function tabs(label, chosen, names, set) {
  /** @param {KeyboardEvent} event */
  const step = (event) => {
    const by = { ArrowLeft: names.length - 1, ArrowRight: 1 }[event.key];
    const next = by && fieldOf(event).parentElement?.children[(names.indexOf(chosen) + by) % names.length];
    if (next instanceof HTMLElement) {
      next.focus();
      next.click();
    }
  };
  const tab = (/** @type {Name} */ name) => html`
    <button
      type="button"
      role="tab"
      aria-selected=${name === chosen}
      tabindex=${name === chosen ? 0 : -1}
      @click=${() => set(name)}
    >
      ${name}
    </button>
  `;
  return html`
    <div class="tabs" role="tablist" aria-label=${label} @keydown=${step}>${names.map(tab)}</div>
  `;
}

/** @param {string} what @param {string} text @param {(() => unknown) | false} back @param {(() => unknown) | false} on */
export const pager = (what, text, back, on) => html`
  <div class="pager">
    ${iconButton("left", `Previous ${what}`, back || (() => {}), !back)}
    <span>${text}</span>
    ${iconButton("right", `Next ${what}`, on || (() => {}), !on)}
  </div>
`;

/** @param {string} id */
const dialogOf = (id) => /** @type {HTMLDialogElement | null} */ (document.getElementById(id));

/** @param {string} id */
export const openDialog = (id) => dialogOf(id)?.showModal();

/** @param {string} id */
export const closeDialog = (id) => dialogOf(id)?.close();

/** @param {string} id @param {string} title @param {unknown} content */
export const dialog = (id, title, content) => html`
  <dialog id=${id} aria-label=${title}>
    <header class="row">
      <h2 class="grow">${title}</h2>
      ${iconButton("close", "Close", () => closeDialog(id))}
    </header>
    ${content}
  </dialog>
`;
