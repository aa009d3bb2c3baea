import { CHAIN, expect, test, Workbench } from "./fixtures.js";
import { TOKENS } from "./processes.js";

test("a read token gives a workbench that searches and watches, offers no change, and never sees the token", async ({
  ui,
  page,
  world,
}) => {
  const own = await world.processes.workbench("--server", world.server.address, "--token-file", "read.token");
  await new Workbench(page, own.address).open("team", CHAIN);
  await ui.button("Retail").click();
  await expect(ui.region("Neighbours")).toContainText("Interfaces");
  await ui.button("Watch").click();
  await expect(ui.region("Watch")).toContainText("Watching");

  await expect(page.getByText("Read-only", { exact: true })).toBeVisible();
  await expect(ui.button("Load")).toHaveCount(0);
  await expect(ui.button("Change the graph")).toHaveCount(0);
  await ui.button("Profile").click();
  await expect(page.getByText("No index")).toBeVisible();
  await expect(ui.button("Train and index")).toHaveCount(0);
  await expect(own.call("BuildIndex", '{"graph": "team"}')).rejects.toThrow("read-only");
  const told = await page.evaluate(async () => {
    const headers = { Authorization: `Bearer ${localStorage.getItem("key")}` };
    return (await fetch("/rpc/Session", { method: "POST", headers })).text();
  });
  expect(told).toContain(world.server.address);
  expect(told + (await page.content())).not.toContain(TOKENS.read);
  await page.close();
  await own.stop();
});

test("without the secret the page is locked, and keeps its link's query until it is given", async ({
  ui,
  page,
  world,
}) => {
  await page.goto(new URL(`/#graph=team&pattern=${encodeURIComponent(CHAIN)}`, world.address).href);
  await expect(page.getByRole("heading")).toHaveText("This workbench is locked");
  await page.getByLabel("The printed address").fill(world.address);
  await expect(ui.rows).toHaveCount(2);
});

test("a link to a graph that is gone says so", async ({ ui, page }) => {
  await ui.open("absent", CHAIN, { top: "-1" });
  await expect(page.getByRole("alert")).toContainText("absent");
  await ui.combobox("Graph").selectOption("team");
  await expect(page.getByRole("button", { name: "A close pair" })).toBeVisible();
});

test("colours follow the system until they are switched, in the drawings too", async ({ ui, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await ui.open("team", CHAIN);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  const dark = (await ui.shape("The pattern", "role0")).colour;
  await ui.button("Use light colours").click();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "light");
  await expect.poll(async () => (await ui.shape("The pattern", "role0")).colour).not.toBe(dark);
});

test("every control has a name", async ({ ui, page }) => {
  await ui.open("reviews", "(a:java) -[:reviews 2]-> (b) PREFER b:sales");
  await ui.button("Retail").first().click();
  for (const label of ["Edit role b", "Edit edge a → b", "How it works"]) {
    await ui.button(label).click();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const tree = await page.locator("body").ariaSnapshot();
    expect(tree).toContain('textbox "Pattern as text"');
    expect(tree).not.toMatch(/- (button|textbox|combobox|checkbox|slider|spinbutton|tab|img)(:| \[|$)/m);
  }
});
