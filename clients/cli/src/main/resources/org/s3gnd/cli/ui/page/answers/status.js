// Says how a search is going, or how it ended. Only a summary that says so makes a result complete.
import { button, failureOf, notice } from "../lib/controls.js";
import { brief, counted, duration, whole } from "../lib/format.js";
import { html, nothing } from "../lib/view.js";
import { setOption } from "../query/options.js";
import { accepted } from "../query/query.js";
import { isSlow, search, stopSearch, underWay } from "./search.js";

/** @import { Answers } from "./search.js" */

/** @param {number | string} count */
const matches = (count) => counted(count, "match", "matches");

export function statusLine() {
  const progress = isSlow() ? underWay?.progress : undefined;
  return html`
    <div class="status row">
      <p class="grow" role="status">
        ${
          progress
            ? html`
                <b>Searching…</b>
              `
            : search.failure
              ? html`
                  <b>The search failed</b>
                `
              : outcome(search.value)
        }
      </p>
      ${
        progress
          ? html`
              <span class="muted">${progressText(progress)}</span>
              ${button("Stop", stopSearch)}
            `
          : nothing
      }
    </div>
    <progress class="thread" aria-label="Searching" ?hidden=${!progress}></progress>
  `;
}

/** @param {SearchProgress} progress */
function progressText({ millis, mappingsTried, count, bestScore }) {
  const best = bestScore === undefined ? "" : `, the best scoring ${brief(bestScore)}`;
  return `${duration(millis)} · ${whole(mappingsTried)} tried · ${whole(count)} held${best}`;
}

/** @param {Answers | undefined} answers */
function outcome(answers) {
  if (!answers)
    return html`
      <b>Searching…</b>
    `;
  if (accepted.failure)
    return html`
      <b class="muted">For the last pattern that could be read</b>
    `;
  const { summary, fields } = answers;
  const count = answers.matches.length;
  if (!summary?.complete)
    return html`
      <b>${summary ? `${matches(count)} so far` : "Stopped"}</b>
      <span class="badge weak">Incomplete</span>
    `;
  const title = !count
    ? "No matches"
    : count === fields.topK
      ? `The best ${matches(count)}`
      : count > 1
        ? `All ${matches(count)}`
        : "The only match";
  return html`
    <b>${title}</b>
    <span class="badge">Complete</span>
    <span class="muted">${duration(summary.millis)}</span>
  `;
}

export function notices() {
  const answers = search.value;
  if (search.failure) return failureOf(search);
  if (!answers || isSlow()) return nothing;
  return [
    answers.summary?.complete ? ties(answers) : incomplete(answers),
    answers.summary?.warnings.map((warning) => notice("warning", warning)),
  ];
}

/** @param {Answers} answers */
function incomplete({ summary }) {
  const again = button("Search again", () => search.retry());
  if (!summary) {
    const hurry = button("Take the best of 1 second", () => [setOption("seconds")("1"), search.retry()]);
    return notice("warning", "You stopped this search before it had its answers.", [hurry, again]);
  }
  const bound =
    summary.lowerBound === undefined ? "" : ` None that is left out scores under ${brief(summary.lowerBound)}.`;
  return notice(
    "warning",
    `Time ran out, so there may be better matches.${bound} Raise the time limit, or narrow the pattern.`,
  );
}

/** @param {Answers} answers */
function ties({ matches: found, fields, pattern }) {
  const perfect = found.length === fields.topK && found.every((match) => match.score === 0);
  return perfect && !fields.strongest && pattern.edges.length
    ? notice(
        "note",
        "All of these fit perfectly, so they are an arbitrary pick: others may fit as well.",
        button("Rank by strength", () => setOption("rank")("strength")),
      )
    : nothing;
}
