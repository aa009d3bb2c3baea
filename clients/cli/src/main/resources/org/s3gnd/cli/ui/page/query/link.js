// The query as the address's fragment. It never holds the secret, so it is safe to pass on.
import { openGraph, session } from "../graphs/session.js";
import { CHOICES } from "./options.js";
import { DEFAULT_OPTIONS, query } from "./query.js";

const OPTIONS = /** @type {(keyof typeof DEFAULT_OPTIONS)[]} */ (Object.keys(DEFAULT_OPTIONS));

export function link() {
  const fields = new URLSearchParams(session.graph ? { graph: session.graph } : {});
  if (query.text) fields.set("pattern", query.text);
  for (const name of OPTIONS) {
    if (query.options[name] !== DEFAULT_OPTIONS[name]) fields.set(name, query.options[name]);
  }
  query.exclude.forEach((id) => fields.append("exclude", id));
  return `${location.origin}/#${fields.toString()}`;
}

/** Takes up a link's query, and passes over any value that the form could not have given. @param {URLSearchParams} fields */
export function restore(fields) {
  openGraph(fields.get("graph") ?? "");
  session.page = "Search";
  Object.assign(query, { text: fields.get("pattern") ?? "", typed: true, exclude: fields.getAll("exclude") });
  /** @type {Partial<Record<string, string[][]>>} */
  const fixed = CHOICES;
  for (const name of OPTIONS) {
    const value = fields.get(name);
    const known = fixed[name]?.some(([choice]) => choice === value) ?? true;
    const sound = name !== "within" || (Number.isFinite(Number(value)) && Number(value) >= 0);
    if (value !== null && known && sound) query.options[name] = value;
  }
}
