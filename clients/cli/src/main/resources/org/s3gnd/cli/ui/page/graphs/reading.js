// How the files were read, and what is still open.
import { button, notice } from "../lib/controls.js";
import { brief, counted, listed } from "../lib/format.js";
import { html, nothing } from "../lib/view.js";
import { corrections } from "./corrections.js";
import { draft, readAs } from "./draft.js";

/** @param {string} text @param {unknown} answers */
const question = (text, answers) => html`
  <section class="card question stack" aria-label="A question about your files">
    <h3>${text}</h3>
    <div class="row wrap">${answers}</div>
  </section>
`;

/** A choice's label, after any columns that it takes and does not name. @param {ReadingQuestion["choices"][number]} choice */
function choiceText({ label, readOptions: read }) {
  const columns = [
    read?.idColumn,
    read?.sourceColumn,
    read?.targetColumn,
    read?.weightColumn,
    ...(read?.keywordColumns ?? []),
  ];
  const unnamed = columns.filter((name) => name && !label.includes(`'${name}'`));
  return unnamed.length ? `Column ${unnamed.join(" and ")}: ${label}` : label.charAt(0).toUpperCase() + label.slice(1);
}

/** @param {Partial<ReadingQuestion>} asked */
export const readingQuestion = ({ file, question: text, choices = [] }) =>
  question(
    `${file}: ${text} Which is right?`,
    choices.map((choice) => button(choiceText(choice), () => readAs(choice.readOptions))),
  );

/** Asked where a file, or a warning, speaks of a direction that was dropped. @param {Loaded} loaded */
export function directionQuestion({ report }) {
  const dropped = report?.files.some((file) => file.directionIgnored) || report?.warnings.some(isAboutDirection);
  return dropped && draft.directed === undefined
    ? question("These edges seem to have a direction. Does it matter?", [
        button("Yes, keep the direction", () => (draft.directed = true)),
        button("No, they run both ways", () => (draft.directed = false)),
      ])
    : nothing;
}

/** @param {string} warning */
const isAboutDirection = (warning) => warning.includes("--directed");

/** @param {Loaded} loaded @param {boolean} open whether the reading can still be changed */
export function readingView({ graph, report, sample }, open) {
  if (!graph || !report) return nothing;
  const changes = [
    [report.selfLoopsDropped, "loop", "dropped"],
    [report.edgesMerged, "repeated edge", "merged"],
    [report.verticesMerged, "repeated id", "merged"],
    [report.verticesCreated, "id", "found only in edges"],
  ].flatMap(([count = "", what = "", fate]) => (Number(count) ? [`${counted(count, what)} ${fate}`] : []));
  const totals = [
    counted(graph.vertexCount, "vertex", "vertices"),
    counted(graph.edgeCount, graph.directed ? "directed edge" : "edge"),
    counted(graph.keywordCount, "keyword"),
  ];
  return html`
    <section class="card stack" aria-label="How the files were read">
      <div>
        <h3>Read as ${listed(totals)}</h3>
        ${
          changes.length
            ? html`
                <p class="muted">${changes.join(" · ")}</p>
              `
            : nothing
        }
      </div>
      ${report.warnings.filter((warning) => (!open && draft.directed === undefined) || !isAboutDirection(warning)).map((warning) => notice("warning", warning))}
      <div class="plots small">${report.files.map(fileView)}</div>
      ${sample ? sampleView(sample, graph.directed) : nothing} ${open ? corrections(report.files) : nothing}
    </section>
  `;
}

/** @param {FileReport} file */
function fileView({ name, readOptions: read, propertyColumns, unusedColumns, notes }) {
  const facts = {
    Format: [read?.format.replace("FILE_FORMAT_", "").replace("_", " "), read?.encoding].filter(Boolean).join(", "),
    Id: read?.idColumn,
    Keywords: read?.keywordColumns.join(", "),
    Properties: propertyColumns.join(", "),
    Ends: read?.sourceColumn && `${read.sourceColumn}, ${read.targetColumn}`,
    Weight: read?.weightColumn,
    Type: read?.typeColumn,
    "Not used": unusedColumns.join(", "),
  };
  return html`
    <section class="stack tight" aria-label=${name}>
      <h2 class="clip">${name}</h2>
      <dl>
        ${Object.entries(facts).map(([label, value]) =>
          value
            ? html`
                <dt>${label}</dt>
                <dd>${value}</dd>
              `
            : nothing,
        )}
      </dl>
      ${notes.map(
        (note) => html`
          <p class="muted">${note}</p>
        `,
      )}
    </section>
  `;
}

/** @param {NonNullable<Loaded["sample"]>} sample @param {boolean} directed */
function sampleView({ vertices, edges }, directed) {
  const table = (/** @type {string} */ label, /** @type {string[]} */ titles, /** @type {string[][]} */ rows) => html`
    <table class="sample" aria-label=${label}>
      <thead>
        <tr>
          ${titles.map(
            (title) => html`
              <th>${title}</th>
            `,
          )}
        </tr>
      </thead>
      <tbody>
        ${rows.slice(0, 4).map(
          (row) => html`
            <tr>
              ${row.map(
                (text) => html`
                  <td class="clip" title=${text}>${text}</td>
                `,
              )}
            </tr>
          `,
        )}
      </tbody>
    </table>
  `;
  return html`
    <div class="plots small">
      ${table(
        "Some vertices",
        ["Vertex", "Keywords"],
        vertices.map(({ id, keywords }) => [id, keywords.join(" · ")]),
      )}
      ${table(
        "Some edges",
        ["Edge", "Weight"],
        edges.map(({ source, target, weight = 1, type }) => [
          `${source} ${directed ? "→" : "–"} ${target}`,
          brief(weight) + (type && ` · ${type}`),
        ]),
      )}
    </div>
  `;
}
