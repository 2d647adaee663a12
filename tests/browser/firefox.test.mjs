import assert from "node:assert/strict";
import { test } from "node:test";

import { launchFirefox } from "../../tools/browsers.mjs";
import { FEBRUARY_NET, downloaded, field, net, open, press, shows, wholeFebruary } from "./support.mjs";

/** Copies a text with the keys, from a box that stands in for a spreadsheet. */
async function copy(page, text) {
  await page.setContent("<textarea></textarea>");
  await page.locator("textarea").evaluate((area, text) => (area.value = text), text);
  await page.locator("textarea").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Control+c");
}

test("in Firefox: paste, verdict, save, reload and undo", async (t) => {
  const browser = await launchFirefox();
  t.after(() => browser.close());
  const page = await browser.newPage();
  await copy(page, wholeFebruary);
  await open(page, "fee");
  await page.getByTestId("dropzone").waitFor();
  await page.keyboard.press("Control+v");
  await net(page, FEBRUARY_NET);
  await field(page, "Invoiced net, EUR").pressSequentially("226 000,00");
  await shows(page.getByTestId("verdict"), /17,600\.00 EUR too low.*ITC floor was left out/s);
  assert.match((await downloaded(page, "Save case")).buffer.toString(), /invoice\.net = "226 000,00".*2019-02-28 23:00/s);
  await page.reload();
  await shows(page.getByTestId("verdict"), "17,600.00 EUR too low");
  await press(page, "Undo");
  await page.getByTestId("verdict").waitFor({ state: "detached" });
  await net(page, FEBRUARY_NET);
});
