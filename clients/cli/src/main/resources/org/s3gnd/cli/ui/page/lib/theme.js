import { redraw } from "./view.js";

/** How many colours styles/base.css has for roles. */
const ROLE_COLOURS = 8;
const system = matchMedia("(prefers-color-scheme: dark)");

export const theme = () => localStorage.getItem("theme") ?? (system.matches ? "dark" : "light");

export function switchTheme() {
  localStorage.setItem("theme", theme() === "dark" ? "light" : "dark");
  apply();
}

/** The class, and the name of the colour, of the role at this place in its pattern. @param {number} place */
export const roleColour = (place) => `role-${place % ROLE_COLOURS}`;

/** A colour of the style sheet, for a canvas. @param {string} name */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function apply() {
  document.documentElement.dataset.theme = theme();
  redraw();
}

system.addEventListener("change", apply);
addEventListener("storage", apply);
apply();
