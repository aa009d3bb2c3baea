import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { CHAIN, expect, test, Workbench } from "./fixtures.js";
import { ENVIRONMENT, LAUNCHER, ROOT, TOKENS } from "./processes.js";

/** Ids that mean something to a page, a shell, Python or a spreadsheet. */
const MARKUP = "<img src=x onerror=alert(1)>";
const SHELL = `it's $(echo "x") \\n`;
const FORMULA = "=1+1";
const quoted = (/** @type {string} */ text) => `"${text.replaceAll('"', '""')}"`;

/** @param {import("./fixtures.js").World} world */
const loadOdd = (world) =>
  world.load(
    { graph: "odd" },
    `id,keywords,note\n${quoted(MARKUP)},<b>it's,<i>x</i>\n${quoted(SHELL)},k,y\n${FORMULA},k,@z\n`,
    `source,target,weight\n${quoted(MARKUP)},${quoted(SHELL)},3\n${quoted(MARKUP)},${FORMULA},2\n`,
  );

test("ids, keywords and properties stay text, on the page and in the CSV", async ({ ui, page, world }) => {
  await loadOdd(world);
  await ui.open("odd", `(a:"<b>it's") -3- (b:k)`);
  await page.getByRole("checkbox", { name: "note" }).check();
  await expect(ui.rows.first()).toContainText("<i>x</i>");
  await ui.rows.first().getByRole("button", { name: MARKUP }).click();
  await expect(ui.vertex).toContainText("<b>it's");
  await expect(page.locator("main").locator("img, i")).toHaveCount(0);

  await ui.button("Export").click();
  const { name, bytes } = await ui.download(ui.button("Table as CSV"));
  expect(name).toBe("odd-matches.csv");
  expect(bytes.toString().split("\r\n")).toEqual([
    "\uFEFFRank,Score,a,a.note,b,b.note,Falls short",
    `1,0,${MARKUP},<i>x</i>,${quoted(SHELL)},y,`,
    `2,1,${MARKUP},<i>x</i>,'=1+1,'@z,a – b: 2 of 3`,
    "",
  ]);
});

test("both drawings are saved as images", async ({ ui }) => {
  await ui.open("team", CHAIN);
  await expect(ui.rows).toHaveCount(2);
  await ui.button("Export").click();
  for (const label of ["Image of the match", "Image of all, merged"]) {
    const { bytes } = await ui.download(ui.button(label));
    expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
    expect(bytes.readUInt32BE(16), "its width").toBeGreaterThan(200);
    expect(bytes.length).toBeGreaterThan(4000);
  }
});

test("a copied link restores the query in another tab, and holds no secret", async ({ ui, page, context, world }) => {
  await ui.open("team", CHAIN);
  await ui.button("Retail").click();
  await ui.button("Exclude").click();
  await ui.combobox("Score a match by").selectOption("All roles, added up");
  await expect(ui.rows).toHaveText([/6\s+Backend/]);
  await ui.button("Export").click();
  await ui.button("Copy").click();
  await expect(ui.button("Copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link + page.url()).not.toContain(world.address.split("key=")[1]);

  const other = new Workbench(await context.newPage(), link);
  await other.page.goto(link);
  await expect(other.text).toHaveValue(CHAIN);
  await expect(other.rows).toHaveText([/6\s+Backend\s+Interfaces\s+Brand/]);
});

const PROGRAMS = {
  "Command line": { program: LAUNCHER, script: 's3gnd() { "$PROGRAM" "$@"; }; eval "$1"' },
  Python: { program: join(ROOT, ".tools/venv/bin/python"), script: '"$PROGRAM" -c "$1"' },
  grpcurl: { program: join(ROOT, ".tools/bin/grpcurl"), script: 'grpcurl() { "$PROGRAM" "$@"; }; eval "$1"' },
};

for (const [form, { program, script }] of Object.entries(PROGRAMS)) {
  test(`the query as ${form} runs, and finds the same`, async ({ ui, page, world }) => {
    test.skip(!existsSync(program) && process.env.CI !== "true", "scripts/install-tools brings this program");
    await loadOdd(world);
    const options = { exclude: SHELL, score: "sum", within: "2.5", rank: "strength", variety: "per:b", induced: "1" };
    await ui.open("odd", `(a:"<b>it's") -3- (b:k)`, options);
    await expect(ui.rows).toHaveText([/=1\+1/]);
    await ui.button("Export").click();
    await ui.tab(form).click();
    const snippet = await page.getByRole("tabpanel", { name: form }).innerText();

    const env = {
      ...ENVIRONMENT,
      PROGRAM: program,
      S3GND_TOKEN: TOKENS.read,
      PYTHONPATH: join(ROOT, "clients/python/src"),
    };
    const { stdout } = await promisify(execFile)("bash", ["-c", script, "-", snippet], { env });
    expect(stdout).toContain(FORMULA);
    expect(stdout).not.toContain("echo");
  });
}
