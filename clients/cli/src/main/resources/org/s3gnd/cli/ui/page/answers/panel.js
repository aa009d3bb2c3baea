// The middle of the search page: the answers in one of three views, or suggestions while there is no pattern.
import { changeDialog } from "../graphs/change.js";
import { button, openDialog, tabs } from "../lib/controls.js";
import { html, nothing } from "../lib/view.js";
import { accepted } from "../query/query.js";
import { suggestions } from "../query/suggestions.js";
import { examplesTray } from "./examples.js";
import { exportDialog } from "./export.js";
import { matchView } from "./match.js";
import { mergedView } from "./merged.js";
import { isSlow, reading, search } from "./search.js";
import { notices, statusLine } from "./status.js";
import { table } from "./table.js";
import { watchButton, watchFeed } from "./watch.js";

const VIEWS = { Table: table, Match: matchView, Merged: mergedView };

/** @param {GraphInfo} info */
export function answersPanel(info) {
  if (!accepted.value)
    return html`
      <div class="answers">${suggestions(info)} ${examplesTray()}</div>
    `;
  const answers = search.failure ? undefined : search.value;
  const stale = accepted.failure !== undefined || isSlow();
  const names = /** @type {(keyof typeof VIEWS)[]} */ (Object.keys(VIEWS));
  return html`
    <section class="answers" aria-label="Answers" aria-busy=${search.running || accepted.running}>
      <header class="toolbar">
        ${statusLine()}
        <div class="row">
          ${tabs("View", reading.view, names, (view) => (reading.view = view))} ${watchButton()}
          ${button("Export", () => openDialog("export"), { icon: "down", disabled: !answers })}
        </div>
      </header>
      <div class="notices">${notices()}</div>
      <div class="view ${stale ? "stale" : ""}" role="tabpanel" aria-label=${reading.view}>
        ${answers?.matches.length ? VIEWS[reading.view](answers) : answers?.summary?.complete ? noMatches : nothing}
      </div>
      ${examplesTray()} ${watchFeed()} ${answers ? exportDialog(answers) : nothing} ${changeDialog()}
    </section>
  `;
}

const noMatches = html`
  <div class="empty">
    <h3>Nothing fits this pattern</h3>
    <p class="muted">
      Each role needs a vertex of its own, and those vertices must be connected. Try fewer keywords, a higher score, or
      “Ideally has” in place of “Must have”.
    </p>
  </div>
`;
