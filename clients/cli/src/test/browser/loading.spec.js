import { expect, PEOPLE, test } from "./fixtures.js";

/** @param {import("@playwright/test").Page} page @param {Record<string, string>} files */
async function drop(page, files) {
  await expect(page.getByRole("navigation").getByRole("button", { name: "Load" })).toBeVisible();
  await page.evaluate((named) => {
    const dataTransfer = new DataTransfer();
    Object.entries(named).forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

test("on an empty directory the demo loads, trains and indexes, and each suggestion has answers", async ({
  ui,
  page,
  world,
}) => {
  const own = await world.processes.workbench("--data", "fresh");
  await page.goto(own.address);
  await ui.button("Load the demo graph").click();

  await expect(ui.region("How the files were read")).toContainText("32 vertices, 51 edges");
  await expect(page.getByRole("progressbar", { name: "Indexing" })).toHaveAttribute("value", "1");
  await expect(page.getByRole("progressbar", { name: "Training" })).toHaveAttribute("value", "1");

  await ui.button("Search it").click();
  for (const title of ["A close pair", "A go-between", "A tight trio"]) {
    await page.getByRole("button", { name: title }).click();
    await expect(ui.rows.first()).toContainText("perfect");
    await ui.button("Clear the pattern").click();
  }
  await ui.button("Profile").click();
  await expect(page.getByText("Indexed", { exact: true })).toBeVisible();

  const people = Array.from(
    { length: 400 },
    (_, n) => `p${n},k${n % 199};k${(n * n) % 197};k${(7 * n) % 193};k${n % 31}\n`,
  );
  await drop(page, { "nodes.csv": `id,keywords\n${people.join("")}`, "edges.csv": "source,target\np1,p2\n" });
  await ui.button("Load the graph").click();
  await expect(page.getByRole("img", { name: "The loss after each epoch" }).locator("circle").nth(1)).toBeVisible();
  await page.close();
  await own.stop();
});

test("dropped tables are shown as read, and direction is settled with a click", async ({ ui, page }) => {
  await ui.open("team");
  await drop(page, {
    "mail.csv": "source,target,weight\nv1,v2,5\nv2,v1,1\nv3,v1,2\nv1,v3,7\nv4,v1,1\n",
    "staff nodes.csv": PEOPLE,
  });

  const reading = ui.region("How the files were read");
  await expect(reading).toContainText("5 vertices, 3 edges");
  await expect(ui.region("staff nodes.csv")).toContainText(/Properties.*years/s);
  await expect(page.getByRole("table", { name: "Some vertices" })).toContainText("java · sql");
  await ui.button("Yes, keep the direction").click();
  await expect(reading).toContainText("5 directed edges");
  await page.getByText("Read them differently").click();
  await page.getByRole("checkbox", { name: "city" }).check();
  await expect(page.getByRole("table", { name: "Some vertices" })).toContainText("Oslo");
  await expect(ui.combobox("Graph").getByRole("option", { name: "mail" })).toHaveCount(0);

  await page.getByLabel("Train and index it too").uncheck();
  await ui.button("Load the graph").click();
  await ui.button("Search it").click();
  await ui.text.fill("(a:Oslo) =7=> (b:Rome)");
  await expect(ui.rows.first()).toContainText(/Backend\s+Retail\s+perfect/);
});

test("a question about columns is answered with a click", async ({ ui, page }) => {
  await ui.open("team");
  await ui.button("Load").click();
  const buffer = Buffer.from("source,target,calls,minutes\na,b,1,30\nb,c,2,45\nc,d,4,12\n");
  await page.getByLabel("Choose files").setInputFiles({ name: "phone.csv", mimeType: "text/csv", buffer });

  await expect(ui.button("Load the graph")).toBeDisabled();
  await ui.region("A question about your files").getByRole("button", { name: "minutes" }).click();
  await expect(page.getByRole("table", { name: "Some edges" })).toContainText(/a – b\s*30/);
  await expect(ui.button("Load the graph")).toBeEnabled();
});

test("a file that cannot be read is refused by name and line, and can be read otherwise", async ({ ui, page }) => {
  await ui.open("team");
  await drop(page, { "bad.csv": `source,target,weight,n\na,b,1,1\nb,c,-4,2\n${"c,d,1,3\n".repeat(400_000)}` });
  await expect(page.getByRole("alert")).toContainText(/bad\.csv.*3/);
  await expect(ui.button("Load the graph")).toBeDisabled();
  await page.getByText("Read them differently").click();
  await ui.enter("Weight column", "n");
  await expect(ui.region("How the files were read")).toContainText("4 vertices, 3 edges");
});

test("the profile plots keywords, types, properties, weights and degrees", async ({ ui, page }) => {
  await ui.open("reviews");
  await ui.button("Profile").click();

  await expect(ui.region("Edge types").getByRole("listitem")).toHaveText([/reviews\s+2/, /asks\s+1/]);
  await expect(ui.region("Edge weights").getByTitle("5: 1")).toBeVisible();
  await expect(ui.region("Degrees").getByRole("img")).toBeVisible();
  await expect(ui.region("years")).toContainText(/least\s+1.*most\s+11/s);
  await expect(ui.region("city").getByRole("listitem").filter({ hasText: "Rome" })).toContainText("2");
  await page.getByRole("list", { name: "Commonest keywords" }).getByRole("button", { name: "sql" }).click();
  await expect(ui.rows).toHaveText([/Backend/]);
});
