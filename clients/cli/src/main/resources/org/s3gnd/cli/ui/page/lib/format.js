const WHOLE = new Intl.NumberFormat("en");
const BRIEF = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, useGrouping: false });
const LIST = new Intl.ListFormat("en-GB");

/** @param {number | string} value */
export const whole = (value) => WHOLE.format(Number(value));

/** A weight or a score, to four digits unless it is large. @param {number} value */
export function brief(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 0.0001)) return value.toExponential(1);
  return size >= 1000 ? String(Math.round(value)) : BRIEF.format(value);
}

/** @param {number | string} count @param {string} one @param {string} [many] */
export const counted = (count, one, many = `${one}s`) => `${whole(count)} ${Number(count) === 1 ? one : many}`;

/** @param {number} share */
export const percent = (share) => `${Number((share * 100).toPrecision(share > 0.995 ? 4 : 2))}%`;

/** @param {number} millis */
export const duration = (millis) =>
  millis < 1000 ? `${millis.toFixed(millis < 10 ? 1 : 0)} ms` : `${(millis / 1000).toFixed(1)} s`;

/** @param {number} size */
export const bytes = (size) => (size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`);

/** @param {string[]} items */
export const listed = (items) => LIST.format(items);

/** @param {string} text @param {number} most */
export function clipped(text, most) {
  const letters = [...text.replace(/\s+/g, " ")];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}

/** The list with this item added if it is absent, or else removed. @param {string[]} items @param {string} item */
export const toggled = (items, item) => (items.includes(item) ? items.filter((i) => i !== item) : [...items, item]);
