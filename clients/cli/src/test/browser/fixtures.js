// One server and one workbench for all tests, and a page object. Any console error fails its test.
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { Processes } from "./processes.js";

/** @import { Locator, Page } from "@playwright/test" */

export { expect };

export const PEOPLE = `id,keywords,name,years,city
v1,java;sql,Backend,9,Oslo
v2,design,Interfaces,2,Rome
v3,sales,Retail,5,Rome
v4,design;sales,Brand,11,Oslo
v5,java,Mobile,1,Lima
`;
export const TIES = "source,target,weight\nv1,v2,5\nv2,v3,2\nv1,v4,4\n";

/** On "team" this has two matches: v1 v2 v3 scoring 1, and v1 v2 v4 scoring 3. */
export const CHAIN = "(dev:java) -3- (ux:design) -3- (rep:sales)";

async function startAll(/** @type {Processes} */ processes) {
  const server = await processes.serve();
  const workbench = await processes.workbench("--server", server.address, "--token-file", "write.token");
  await workbench.load({ graph: "team" }, PEOPLE, TIES);
  await workbench.load(
    { graph: "reviews", options: { directed: true }, readOptions: { typeColumn: "kind" } },
    PEOPLE,
    "source,target,weight,kind\nv1,v2,5,reviews\nv2,v1,1,asks\nv3,v1,2,reviews\n",
  );
  return { processes, server, ...workbench };
}

/** The page, by the roles and labels that a screen reader gets. */
export class Workbench {
  /** @param {Page} page @param {string} address */
  constructor(page, address) {
    this.page = page;
    this.address = address;
    this.text = page.getByLabel("Pattern as text");
    this.answers = page.getByRole("region", { name: "Answers" });
    this.status = this.answers.getByRole("status");
    this.rows = page.getByRole("table", { name: "Matches" }).locator("tbody tr");
    this.vertex = page.getByRole("complementary", { name: "Vertex" });
  }

  /** @param {string} graph @param {string} [pattern] @param {Record<string, string>} [options] */
  async open(graph, pattern = "", options = {}) {
    await this.page.goto(`${this.address}&${new URLSearchParams({ graph, pattern, ...options }).toString()}`);
  }

  /** @param {string} name */
  button = (name) => this.page.getByRole("button", { name, exact: true });
  /** @param {string} name */
  tab = (name) => this.page.getByRole("tab", { name, exact: true });
  /** @param {string} name */
  region = (name) => this.page.getByRole("region", { name, exact: true });
  /** @param {string} name */
  combobox = (name) => this.page.getByRole("combobox", { name, exact: true });

  /** Types into a field and presses Enter. @param {string} label @param {string} text */
  async enter(label, text) {
    await this.page.getByLabel(label, { exact: true }).fill(text);
    await this.page.keyboard.press("Enter");
  }

  /** What a canvas holds, with each shape's place in the window. @param {string} name */
  shapes(name) {
    return this.page.getByRole("img", { name, exact: true }).evaluate((element) => {
      /** @type {unknown} */
      const registration = Reflect.get(element, "_cyreg");
      const { cy } = /** @type {{cy: import("cytoscape").Core}} */ (registration);
      const { left, top } = element.getBoundingClientRect();
      return [...cy.nodes().toArray(), ...cy.edges().toArray()].map((shape) => {
        const { x1, y1, w, h } = shape.renderedBoundingBox({ includeLabels: false });
        const [label, colour] = [String(shape.data("label") ?? ""), String(shape.style("background-color"))];
        return {
          id: shape.id(),
          label,
          colour,
          size: shape.width(),
          looks: shape.classes(),
          x: left + x1 + w / 2,
          y: top + y1 + h / 2,
        };
      });
    });
  }

  /** @param {string} canvas @param {string} idOrLabel */
  async shape(canvas, idOrLabel) {
    const find = async () =>
      (await this.shapes(canvas)).find(({ id, label }) => id === idOrLabel || label === idOrLabel);
    await expect.poll(find, `${canvas} shows ${idOrLabel}`).toBeDefined();
    return /** @type {NonNullable<Awaited<ReturnType<typeof find>>>} */ (await find());
  }

  /** @param {Locator} button */
  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
}

/** @typedef {Awaited<ReturnType<typeof startAll>>} World */
/** @typedef {import("@playwright/test").PlaywrightTestArgs} Given */

/** @type {import("@playwright/test").Fixtures<{ui: Workbench}, {world: World}, Given>} */
const fixtures = {
  world: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
    async ({}, use) => {
      const processes = new Processes();
      await startAll(processes)
        .then(use)
        .finally(() => processes.close());
    },
    { scope: "worker", timeout: 120_000 },
  ],
  ui: async ({ page, context, world }, use) => {
    /** @type {string[]} */
    const errors = [];
    context.on("console", (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()));
    context.on("weberror", (error) => errors.push(String(error.error().stack)));
    await use(new Workbench(page, world.address));
    expect(errors, "the console").toEqual([]);
  },
};

export const test = base.extend(fixtures);
