// State is plain objects, and the page is one function of them. It is drawn again after each event and each reply.
import { render } from "/webjars/lit-html/lit-html.js";

export { html, nothing, svg } from "/webjars/lit-html/lit-html.js";
export { keyed } from "/webjars/lit-html/directives/keyed.js";
export { live } from "/webjars/lit-html/directives/live.js";

/** @type {() => unknown} */
let page = () => "";
/** @type {Promise<void> | undefined} */
let frame;

/** @param {() => unknown} view */
export function mount(view) {
  page = view;
  for (const type of ["click", "input", "change", "keydown", "submit", "focusin", "focusout", "close"]) {
    document.addEventListener(type, redraw, { capture: true });
  }
  redraw();
}

export function redraw() {
  void redrawn();
}

/** Settles once the page shows the present state. */
export function redrawn() {
  return (frame ??= new Promise((resolve) => {
    requestAnimationFrame(() => {
      frame = undefined;
      render(page(), document.body);
      resolve();
    });
  }));
}

/** Moves the focus to an element that the next drawing makes. @param {string} id */
export function focusLater(id) {
  void redrawn().then(() => document.getElementById(id)?.focus());
}

/** The field that an event came from. @param {Event} event */
export const fieldOf = (event) => /** @type {HTMLInputElement} */ (event.target);
