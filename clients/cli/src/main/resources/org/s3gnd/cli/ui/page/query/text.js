// The pattern as text. A copy lies behind the field, to size it and to mark a syntax error in place.
import { fieldOf, html, live, nothing } from "../lib/view.js";
import { accepted, query, type } from "./query.js";

export function patternText() {
  const { failure } = accepted;
  const offset = query.typed && failure?.metadata.offset ? Number(failure.metadata.offset) : undefined;
  // The message's later lines quote the text with a caret, which the mark makes needless.
  const problem = offset === undefined ? failure?.message : failure?.message.split("\n")[0];
  return html`
    <div class="pattern-text">
      ${copyOf(query.text, offset)}
      <textarea
        rows="1"
        aria-label="Pattern as text"
        aria-describedby="pattern-problem"
        aria-invalid=${Boolean(failure)}
        spellcheck="false"
        autocapitalize="off"
        placeholder="Or type it: (a:keyword) -3- (b:another)"
        .value=${live(query.text)}
        @input=${(/** @type {Event} */ e) => type(fieldOf(e).value)}
      ></textarea>
    </div>
    <p id="pattern-problem" class="problem" role="alert">${problem ?? nothing}</p>
  `;
}

/** Not a template, as the white space of one would shift the mark. @param {string} text @param {number | undefined} offset */
function copyOf(text, offset) {
  const copy = Object.assign(document.createElement("div"), { ariaHidden: "true" });
  const letters = [...text, " "];
  copy.append(letters.slice(0, offset).join(""));
  if (offset !== undefined) {
    copy.append(
      Object.assign(document.createElement("mark"), { textContent: letters[offset] }),
      letters.slice(offset + 1).join(""),
    );
  }
  return copy;
}
