// No work is lost: not to a button, a reload or another tab.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import {
  FEBRUARY_NET,
  downloaded,
  field,
  figure,
  net,
  open,
  openInput,
  pageTest,
  paste,
  pasteFebruary,
  press,
  shows,
  site,
  stored,
  tile,
  unfold,
  wholeFebruary,
} from "./support.mjs";

const EXAMPLE_NET = "905,181.70";
const invoiced = (page) => field(page, "Invoiced net, EUR");

async function hasValue(locator, value) {
  await locator
    .page()
    .waitForFunction(
      ([input, value]) => input.value === value,
      [await locator.elementHandle(), value],
    );
}

async function ownCase(page) {
  page.on("dialog", () => assert.fail("a dialog was shown"));
  await open(page, "fee");
  await paste(page, wholeFebruary);
  await net(page, FEBRUARY_NET);
}

pageTest("the example twice and then an empty page can all be undone and redone", async (page) => {
  await ownCase(page);
  for (const button of ["Load example", "Load example", "Start empty"]) await press(page, button);
  await shows(page.getByTestId("last-step"), "Page emptied");
  await press(page, "Undo");
  await net(page, EXAMPLE_NET);
  await press(page, "Undo");
  await net(page, FEBRUARY_NET);
  await press(page, "Redo");
  await net(page, EXAMPLE_NET);
});

pageTest(
  "the keys undo typing, a removed input and a paste, one step each, and redo them",
  async (page) => {
    await ownCase(page);
    await invoiced(page).pressSequentially("243600");
    await (await openInput(page, "ru_price")).getByRole("button", { name: "Remove" }).click();
    await page.getByTestId("need-ru_price").waitFor();
    await page.keyboard.press("Control+Z");
    await shows(page.getByTestId("verdict"), "matches");
    await invoiced(page).press("Control+Z");
    await hasValue(invoiced(page), "");
    await page.keyboard.press("Control+Z");
    await shows(page.locator(".result"), "Paste a table");
    await page.keyboard.press("Control+Y");
    await page.keyboard.press("Control+Shift+Z");
    await shows(page.getByTestId("verdict"), "matches");
  },
);

pageTest(
  "Undo takes back the latest change, and work that is undone and overwritten is kept",
  async (page) => {
    await ownCase(page);
    await press(page, "Load example");
    await invoiced(page).fill("111");
    await field(page, "Invoice date").fill("2020-11-10");
    await press(page, "Undo");
    await net(page, EXAMPLE_NET);
    assert.equal(await invoiced(page).inputValue(), "111");
    await press(page, "Undo");
    await press(page, "Undo");
    await invoiced(page).fill("222");
    await unfold(page, "Earlier cases");
    await page.getByRole("button", { name: /^Reopen 2020-10 · invoiced 111/ }).click();
    await net(page, EXAMPLE_NET);
    assert.equal(await field(page, "Invoice date").inputValue(), "2020-11-10");
  },
);

pageTest(
  "a displaced case comes back after a reload, by Undo or from the earlier cases",
  async (page) => {
    await ownCase(page);
    await page.locator("#open-case").setInputFiles("tests/cases/saved-format-1/case.toml");
    await net(page, "300.00");
    await press(page, "Load example");
    await stored(page, "example/");
    await page.reload();
    await press(page, "Undo");
    await net(page, "300.00");
    await unfold(page, "Earlier cases");
    await page.getByRole("button", { name: /^Reopen 2019-02 · Pasted/ }).click();
    await net(page, FEBRUARY_NET);
  },
);

pageTest("a shared link and a schedule sent from another page are steps too", async (page) => {
  await pasteFebruary(page);
  await open(page, "lttr");
  await press(page, "Share as a link");
  const link = await field(page, "Link to this scenario").inputValue();
  await press(page, "January 2026 proposal");
  await figure(page, "yearly", "150");
  await page.goto(link);
  await figure(page, "yearly", "350");
  await press(page, "Undo");
  await figure(page, "yearly", "150");

  await page.getByRole("link", { name: "Limitations" }).click();
  await press(page, "Load example");
  await press(page, "Send Trader A to the fee page");
  await shows(tile(page, "bilateral"), "Trader A");
  await press(page, "Undo");
  await net(page, FEBRUARY_NET);
});

pageTest(
  "a value that is typed and not left survives a reload, even if the database never gets it",
  async (page) => {
    await ownCase(page);
    await stored(page, "Pasted");
    // A slow page has not drawn the last keystroke when it is left.
    const session = await page.context().newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 6 });
    await invoiced(page).pressSequentially("1234");
    await page.reload();
    await hasValue(invoiced(page), "1234");
    await stored(page, "1234");
    await page.evaluate(() => (IDBObjectStore.prototype.get = () => ({})));
    await invoiced(page).fill("5678");
    await page.reload();
    await hasValue(invoiced(page), "5678");
    await net(page, FEBRUARY_NET);
  },
);

pageTest("two tabs keep in step, history included", async (page) => {
  await open(page, "fee");
  const other = await page.context().newPage();
  await open(other, "fee");
  await paste(other, wholeFebruary);
  await net(page, FEBRUARY_NET);
  await invoiced(page).fill("243600");
  await shows(other.getByTestId("verdict"), "matches");
  await press(other, "Undo");
  await hasValue(invoiced(page), "");
});

pageTest("a tab that has not heard of another's work does not write over it", async (page) => {
  await page.addInitScript(() =>
    addEventListener("tieline-stored", (event) => event.stopImmediatePropagation()),
  );
  await open(page, "fee");
  await invoiced(page).waitFor();
  const other = await page.context().newPage();
  await ownCase(other);
  await stored(other, "Pasted");
  await invoiced(page).fill("77");
  await shows(page.getByTestId("notice"), "Another tab changed this case");
  await hasValue(invoiced(other), "77");
  await press(page, "Undo");
  await net(page, FEBRUARY_NET);
});

pageTest(
  "clearing asks nothing, empties the browser, and can be taken back until the page is left",
  async (page) => {
    await page.addInitScript(
      () => (navigator.storage.persist = async () => (window.askedToKeep = true)),
    );
    await ownCase(page);
    await page.waitForFunction(() => window.askedToKeep);
    await press(page, "Clear all work from this browser");
    await shows(page.locator(".result"), "Paste a table");
    const other = await page.context().newPage();
    await open(other, "fee");
    await shows(other.locator(".result"), "Paste a table");
    assert.equal(
      await other.getByRole("button", { name: "Undo" }).getAttribute("aria-disabled"),
      "true",
    );
    await press(page, "Bring it back");
    await net(other, FEBRUARY_NET);
  },
);

pageTest(
  "what the first release stored opens whole, and so does its link",
  async (page) => {
    const released = JSON.parse(readFileSync("tests/browser/released.json", "utf8"));
    await page.goto(`${site.address}manifest.webmanifest`);
    await page.evaluate(
      (stores) =>
        new Promise((resolve) => {
          const request = indexedDB.open("tieline", 1);
          request.onupgradeneeded = () => {
            const [cases, files] = ["cases", "files"].map((name) =>
              request.result.createObjectStore(name),
            );
            for (const record of stores.cases) cases.put(record, record.slot);
            for (const { slot, list } of stores.files)
              files.put(
                { slot, list: list.map(([name, text]) => [name, new TextEncoder().encode(text)]) },
                slot,
              );
          };
          request.onsuccess = () => resolve(request.result.close());
        }),
      released.stores,
    );
    await open(page, "fee");
    await net(page, released.net_fee);
    await shows(page.getByTestId("ticker"), `against the baseline of ${EXAMPLE_NET}`);
    await field(page, "Invoice date").fill("2020-11-11");
    await stored(page, "2020-11-11");
    await page.reload();
    await net(page, released.net_fee);
    const saved = (await downloaded(page, "Save case")).buffer.toString();
    for (const [, text] of released.stores.files[0].list) assert.ok(saved.includes(text));
    await open(page, "lttr");
    await figure(page, "yearly", "150");

    await press(page, "Start empty");
    await page.goto(site.address + released.link);
    await figure(page, "yearly", String(released.yearly_mw));
  },
  { expectErrors: true },
);
