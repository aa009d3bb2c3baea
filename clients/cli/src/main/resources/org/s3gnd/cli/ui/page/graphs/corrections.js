// Settings for reading the files otherwise. A column is picked where the files could be read, and typed where not.
import { checkbox, choice, field } from "../lib/controls.js";
import { toggled } from "../lib/format.js";
import { fieldOf, html, nothing } from "../lib/view.js";
import { draft, readAs } from "./draft.js";

/** Each option's label, and the words for leaving it empty where it may be. */
const COLUMNS = /** @type {const} */ ([
  ["idColumn", "Id column", ""],
  ["sourceColumn", "Source column", ""],
  ["targetColumn", "Target column", ""],
  ["weightColumn", "Weight column", "None: all weigh 1"],
  ["typeColumn", "Type column", "None"],
]);

const TEXTS = /** @type {const} */ ([
  ["separator", "Separator"],
  ["keywordSeparator", "Keyword separator"],
  ["decimalMark", "Decimal mark"],
  ["encoding", "Encoding"],
]);

/** @type {[string, string][]} */
const HEADERS = [
  ["undefined", "Detect"],
  ["true", "Column names"],
  ["false", "Data"],
];

/** @param {FileReport[]} files none if they could not be read */
export function corrections(files) {
  const [ofVertices, ofEdges] = [files[0], files.at(-1)];
  const read = ofVertices?.readOptions?.keywordColumns ?? [];
  const keywords = draft.readOptions.keywordColumns?.length ? draft.readOptions.keywordColumns : read;
  const candidates = [...read, ...(ofVertices?.propertyColumns ?? [])].sort();
  const columns = COLUMNS.map((column) =>
    ofEdges ? picked(column, column[0] === "idColumn" ? ofVertices : ofEdges) : typed(column),
  );
  return html`
    <details>
      <summary>Read them differently</summary>
      <div class="stack">
        <div class="fields">${columns}</div>
        <div class="row wrap" role="group" aria-label="Keyword columns" ?hidden=${!candidates.length}>
          <span class="muted">Keywords come from</span>
          ${candidates.map((name) => checkbox(name, keywords.includes(name), () => readAs({ keywordColumns: toggled(keywords, name) })))}
        </div>
        <div class="fields">
          ${choice("The first line is", String(draft.readOptions.header), HEADERS, (is) => readAs({ header: is === "undefined" ? undefined : is === "true" }))}
          ${TEXTS.map(typed)}
        </div>
        ${checkbox("Edges run from source to target", draft.directed ?? false, (on) => (draft.directed = on))}
      </div>
    </details>
  `;
}

/** @param {(typeof COLUMNS)[number]} column @param {FileReport | undefined} file */
function picked([option, label, none], file) {
  const { readOptions: read, propertyColumns = [], unusedColumns = [] } = file ?? {};
  const all = [
    ...COLUMNS.map(([other]) => read?.[other] ?? ""),
    ...(read?.keywordColumns ?? []),
    ...propertyColumns,
    ...unusedColumns,
  ];
  /** @type {[string, string][]} */
  const names = [...new Set(all.filter(Boolean))].sort().map((name) => [name, name]);
  const chosen = draft.readOptions[option] ?? read?.[option] ?? "";
  if (!names.length || (!chosen && !none)) return nothing;
  return choice(label, chosen, none ? [["", none], ...names] : names, (name) => readAs({ [option]: name }));
}

/** @param {(typeof COLUMNS | typeof TEXTS)[number]} setting */
function typed([option, label]) {
  const changed = (/** @type {Event} */ event) => readAs({ [option]: fieldOf(event).value || undefined });
  return field(
    label,
    html`
      <input placeholder="Detect" .value=${draft.readOptions[option] ?? ""} @change=${changed} />
    `,
  );
}
