import { expect, test } from "./fixtures.js";

/** @param {number} count @param {(place: number) => string} line */
const lines = (count, line) => Array.from({ length: count }, (_, place) => line(place)).join("");

/** A clique that no part of a random graph comes near, so that the best ten take for ever to prove. */
const HARD = lines(16, (a) => lines(a, (b) => `(r${a}) -100- (r${b}); `));

test("a long search shows its progress, gives way to the next, can be stopped, and is never called complete", async ({
  ui,
  page,
  world,
}) => {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) % 100;
  const edges = lines(300, (a) => lines(a, (b) => `n${a},n${b},${random()}\n`));
  await world.load(
    { graph: "dense" },
    `id,keywords\n${lines(300, (a) => `n${a},any\n`)}`,
    `source,target,weight\n${edges}`,
  );
  const running = expect.poll(world.server.runningSearches);

  await ui.open("dense", HARD, { score: "sum", seconds: "" });
  await expect(ui.answers).toContainText(/Searching….*[1-9][\d,]* tried/s);
  await running.toBe(1);
  await ui.text.fill("(a) -- (b)");
  await expect(ui.status).toContainText(/The best 10 matches\s+Complete/);
  await running.toBe(0);

  await ui.text.fill(HARD);
  await ui.button("Stop").click();
  await expect(ui.status).toContainText(/Stopped\s+Incomplete/);
  await expect(ui.rows).toHaveCount(0);
  await running.toBe(0);

  await ui.button("Take the best of 1 second").click();
  await expect(ui.status).toContainText(/so far\s+Incomplete/);
  await expect(ui.answers).toContainText("Time ran out");
  await ui.button("Export").click();
  await expect(page.getByRole("dialog")).toContainText("These answers are incomplete");
});

test("a hub of 100,000 neighbours and 10,000 matches are shown a readable part at a time", async ({
  ui,
  page,
  world,
}) => {
  await world.load(
    { graph: "star" },
    `id,keywords\nhub,centre\n${lines(100_000, (n) => `n${n},leaf\n`)}`,
    `source,target,weight\n${lines(100_000, (n) => `hub,n${n},${n + 1}\n`)}`,
  );
  await ui.open("star", "(a:centre) -100000- (b:leaf)", { top: "10000" });
  await expect(ui.status).toContainText("The best 10,000 matches");
  await expect(ui.rows).toHaveCount(50);
  await ui.button("Next page").click();
  await expect(ui.rows.first()).toContainText("n99949");
  await ui.button("b").click();
  await expect(ui.rows.first()).toContainText("n90000");

  await ui.rows.first().getByRole("button", { name: "hub" }).click();
  await expect(ui.region("Neighbours")).toContainText("100,000 edges");
  await ui.button("Next edges").click();
  await expect(ui.region("Neighbours").getByRole("listitem").first()).toContainText("n99984");

  await ui.tab("Merged").click();
  await expect(ui.answers).toContainText("60 of 10,001 vertices");
  expect((await ui.shapes("All matches, merged into one graph")).length).toBeLessThan(200);
  expect(await page.locator("*").count()).toBeLessThan(1000);
  await ui.button("Export").click();
  expect((await ui.download(ui.button("Table as CSV"))).bytes.toString().trim().split("\n")).toHaveLength(10_001);
});
