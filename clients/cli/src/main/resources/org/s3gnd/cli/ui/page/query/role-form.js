// What the selected role asks of a vertex.
import { properties, session } from "../graphs/session.js";
import { completing } from "../lib/completion.js";
import { amount, button, chip, iconButton, select } from "../lib/controls.js";
import { brief } from "../lib/format.js";
import { roleColour } from "../lib/theme.js";
import { fieldOf, focusLater, html, live, nothing } from "../lib/view.js";
import { conditionText, placeOf, SIGNS } from "./pattern.js";
import { draw, join, query, removeSelected, togglePin } from "./query.js";

/** @type {[string, string][]} */
const NEEDS = [
  ["keywords", "Must have"],
  ["anyOf", "Has one of"],
  ["noneOf", "Must not have"],
  ["wishes", "Ideally has"],
];

/** What is being put together, before it is added to the role. */
const draft = { need: "keywords", property: "", comparison: "", value: "" };

/** @param {Role} role @param {number} place */
export function roleForm(role, place) {
  /** @param {(role: Role) => unknown} change */
  const change = (change) => draw((pattern) => change(pattern.vertices[place] ?? role));
  const { graph } = session;
  /** @type {[string, string][]} */
  const others = query.pattern.vertices.map(({ id }, other) => [String(other), id]);
  const joinTo = (/** @type {number} */ other) => {
    join(place, other);
    focusLater("edge-form");
  };
  const keyword = completing({
    id: "role-keyword",
    label: "Add a keyword",
    placeholder: "Add a keyword…",
    graph,
    kind: "KEYWORD",
    pick: (text) => change((it) => addKeyword(it, text)),
  });
  const pin = role.pin
    ? chip(role.pin, () => togglePin(role.id, role.pin))
    : completing({
        id: "role-pin",
        label: "Pin to a vertex",
        placeholder: "Any vertex",
        graph,
        kind: "ID",
        pick: (id) => togglePin(role.id, id),
      });
  return html`
    <section class="block form ${roleColour(place)}" aria-label="Role ${role.id}">
      <header class="row">
        <span class="swatch"></span>
        <h2>Role</h2>
        <input
          class="grow"
          aria-label="Role's name"
          .value=${role.id}
          @change=${(/** @type {Event} */ e) => rename(role.id, fieldOf(e))}
        />
        ${
          others.length > 1
            ? select("Join to", "", [["", "Join to…"], ...others.toSpliced(place, 1)], (other) => joinTo(Number(other)))
            : nothing
        }
        ${iconButton("bin", "Remove this role", removeSelected)}
      </header>
      ${demands(role, change)}
      <div class="labelled">
        ${select("How the keyword counts", draft.need, NEEDS, (need) => (draft.need = need))} ${keyword}
      </div>
      ${conditionForm((condition) => change((it) => it.conditions.push(condition)))}
      <div class="labelled">
        <span>Pinned to</span>
        <div>${pin}</div>
      </div>
    </section>
  `;
}

/** @param {Role} role @param {(change: (role: Role) => unknown) => void} change */
function demands(role, change) {
  const line = (/** @type {string} */ label, /** @type {unknown[]} */ chips) =>
    chips.length
      ? html`
          <div class="labelled" role="group" aria-label=${label}>
            <span>${label}</span>
            <div class="chips">${chips}</div>
          </div>
        `
      : nothing;
  const plain = (/** @type {"keywords" | "noneOf"} */ need) =>
    role[need].map((word, at) => chip(word, () => change((it) => it[need].splice(at, 1))));
  const group = (/** @type {{keywords: string[]}} */ { keywords }, /** @type {number} */ place) =>
    keywords.map((word, at) =>
      chip(word, () =>
        change((it) => (keywords.length > 1 ? it.anyOf[place]?.keywords.splice(at, 1) : it.anyOf.splice(place, 1))),
      ),
    );
  const wishes = role.wishes.map(({ keyword, weight }, at) =>
    chip(
      keyword,
      () => change((it) => it.wishes.splice(at, 1)),
      amount(`Cost of lacking ${keyword}`, weight ?? 1, (cost) =>
        change((it) => (it.wishes[at] = { keyword, weight: cost })),
      ),
    ),
  );
  const conditions = role.conditions.map((test, at) =>
    chip(conditionText(test), () => change((it) => it.conditions.splice(at, 1))),
  );
  return [
    line("Must have", plain("keywords")),
    role.anyOf.map((it, place) => line("Has one of", group(it, place))),
    line("Must not have", plain("noneOf")),
    line("Ideally has", wishes),
    line("Only where", conditions),
  ];
}

/** @param {Role} role @param {string} keyword */
function addKeyword(role, keyword) {
  if (draft.need === "wishes") {
    if (!role.wishes.some((wish) => wish.keyword === keyword)) role.wishes.push({ keyword });
    return;
  }
  if (draft.need === "anyOf" && !role.anyOf.length) role.anyOf.push({ keywords: [] });
  const list =
    draft.need === "anyOf" ? role.anyOf.at(-1)?.keywords : draft.need === "noneOf" ? role.noneOf : role.keywords;
  if (!list?.includes(keyword)) list?.push(keyword);
}

/** The condition being put together, if the graph has properties. */
function draftCondition() {
  const property = properties().find(({ name }) => name === draft.property) ?? properties()[0];
  if (!property) return undefined;
  const numeric = Number(property.numberCount) >= Number(property.textCount);
  const comparison = draft.comparison || (numeric ? "COMPARISON_AT_LEAST" : "COMPARISON_EQUAL");
  const text = draft.value.trim();
  const value = numeric && text && Number.isFinite(Number(text)) ? Number(text) : text;
  return { property, numeric, comparison, value };
}

/** @param {(condition: Condition) => void} add */
function conditionForm(add) {
  const shown = draftCondition();
  if (!shown) return nothing;
  const { property, numeric, comparison, value } = shown;
  const submit = () => {
    const now = draftCondition();
    if (now && now.value !== "") add({ property: now.property.name, comparison: now.comparison, value: now.value });
    draft.value = "";
  };
  const range = property.numbers && `${brief(property.numbers.min)} to ${brief(property.numbers.max)}`;
  return html`
    <div class="labelled">
      ${select(
        "Property",
        property.name,
        properties().map(({ name }) => [name, name]),
        (name) => Object.assign(draft, { property: name, comparison: "" }),
      )}
      <div class="row">
        ${select("Comparison", comparison, Object.entries(SIGNS), (sign) => (draft.comparison = sign))}
        <input
          class="grow"
          aria-label="Value"
          placeholder=${(numeric ? range : property.topTexts[0]?.text) ?? ""}
          .value=${live(draft.value)}
          @input=${(/** @type {Event} */ e) => (draft.value = fieldOf(e).value)}
          @keydown=${(/** @type {KeyboardEvent} */ e) => e.key === "Enter" && submit()}
        />
        ${button("Add", submit, { disabled: value === "" })}
      </div>
    </div>
  `;
}

/** @param {string} old @param {HTMLInputElement} input */
function rename(old, input) {
  const id = input.value.trim();
  const taken = id !== old && placeOf(query.pattern, id) >= 0;
  input.setCustomValidity(!id ? "A role needs a name." : taken ? "Another role has this name." : "");
  if (!input.reportValidity()) return;
  draw(({ vertices, edges }) => {
    for (const role of vertices) if (role.id === old) role.id = id;
    for (const edge of edges) {
      if (edge.source === old) edge.source = id;
      if (edge.target === old) edge.target = id;
    }
    if (query.options.variety === `per:${old}`) query.options.variety = `per:${id}`;
  });
}
