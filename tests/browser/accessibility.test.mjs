import assert from "node:assert/strict";

import {
  field,
  figure,
  isAccessible,
  open,
  openInput,
  pageTest,
  press,
  shows,
} from "./support.mjs";

/** Each page, and the buttons that fill it. */
const PAGES = [
  [""],
  ["interpretations"],
  ["glossary"],
  ["nowhere"],
  ["fee"],
  ["fee", "Example with an invoice"],
  ["lttr", "Load example", "Share as a link"],
  ["lttr/ee-lv", "Q measured from made-up data"],
  ["balance", "Load example"],
  ["curtailment", "Load example"],
  ["area", "Load example"],
];

async function check(page, name) {
  await page.waitForFunction(
    () =>
      !document.querySelector('[aria-busy="true"]') &&
      !/Working it out|Looking for the cause/.test(document.body.innerText),
  );
  // Folds hold further folds. The tables behind charts are all alike, so one is enough.
  for (let depth = 0; depth < 3; depth++) {
    await page.evaluate(() => {
      const folds = [
        ...document.querySelectorAll("details:not(.chart details)"),
        document.querySelector(".chart details"),
      ];
      folds.forEach((fold) => fold && (fold.open = true));
      return new Promise((resolve) => setTimeout(resolve, 50));
    });
  }
  await page.evaluate(() => document.querySelector('.opener[aria-expanded="false"]')?.click());
  await isAccessible(page, name);
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 380],
  ["dark", 380],
]) {
  pageTest(
    `no page has a violation or scrolls sideways: ${colorScheme}, ${width} px`,
    async (page) => {
      for (const [route, ...buttons] of PAGES) {
        await page.goto("about:blank");
        await open(page, route);
        await page.locator(".masthead").waitFor();
        for (const button of buttons) await press(page, button);
        await check(page, route);
      }
      await open(page, "fee");
      await press(page, "Start empty");
      await page
        .locator("#text-direct")
        .fill("Start\tMWh\n1/10/2020 00:00\t1x\n1/10/2020 01:00\t1,234");
      await field(page, "Invoice date").fill("soon");
      await shows(page.locator(".problems"), "does the day or the month come first");
      await (await openInput(page, "direct")).locator("td", { hasText: "1x" }).click();
      await check(page, "problems");
    },
    { colorScheme, viewport: { width, height: 900 } },
  );
}

pageTest("an invoice is checked by keyboard alone", async (page) => {
  const tabTo = async (locator) => {
    await locator.waitFor();
    for (
      let presses = 0;
      !(await locator.evaluate((element) => element === document.activeElement));
      presses++
    ) {
      assert.ok(presses < 250, `${locator} cannot be reached`);
      await page.keyboard.press("Tab");
    }
  };
  const activate = (locator) => tabTo(locator).then(() => page.keyboard.press("Enter"));
  // Choosers are only intercepted a moment after the first listener is added.
  page.on("filechooser", () => {});
  await open(page, "");
  await activate(page.getByRole("link", { name: /Check an invoice/ }));
  await activate(page.getByRole("button", { name: "Load example" }));
  await tabTo(field(page, "Invoiced net, EUR"));
  await page.keyboard.type("922523.31");
  await tabTo(page.locator("#all-files"));
  await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Space")]);
  await activate(page.getByRole("button", { name: "Cap effect" }));
  await shows(page.locator(".steps"), "Clause 5.3");
  await tabTo(page.getByRole("application", { name: /What set each hour/ }));
  await page.keyboard.press("ArrowRight");
  await shows(page.locator(".readout"), "2020-10-02 00:00");
  await activate(page.getByRole("button", { name: "Apply this cause" }));
  await figure(page, "net-fee", "922,523.31");
  await tabTo(page.getByRole("button", { name: "Save case" }));
  await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
});
