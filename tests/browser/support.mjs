import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";

import { launch } from "../../tools/browsers.mjs";
import { serve } from "../../tools/serve.mjs";

/** The repository is served whole, so the site is always tested from a subfolder. */
export const site = { browser: undefined, address: "" };
let server;

before(async () => {
  const served = await serve(".");
  server = served.server;
  Object.assign(site, { browser: await launch(), address: `${served.address}dist/` });
});

after(async () => {
  await site.browser.close();
  server.close();
  server.closeAllConnections();
});

/** A test in a browser profile of its own. Any error in the console fails it, a refusal by the CSP included. */
export function pageTest(name, body, { expectErrors = false, ...options } = {}) {
  test(name, async () => {
    const context = await site.browser.newContext({
      viewport: { width: 1280, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const errors = [];
    context.setDefaultTimeout(20_000);
    context.on("weberror", (error) => errors.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    try {
      await body(await context.newPage());
      if (!expectErrors) assert.deepEqual(errors, []);
    } finally {
      await context.close();
    }
  });
}

export const open = (page, route) => page.goto(`${site.address}#/${route}`);
export const press = (page, name) =>
  page.getByRole("button", { name, exact: true }).first().click();
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const unfold = (page, title) => page.locator("summary", { hasText: title }).first().click();

/** Waits until the element's text contains `text`. */
export async function shows(locator, text) {
  await locator
    .filter({ hasText: text })
    .first()
    .waitFor()
    .catch(async () => {
      assert.fail(
        `expected ${text}, found ${JSON.stringify((await locator.allInnerTexts()).join(" | ").slice(0, 1500))} in ${locator}`,
      );
    });
}

export const figure = (page, id, text) => shows(page.getByTestId(id), new RegExp(`^${text}$`));

export const net = (page, amount) => figure(page, "net-fee", amount);
export const tile = (page, role) => page.getByTestId(`input-${role}`);
export const cell = (page, text) => page.locator(".sheet td", { hasText: text }).first();

/** Copies a text and presses Ctrl+V: in the box that is given, or else wherever the focus is. */
export async function paste(page, text, box) {
  await page.locator(".masthead").waitFor();
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await (box ? box.press("Control+V") : page.keyboard.press("Control+V"));
}

/** Waits until the page has taken the month from the data. */
export const monthFound = (page) =>
  page.waitForFunction(() => document.querySelector("#field-month")?.value);

/** Opens an input's table, unless it is open. */
export async function openInput(page, role) {
  if ((await tile(page, role).getAttribute("aria-expanded")) === "false")
    await tile(page, role).click();
  await page.locator(`.opened[data-input="${role}"] table`).first().waitFor();
  return page.getByTestId("opened");
}

/** Waits until the browser holds this text in a stored case. */
export const stored = (page, text) =>
  page.evaluate(async (text) => {
    const answer = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open("tieline"));
    while (
      !(await answer(database.transaction("cases").objectStore("cases").getAll())).some((record) =>
        record.text.includes(text),
      )
    ) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    database.close();
  }, text);

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
const RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];

/** Fails if axe finds a violation, or if the page scrolls sideways. */
export async function isAccessible(page, name) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(
    (values) => window.axe.run({ runOnly: { type: "tag", values }, resultTypes: ["violations"] }),
    RULES,
  );
  assert.deepEqual(
    violations.map(
      ({ id, nodes }) =>
        `${name}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`,
    ),
    [],
  );
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
    0,
    `${name} scrolls sideways`,
  );
}

export const scratch = () => mkdtempSync(join(tmpdir(), "tieline-"));

/** A downloaded workbook's first sheet, as LibreOffice saves it to CSV. */
export function asCsv(workbook) {
  const folder = scratch();
  writeFileSync(join(folder, "book.xlsx"), workbook.buffer);
  const profile = `-env:UserInstallation=file://${folder}/profile`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "csv", "book.xlsx"], {
    cwd: folder,
  });
  return readFileSync(join(folder, "book.csv"), "utf8");
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return {
    name: download.suggestedFilename(),
    mimeType: "application/octet-stream",
    buffer: readFileSync(await download.path()),
  };
}

/** Drops files, given by name, as a user would from the desktop. */
export async function drop(locator, files) {
  const encoded = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString("base64"),
  ]);
  await locator.evaluate((target, encoded) => {
    const dataTransfer = new DataTransfer();
    for (const [name, content] of encoded)
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name),
      );
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, encoded);
}

/** February 2019, one row for each hour of the Finnish month. `cells` gives what follows the time. */
export function february(heading, cells, { separator = "\t", shift = 0 } = {}) {
  const row = (hour) =>
    [
      new Date(Date.UTC(2019, 1, 1, hour + shift)).toISOString().slice(0, 16).replace("T", " "),
      ...cells(hour),
    ].join(separator);
  return [heading.join(separator), ...Array.from({ length: 672 }, (_, hour) => row(hour))].join(
    "\n",
  );
}

/**
 * 100 MWh in each hour, with a Russian price of zero. The 20 working days have 11 peak hours each, which pay the floor:
 * 220 × 80 + 452 × 0.1 × 100 × 50.
 */
export const FEBRUARY_NET = "243,600.00";
export const schedule = february(["Start", "Bilateral"], () => [100]);
export const finnishPrices = february(
  ["MTU (CET/CEST)", "Day-ahead Price [EUR/MWh]"],
  () => ["50.00"],
  { separator: ",", shift: -1 },
);
export const russianPrices = february(["Time", "RUB/MWh"], () => ["0,00"], {
  separator: ";",
  shift: 1,
});
export const wholeFebruary = february(
  ["Start (Finnish time)", "Bilateral", "FI price", "RU price"],
  () => [100, 50, 0],
);

export async function pasteFebruary(page) {
  await open(page, "fee");
  for (const [role, text] of Object.entries({
    bilateral: schedule,
    fi_price: finnishPrices,
    ru_price: russianPrices,
  })) {
    await paste(page, text, page.locator(`#text-${role}`));
    await tile(page, role).waitFor();
  }
  await net(page, FEBRUARY_NET);
}
