// The pattern as text. A copy lies behind the field, to size it and to mark a syntax error in place.
import { fieldOf, html, live, nothing } from "../lib/view.js";
import { accepted, query, type } from "./query.js";

export function patternText() {
  const { failure } = accepted;
  const letters = [...query.text];
  const offset = query.typed && failure?.metadata.offset ? Number(failure.metadata.offset) : undefined;
  const copy =
    offset === undefined
      ? query.text
      : [
          letters.slice(0, offset).join(""),
          html`
            <mark>${letters[offset] ?? " "}</mark>
          `,
          letters.slice(offset + 1).join(""),
        ];
  // The message's later lines quote the text with a caret, which the mark makes needless.
  const problem = offset === undefined ? failure?.message : failure?.message.split("\n")[0];
  return html`
    <div class="pattern-text">
      <div aria-hidden="true"><span>${copy}</span></div>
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
