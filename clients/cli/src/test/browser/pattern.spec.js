import { CHAIN, expect, test } from "./fixtures.js";

const CANVAS = "The pattern";

/** @param {import("@playwright/test").Page} page @param {{x: number, y: number}} from @param {{x: number, y: number}} to */
async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
}

test("drawing with the mouse writes the text and finds the matches", async ({ ui, page }) => {
  await ui.open("team");
  await ui.button("Add a role").click();
  await ui.combobox("Add a keyword").fill("av");
  await page.getByRole("option", { name: "java: 2 vertices" }).click();
  await ui.button("Add a role").click();
  await expect(ui.region("Role b")).toBeVisible();
  await ui.enter("Add a keyword", "design");

  const designer = await ui.shape(CANVAS, "b\ndesign");
  await drag(page, await ui.shape(CANVAS, "handle0"), designer);
  await expect(ui.text).toHaveValue("(a:java) -4- (b:design)");
  await expect(ui.region("Edge a – b")).toContainText("67% of the graph");
  await page.getByRole("slider").press("End");
  await expect(ui.text).toHaveValue("(a:java) -5- (b:design)");
  await expect(ui.rows).toHaveText([/Backend\s+Interfaces\s+perfect/, /Backend\s+Brand\s+a – b: 4 of 5/]);

  await drag(page, await ui.shape(CANVAS, "handle1"), { x: designer.x - 80, y: designer.y + 70 });
  await expect(ui.text).toHaveValue("(a:java) -5- (b:design) -4- (c)");
  await expect(page.locator(".pattern-canvas")).toBeFocused();
  await page.keyboard.press("Delete");
  await expect(ui.text).toHaveValue("(a:java) -5- (b:design)");
  const role = await ui.shape(CANVAS, "role0");
  await page.mouse.click(role.x, role.y);
  await expect(ui.region("Role a")).toBeVisible();
});

test("typing draws the pattern, and a syntax error is marked in place", async ({ ui, page }) => {
  await ui.open("team");
  await ui.text.fill(CHAIN);
  await ui.shape(CANVAS, "rep\nsales");
  await expect(ui.rows).toHaveCount(2);

  await ui.text.fill("(a:𝒜) -3 (b)");
  await expect(ui.text).toHaveAttribute("aria-invalid", "true");
  await expect(ui.text).toHaveAccessibleDescription(/expected/);
  const marked = await page.locator("mark").evaluate((mark) => {
    const before = new Range();
    before.selectNodeContents(mark.parentNode ?? mark);
    before.setEndBefore(mark);
    return [before.toString(), mark.textContent];
  });
  expect(marked).toEqual(["(a:𝒜) -3 ", "("]);
  await expect(ui.answers).toContainText("the last pattern that could be read");

  await ui.text.fill("(a:jaav)");
  await expect(ui.answers).toContainText("Did you mean 'java'?");
  await expect(ui.status).toContainText("No matches");
});

test("the keyboard alone builds a pattern", async ({ ui, page }) => {
  await ui.open("team", "(a:java) (b)");
  const tabTo = async (/** @type {import("@playwright/test").Locator} */ target, key = "Tab") => {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 40 && !(await target.evaluate((it) => it === document.activeElement)); presses++) {
      await page.keyboard.press(key);
    }
    await expect(target).toBeFocused();
  };
  await tabTo(ui.button("Edit role b"));
  await page.keyboard.press("Enter");
  await tabTo(ui.combobox("Add a keyword"));
  await page.keyboard.type("des");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/design/]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await tabTo(ui.combobox("Join to"), "Shift+Tab");
  await page.keyboard.press("a");
  await expect(ui.text).toHaveValue(/\(a:java\).*-4-.*\(b:design\)|\(b:design\) -4- \(a/);
  await expect(ui.region("Edge b – a")).toBeFocused();
  await tabTo(ui.tab("Table"));
  await page.keyboard.press("ArrowRight");
  await expect(ui.region("How it fits")).toBeVisible();
});

test("a role's form says all that a role can, and each change can be undone", async ({ ui }) => {
  await ui.open("team", "(a)");
  await ui.button("Edit role a").click();
  for (const [need, keyword] of /** @type {const} */ ([
    ["Has one of", "java"],
    ["Has one of", "sales"],
    ["Must not have", "design"],
    ["Ideally has", "sql"],
  ])) {
    await ui.combobox("How the keyword counts").selectOption(need);
    await ui.enter("Add a keyword", keyword);
  }
  await ui.enter("Role's name", "lead");
  await expect(ui.rows).toHaveText([/Backend\s+perfect/, /lead lacks sql/, /lead lacks sql/]);
  await ui.combobox("Property").selectOption("years");
  await ui.enter("Value", "5");
  await expect(ui.text).toHaveValue(/lead\.years >= 5/);
  await expect(ui.rows).toHaveText([/Backend/, /Retail/]);

  await ui.button("Clear the pattern").click();
  await expect(ui.text).toHaveValue("");
  await ui.button("Undo").click();
  await expect(ui.rows).toHaveText([/Backend/, /Retail/]);
});

test("an edge takes a direction and a type, and may be required or forbidden", async ({ ui, page }) => {
  await ui.open("reviews", "(a:java) -2-> (b)");
  await ui.button("Edit edge a → b").click();
  await ui.combobox("Add a type").click();
  await page.getByRole("option", { name: "reviews: 2 edges" }).click();
  await ui.combobox("The edge is").selectOption("Required");
  await expect(ui.rows).toHaveText([/Backend\s+Interfaces/]);
  await ui.button("Reverse this edge").click();
  await expect(ui.rows).toHaveText([/Backend\s+Retail/]);
  await ui.tab("Match").click();
  expect((await ui.shape("The match, over the pattern", "reviews · 2")).looks).toContain("directed");

  await ui.tab("Table").click();
  await ui.combobox("The edge is").selectOption("Forbidden");
  await expect(ui.text).toHaveValue(/NOT/);
  await expect(ui.rows).toHaveText([/Backend\s+Interfaces/]);
});
