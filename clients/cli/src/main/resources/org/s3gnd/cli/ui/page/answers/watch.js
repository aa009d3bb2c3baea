// A watch of the query: a feed of what comes and goes, which also keeps the rest of the page fresh.
import { description, readOnly, session, vertexFields } from "../graphs/session.js";
import { Failure, stream } from "../lib/api.js";
import { button, failureOf, notice, openDialog } from "../lib/controls.js";
import { brief, whole } from "../lib/format.js";
import { pause, Task } from "../lib/task.js";
import { html, nothing, redraw } from "../lib/view.js";
import { search } from "./search.js";
import { vertexButton } from "./vertex.js";

/** @import { Answers } from "./search.js" */
/** @typedef {{events: WatchEvent[], counts: Record<string, number>}} Digest */

const KEPT = 50;
const RECONNECT_MILLIS = 1000;
/** On a busy graph the page is read again no more often than this. */
const REFRESH_MILLIS = 400;

/** @type {Record<string, [word: string, sign: string, look: string]>} */
const CHANGES = {
  ANSWER_CHANGE_ADDED: ["came", "+", "accent"],
  ANSWER_CHANGE_REMOVED: ["went", "−", "missing"],
  ANSWER_CHANGE_RESCORED: ["rescored", "~", "weak"],
};

/** @returns {Digest} */
const emptyDigest = () => ({ events: [], counts: {} });

const watch = { on: false, question: "", threshold: 0, version: "", lost: false, behind: false, feed: emptyDigest() };
/** @type {Task<void>} */
const connection = new Task();
/** @type {Task<void>} */
const refresh = new Task();

export const watchButton = () =>
  button("Watch", () => Object.assign(watch, { on: !watch.on, question: "" }), { icon: "eye", pressed: watch.on });

export function stopWatch() {
  watch.on = false;
}

export function followWatch() {
  const answers = search.value;
  if (!watch.on || !answers) return connection.reset();
  const request = { graph: session.graph, query: watched(answers), changesOnly: true, vertexFields: vertexFields() };
  connection.follow(request, (signal) => keepWatching(request, signal));
  if (watch.behind && !search.running && !description.running && !refresh.running) {
    watch.behind = false;
    session.revision++;
    void refresh.run((signal) => pause(REFRESH_MILLIS, signal));
    redraw();
  }
}

/** A watch needs a threshold. Without one it takes the worst score on show when the question was put. @param {Answers} answers */
function watched({ pattern, fields, matches }) {
  const question = JSON.stringify([pattern, fields]);
  if (question !== watch.question) {
    Object.assign(watch, {
      question,
      threshold: fields.threshold ?? matches.reduce((worst, { score }) => Math.max(worst, score), 0),
    });
  }
  const { aggregate, exclude, induced } = fields;
  const upToSymmetry = Boolean(fields.upToSymmetry ?? fields.distinct);
  return { pattern, aggregate, exclude, induced, upToSymmetry, threshold: watch.threshold, all: true };
}

/** Resumes from the last mark when the connection breaks. @param {Init<Calls["Watch"][0]>} request @param {AbortSignal} signal */
async function keepWatching(request, signal) {
  Object.assign(watch, { version: "", lost: false, feed: emptyDigest() });
  /** @type {Mark | undefined} */
  let resumeFrom;
  for (;;) {
    let unmarked = emptyDigest();
    try {
      await stream("Watch", { ...request, changesOnly: !resumeFrom, resumeFrom }, signal, ({ batch, mark }) => {
        if (batch) add(unmarked, digestOf(batch.events));
        if (!mark) return;
        add(watch.feed, unmarked);
        unmarked = emptyDigest();
        resumeFrom = mark;
        Object.assign(watch, {
          version: mark.version,
          lost: false,
          behind: mark.version !== search.value?.summary?.graphVersion,
        });
        redraw();
      });
    } catch (thrown) {
      if (!(thrown instanceof Failure && thrown.passing)) throw thrown;
    }
    signal.throwIfAborted();
    watch.lost = true;
    redraw();
    await pause(RECONNECT_MILLIS, signal);
  }
}

/** @param {WatchEvent[]} events */
function digestOf(events) {
  const { counts } = emptyDigest();
  for (const { change } of events) counts[change] = (counts[change] ?? 0) + 1;
  return { events: events.slice(0, KEPT), counts };
}

/** @param {Digest} digest @param {Digest} newer */
function add(digest, newer) {
  digest.events = [...newer.events, ...digest.events].slice(0, KEPT);
  for (const [change, count] of Object.entries(newer.counts))
    digest.counts[change] = (digest.counts[change] ?? 0) + count;
}

export function watchFeed() {
  if (!watch.on) return nothing;
  const { events, counts } = watch.feed;
  const live = watch.version && connection.running && !watch.lost;
  const event = (/** @type {WatchEvent} */ { change, match }) => {
    const [word, sign, look] = CHANGES[change] ?? [];
    return html`
      <li class="row">
        <span class="badge ${look}">${sign} ${word}</span>
        ${match?.vertexIds.map((id, role) => vertexButton(id, match.vertices[role]))}
        <span class="muted">score ${brief(match?.score ?? 0)}</span>
      </li>
    `;
  };
  return html`
    <section class="tray watch" aria-label="Watch">
      <header class="row">
        <span class="lamp ${live ? "lit" : ""}"></span>
        <b>${live ? "Watching" : connection.failure ? "The watch ended" : "Connecting…"}</b>
        <p class="muted grow">
          every match that scores
          ${watch.threshold ? `${brief(watch.threshold)} or less` : "0"}${watch.version && ` · version ${watch.version}`}
          ${Object.entries(counts).map(([change, count]) => ` · ${whole(count)} ${CHANGES[change]?.[0]}`)}
        </p>
        ${readOnly() ? nothing : button("Change the graph", () => openDialog("change"))}
      </header>
      ${failureOf(connection)}
      ${watch.lost && connection.running ? notice("warning", "The connection is lost. The watch will go on from where it was.") : nothing}
      <div class="feed" role="log" aria-label="Changes to the matches">
        ${
          events.length
            ? html`
                <ul>
                  ${events.map(event)}
                </ul>
              `
            : html`
                <p class="muted">Nothing yet. Matches will come and go here as the graph is updated.</p>
              `
        }
      </div>
    </section>
  `;
}
