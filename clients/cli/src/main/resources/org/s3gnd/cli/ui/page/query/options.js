// Which matches to ask for: the form, and the Query that it stands for.
import { amount, checkbox, chip, choice, field } from "../lib/controls.js";
import { counted, toggled, whole } from "../lib/format.js";
import { html, nothing } from "../lib/view.js";
import { edit, query } from "./query.js";

/** @typedef {[value: string, text: string][]} Choices */

/** The options that have the same choices for every pattern. @satisfies {Record<string, Choices>} */
export const CHOICES = {
  top: [10, 100, 1000, 10000].map((count) => [String(count), `The best ${whole(count)}`]),
  rank: [
    ["score", "Closest fit"],
    ["strength", "Strongest edges"],
  ],
  score: [
    ["max", "Its worst role"],
    ["sum", "All roles, added up"],
    ["avg", "Its average role"],
  ],
  seconds: [
    ["1", "1 second"],
    ["5", "5 seconds"],
    ["30", "30 seconds"],
    ["", "None"],
  ],
};

/** @param {Pattern} pattern @returns {Choices} */
function varieties({ vertices }) {
  const free = vertices.filter((role) => !role.pin);
  /** @type {Choices} */
  const sharing = free.map((_, n) => [
    `shared:${n}`,
    n ? `Sharing at most ${counted(n, "vertex", "vertices")}` : "Sharing no vertex",
  ]);
  /** @type {Choices} */
  const perRole = free.map(({ id }) => [`per:${id}`, `One for each ${id}`]);
  return [
    ["", "Every match"],
    ["symmetry", "No mirror images"],
    ["distinct", "Each group once"],
    ...sharing,
    ...perRole,
  ];
}

/** The variety that was chosen, unless the pattern no longer allows it. @param {Pattern} pattern */
const variety = (pattern) => varieties(pattern).find(([value]) => value === query.options.variety)?.[0] ?? "";

/** All of the Query but its pattern. @param {Pattern} pattern @returns {Partial<Query>} */
export function queryFields(pattern) {
  const { top, rank, score, within, induced } = query.options;
  const [, kind, detail] = /^(\w*):?(.*)$/s.exec(variety(pattern)) ?? [];
  return {
    topK: Number(top),
    ...(rank === "strength" && { strongest: true }),
    ...(score !== "max" && { aggregate: `AGGREGATE_${score.toUpperCase()}` }),
    ...(within !== "" && { threshold: Number(within) }),
    ...(kind === "symmetry" && { upToSymmetry: true }),
    ...(kind === "distinct" && { distinct: true }),
    ...(kind === "shared" && { maxShared: Number(detail) }),
    ...(kind === "per" && { onePer: detail }),
    ...(induced !== "" && { induced: true }),
    ...(query.exclude.length > 0 && { exclude: query.exclude }),
  };
}

/** @param {keyof typeof query.options} name */
export const setOption = (name) => (/** @type {string} */ value) => edit(() => (query.options[name] = value));

/** @param {string} id */
export const toggleExcluded = (id) => edit(() => (query.exclude = toggled(query.exclude, id)));

export function optionsForm() {
  const { options, exclude, pattern } = query;
  const within = amount(
    "Highest score",
    options.within === "" ? undefined : Number(options.within),
    (value) => setOption("within")(String(value ?? "")),
    options.rank === "strength" ? "0" : "any",
  );
  return html`
    <section class="block" aria-label="Which matches">
      <h2>Which matches</h2>
      <div class="pairs">
        ${choice("Show", options.top, CHOICES.top, setOption("top"))}
        ${choice("Rank by", options.rank, CHOICES.rank, setOption("rank"))}
        ${choice("Variety", variety(pattern), varieties(pattern), setOption("variety"))}
        ${field("Highest score", within)}
        ${choice("Score a match by", options.score, CHOICES.score, setOption("score"))}
        ${choice("Time limit", options.seconds, CHOICES.seconds, setOption("seconds"))}
      </div>
      ${checkbox("No edges beyond those drawn", options.induced !== "", (on) => setOption("induced")(on ? "1" : ""))}
      ${
        exclude.length
          ? html`
              <div class="chips" role="group" aria-label="Excluded">
                <span class="muted">Excluded</span>
                ${exclude.map((id) => chip(id, () => toggleExcluded(id)))}
              </div>
            `
          : nothing
      }
    </section>
  `;
}
