// The main journey in an ordinary Firefox, which Puppeteer drives through WebDriver BiDi.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { launchFirefox } from "../../tools/browsers.mjs";
import { FEBRUARY_NET, scratch, site, wholeFebruary } from "./support.mjs";

async function withControl(page, key) {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

/** Copies a text with the keys, from a box that stands in for a spreadsheet. */
async function copy(page, text) {
  await page.setContent("<textarea></textarea>");
  await page.$eval("textarea", (area, text) => (area.value = text), text);
  await page.click("textarea");
  await withControl(page, "a");
  await withControl(page, "c");
}

const shows = (page, id, text) =>
  page.waitForFunction(
    (id, text) => document.querySelector(`[data-testid="${id}"]`)?.textContent.includes(text),
    {},
    id,
    text,
  );
const press = (page, name) => page.locator(`::-p-xpath(//button[.="${name}"])`).click();

async function savedCase(folder) {
  for (;;) {
    const texts = readdirSync(folder)
      .filter((name) => name.endsWith(".toml"))
      .map((name) => readFileSync(join(folder, name), "utf8"));
    if (texts[0]) return texts[0];
    await setTimeout(100);
  }
}

test("in Firefox: paste, verdict, save, reload and undo", { timeout: 300_000 }, async (t) => {
  const downloads = scratch();
  const browser = await launchFirefox(downloads);
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.setViewport({ width: 1280, height: 900 });
  await copy(page, wholeFebruary);
  await page.goto(`${site.address}#/fee`);
  await shows(page, "dropzone", "Paste a table");
  await withControl(page, "v");
  await shows(page, "net-fee", FEBRUARY_NET);
  await page.click('::-p-xpath(//label[.="Invoiced net, EUR"])');
  await page.keyboard.type("226 000,00");
  await shows(page, "verdict", "ITC floor was left out");
  await press(page, "Save case");
  assert.match(await savedCase(downloads), /invoice\.net = "226 000,00".*2019-02-28 23:00/s);
  await page.reload();
  await shows(page, "verdict", "17,600.00 EUR too low");
  await press(page, "Undo");
  await page.waitForSelector('[data-testid="verdict"]', { hidden: true });
  await shows(page, "net-fee", FEBRUARY_NET);
});
