import { brief, whole } from "./format.js";
import { html, nothing, svg } from "./view.js";

const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

/**
 * Labelled bars, longest first.
 * @param {string} label
 * @param {{name: unknown, count: number | string, colour?: string}[]} rows
 */
export function bars(label, rows) {
  const most = Math.max(1, ...rows.map((row) => Number(row.count)));
  const bar = (/** @type {(typeof rows)[number]} */ { name, count, colour }) => html`
    <li class=${colour ?? ""}>
      <span class="clip">${name}</span>
      <span class="bar" .style=${`width: ${(100 * Number(count)) / most}%`}></span>
      <span class="number">${whole(count)}</span>
    </li>
  `;
  return html`
    <ol class="bars" aria-label=${label}>
      ${rows.map(bar)}
    </ol>
  `;
}

/**
 * One column for each bin, whatever its width. Those that lie wholly below `from` are pale.
 * @param {string} label
 * @param {Spread} spread
 */
export function histogram(label, { bins }, from = -Infinity) {
  const most = Math.max(1, ...bins.map((bin) => Number(bin.count)));
  const peak = bins.findIndex((bin) => Number(bin.count) === most);
  const every = Math.ceil(bins.length / 8);
  const column = (/** @type {Spread["bins"][number]} */ { min, max, count }, /** @type {number} */ place) => html`
    <div title="${min === max ? brief(min) : `${brief(min)} to ${brief(max)}`}: ${whole(count)}">
      <span
        class="column ${max < from ? "pale" : ""}"
        .style=${`height: ${(100 * Number(count)) / most}%`}
        data-count=${bins.length <= 12 || place === peak ? COMPACT.format(Number(count)) : ""}
      ></span>
      <span class="tick">
        ${place % every ? nothing : max > min ? `${brief(Math.abs(min) < 100 ? Number(min.toPrecision(3)) : min)}+` : brief(min)}
      </span>
    </div>
  `;
  return html`
    <div class="histogram" role="img" aria-label=${label}>${bins.map(column)}</div>
  `;
}

/**
 * A line over the steps 1 to `steps`, of which the first values are known.
 * @param {string} label
 * @param {number[]} values
 * @param {number} steps
 */
export function curve(label, values, steps) {
  const [left, top, width, height] = [52, 10, 580, 130];
  const [low, high] = [Math.min(0, ...values), Math.max(...values)];
  const x = (/** @type {number} */ place) => left + (width * place) / Math.max(1, steps - 1);
  const y = (/** @type {number} */ value) => top + (height * (high - value)) / (high - low || 1);
  return html`
    <svg class="curve" viewBox="0 0 644 164" role="img" aria-label=${label}>
      <path class="axis" d="M${left} ${top}v${height}h${width}" />
      <text x=${left - 8} y=${top + 6} text-anchor="end">${brief(high)}</text>
      <text x=${left - 8} y=${top + height} text-anchor="end">${brief(low)}</text>
      <text x=${left} y="158">epoch 1</text>
      <text x=${left + width} y="158" text-anchor="end">${steps}</text>
      <polyline points=${values.map((value, place) => `${x(place)},${y(value)}`).join(" ")} />
      ${values.map((value, place) => svg`<circle cx=${x(place)} cy=${y(value)} r="2.5" />`)}
    </svg>
  `;
}
