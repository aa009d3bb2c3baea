// Training a graph's model and building its index, with their progress.
import { stream } from "../lib/api.js";
import { button, notice } from "../lib/controls.js";
import { brief, counted, duration, percent } from "../lib/format.js";
import { curve } from "../lib/plots.js";
import { Task } from "../lib/task.js";
import { html, nothing, redraw } from "../lib/view.js";
import { session } from "./session.js";

/** @param {string} graph */
const begun = (graph) => ({
  graph,
  /** @type {TrainProgress[]} */
  epochs: [],
  /** @type {string[]} */
  notes: [],
  training: { share: /** @type {number | undefined} */ (undefined), text: "starting" },
  building: { share: /** @type {number | undefined} */ (0), text: "waiting" },
});

let run = begun("");

/** @type {Task<void>} */
export const indexing = new Task();

/** @param {string} graph */
export function trainAndIndex(graph) {
  const now = (run = begun(graph));
  return indexing.run(async (signal) => {
    await stream("TrainModel", { graph }, signal, ({ progress, report }) => {
      if (progress) {
        now.epochs.push(progress);
        now.training = {
          share: progress.epoch / progress.maxEpochs,
          text: `epoch ${progress.epoch}, loss ${brief(progress.loss)}`,
        };
      } else if (report) {
        now.training = {
          share: 1,
          text: `${counted(report.epochs, "epoch")} in ${duration(report.millis)}, loss ${brief(report.loss)}`,
        };
        const gain = `False candidates: ${percent(report.falsePositiveRate)}, from ${percent(report.untrainedFalsePositiveRate)} before training.`;
        now.notes = report.untrainedFalsePositiveRate ? [gain, ...report.notes] : report.notes;
      }
      redraw();
    });
    await stream("BuildIndex", { graph }, signal, ({ progress, report }) => {
      if (progress)
        now.building = { share: Number(progress.done) / (Number(progress.total) || 1), text: progress.stage };
      else if (report) now.building = { share: 1, text: `done in ${duration(report.millis)}` };
      redraw();
    });
    session.revision++;
  });
}

/** @param {string} label @param {{share: number | undefined, text: string}} step */
export const progressRow = (label, { share, text }) => html`
  <div class="step">
    <b>${label}</b>
    <progress aria-label=${label} value=${share ?? nothing}></progress>
    <span class="muted clip">${text}</span>
  </div>
`;

/** @param {string} graph */
export function indexingView(graph) {
  if (run.graph !== graph) return nothing;
  const { epochs, notes } = run;
  const step = (/** @type {typeof run.training} */ it) =>
    indexing.running || it.share === 1 ? it : { share: it.share ?? 0, text: "stopped" };
  const steps = run.training.share === 1 ? epochs.length : (epochs[0]?.maxEpochs ?? 1);
  return html`
    <section class="card stack" aria-label="Training and indexing">
      <header class="row">
        <div class="grow">
          <h3>Training and indexing</h3>
          <p class="muted">
            A small model learns which keywords go together, to narrow each search. It never changes an answer.
          </p>
        </div>
        ${indexing.running ? button("Stop", () => indexing.stop()) : nothing}
      </header>
      ${progressRow("Training", step(run.training))} ${progressRow("Indexing", step(run.building))}
      ${
        epochs.length > 1
          ? html`
              <h2>Loss, lower is better</h2>
              ${curve(
                "The loss after each epoch",
                epochs.map(({ loss }) => loss),
                steps,
              )}
            `
          : nothing
      }
      ${
        notes.length
          ? html`
              <p class="muted">${notes.join(" ")}</p>
            `
          : nothing
      }
      ${indexing.failure ? notice("warning", `${indexing.failure.message} The graph answers without an index.`) : nothing}
    </section>
  `;
}
