import { CHAIN, expect, PEOPLE, test, TIES } from "./fixtures.js";

const MATCH = "The match, over the pattern";
const MERGED = "All matches, merged into one graph";

test("the table shows chosen properties, and sorts by them as numbers", async ({ ui, page }) => {
  await ui.open("team", CHAIN);
  await expect(ui.status).toContainText(/All 2 matches\s+Complete/);
  await expect(ui.rows).toHaveText([
    /1\s+Backend\s+Interfaces\s+Retail\s+ux – rep: 2 of 3/,
    /3\s+Backend\s+Interfaces\s+Brand\s+ux – rep: missing/,
  ]);

  await page.getByRole("checkbox", { name: "years" }).check();
  await ui.button("rep.years").click();
  await expect(ui.rows).toHaveText([/Retail\s+5/, /Brand\s+11/]);
  await ui.button("rep.years").click();
  await expect(ui.rows).toHaveText([/Brand\s+11/, /Retail\s+5/]);
  await page.getByRole("checkbox", { name: "keywords" }).check();
  await expect(ui.rows.first()).toContainText("java, sql");
});

test("a match is laid over the pattern, with its flaws and what differs from the one above", async ({ ui }) => {
  await ui.open("team", CHAIN);
  await ui.button("Show match 1").click();
  expect((await ui.shape(MATCH, "2 of 3")).looks).toEqual(["weak"]);

  await ui.button("Next match").click();
  expect((await ui.shape(MATCH, "missing")).looks).toEqual(["missing"]);
  expect((await ui.shape(MATCH, "4")).looks).toEqual(["extra"]);
  expect((await ui.shapes(MATCH)).filter(({ looks }) => looks.includes("marked")).map(({ label }) => label)).toEqual([
    "rep\nBrand",
  ]);
  await expect(ui.region("Who fills each role")).toContainText(/Brand\s+was Retail/);
  await expect(ui.answers).toContainText("2 worse than match 1");
});

test("merged matches are coloured by role and sized by frequency, and a vertex opens on a click", async ({
  ui,
  page,
}) => {
  await ui.open("team", CHAIN);
  await ui.tab("Merged").click();
  const [dev, retail, brand] = [
    await ui.shape(MERGED, "Backend"),
    await ui.shape(MERGED, "Retail"),
    await ui.shape(MERGED, "Brand"),
  ];
  expect(dev.size).toBeGreaterThan(retail.size);
  expect(retail.colour).toBe(brand.colour);
  expect(retail.colour).not.toBe(dev.colour);
  expect(await ui.shapes(MERGED)).toHaveLength(4 + 3);

  await page.mouse.click(dev.x, dev.y);
  await expect(ui.region("Keywords")).toContainText(/java\s*sql/);
  await expect(ui.region("Properties")).toContainText(/city\s*Oslo.*years\s*9/s);
  await expect(ui.region("Neighbours").getByRole("listitem")).toHaveText([/Interfaces\s+5/, /Brand\s+4/]);
  await ui.vertex.getByRole("button", { name: "Brand" }).click();
  await expect(ui.vertex).toContainText("id v4");
  await expect(ui.vertex).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(ui.vertex).toBeHidden();
});

test("a vertex can be pinned, or excluded", async ({ ui }) => {
  await ui.open("team", CHAIN);
  await ui.button("Brand").click();
  await ui.button("Pin as rep").click();
  await expect(ui.text).toHaveValue(/\(rep:sales @v4\)/);
  await expect(ui.rows).toHaveText([/Brand/]);

  await ui.button("Pin as rep").click();
  await ui.button("Exclude").click();
  await expect(ui.rows).toHaveText([/Retail/]);
  await ui.button("Remove v4").click();
  await expect(ui.rows).toHaveCount(2);
});

test("selected vertices lead to more like them", async ({ ui, world }) => {
  await world.load({ graph: "wider" }, PEOPLE, `${TIES}v5,v4,3\n`);
  await ui.open("wider");
  for (const id of ["v1", "v2"]) {
    await ui.enter("Find a vertex by id", id);
    await expect(ui.vertex).toContainText(`id ${id}`);
    await ui.button("Select").click();
  }
  await ui.button("More like these").click();
  await expect(ui.rows).toHaveText([/Mobile\s+Brand\s+a – b: 3 of 5\s*a lacks sql/]);
});

test("options steer the search", async ({ ui, page }) => {
  await ui.open("team", "(a) -2- (b)");
  await expect(ui.rows).toHaveCount(6);
  await ui.combobox("Variety").selectOption("No mirror images");
  await expect(ui.rows).toHaveCount(3);
  await ui.combobox("Rank by").selectOption("Strongest edges");
  await expect(ui.rows).toHaveText([/^\s*1\s+0\s+5/, /^\s*2\s+0\s+4/, /^\s*3\s+0\s+2/]);
  await ui.combobox("Variety").selectOption("Sharing no vertex");
  await expect(ui.rows).toHaveCount(1);

  await ui.open("team", CHAIN);
  await ui.combobox("Score a match by").selectOption("All roles, added up");
  await page.getByRole("spinbutton", { name: "Highest score" }).fill("2");
  await page.keyboard.press("Enter");
  await expect(ui.rows).toHaveText([/^\s*1\s+2\s+Backend/]);
});

test("a watch shows matches come and go, whoever updates the graph", async ({ ui, page, world }) => {
  await world.load({ graph: "live" }, PEOPLE, TIES);
  await ui.open("live", CHAIN);
  await expect(ui.rows).toHaveCount(2);
  await ui.button("Watch").click();
  await expect(ui.region("Watch")).toContainText("Watching every match that scores 3 or less");
  const events = page.getByRole("log").getByRole("listitem");

  await world.call(
    "Update",
    JSON.stringify({ graph: "live", changes: [{ putEdge: { source: "v2", target: "v3", weight: 3 } }] }),
  );
  await expect(events).toHaveText([/rescored\s+Backend\s+Interfaces\s+Retail\s+score 0/]);
  await expect(ui.rows.first()).toContainText("perfect");

  await ui.button("Change the graph").click();
  await page.getByLabel("From vertex").fill("v5");
  await page.getByLabel("To vertex").fill("v2");
  await ui.button("Apply").click();
  await expect(events.first()).toContainText(/came\s+Mobile\s+Interfaces\s+Retail\s+score 2/);
  await expect(ui.rows).toHaveCount(3);

  await world.call("Update", JSON.stringify({ graph: "live", changes: [{ removeVertex: { id: "v4" } }] }));
  await expect(events.first()).toContainText("went");
  await expect(ui.rows).toHaveCount(2);
});
