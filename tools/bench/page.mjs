// The page in Chromium: from drop to paint, from a changed parameter to paint, and the bytes of a first visit.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { launch } from "../browsers.mjs";
import { serve } from "../serve.mjs";
import { innerTime } from "./command.mjs";
import { savedMonths } from "./data.mjs";
import { median, report, short } from "./report.mjs";

/** @typedef {import("playwright-core").Page} Page */

const FRAME_MS = 1000 / 60;

/**
 * Runs in the page. At the start of a frame it drops the chosen files or types a value, and it times the wait until
 * a new net fee has been painted.
 * @param {{ field: string, value: string } | null} edit
 * @returns {Promise<number>}
 */
function timeToPaint(edit) {
  const net = () => document.querySelector('[data-testid="net-fee"]')?.textContent;
  const before = net();
  const act = () => {
    if (edit)
      return Object.assign(/** @type {HTMLElement} */ (document.getElementById(edit.field)), {
        value: edit.value,
      }).dispatchEvent(new InputEvent("input", { bubbles: true }));
    const dataTransfer = new DataTransfer();
    for (const file of /** @type {HTMLInputElement} */ (document.getElementById("desktop")).files ??
      [])
      dataTransfer.items.add(file);
    return document
      .querySelector(".dropzone")
      ?.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  };
  return new Promise((resolve) => {
    let began = 0;
    // A frame's second callback runs after the first one's work, and a message posted from it arrives after the paint.
    const check = () => {
      if (!net() || net() === before) return requestAnimationFrame(check);
      const channel = new MessageChannel();
      channel.port1.onmessage = () => resolve(performance.now() - began);
      return channel.port2.postMessage(0);
    };
    requestAnimationFrame(() => ((began = performance.now()), act()));
    requestAnimationFrame(check);
  });
}

/** Runs in the page: the longest time between two timers, until the search has ended. @type {() => Promise<number>} */
async function longestPause() {
  const tick = () => new Promise((resolve) => setTimeout(resolve));
  const verdict = () => document.querySelector('[data-testid="verdict"]')?.textContent ?? "";
  while (!verdict()) await tick();
  // The keystroke's own repaint is measured above.
  await new Promise((resolve) => setTimeout(resolve, 100));
  let longest = 0;
  while (verdict().includes("Looking for the cause")) {
    const before = performance.now();
    await tick();
    longest = Math.max(longest, performance.now() - before);
  }
  return longest;
}

/**
 * @param {string[]} files The month's files.
 * @param {string | null} script The baseline, where there is one.
 * @param {string | null} expectedNet
 */
export async function inChromium(files, script, expectedNet) {
  const [{ server, address }, browser] = [await serve("dist"), await launch()];
  /** In a new profile each time, so nothing is warm. @type {<T>(use: (page: Page) => Promise<T>) => Promise<T>} */
  const visit = async (use) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await page.goto(`${address}#/fee`);
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await page.waitForTimeout(1000);
    return use(page).finally(() => page.context().close());
  };

  /** @type {string[]} */
  const requested = [];
  server.on("request", (request) =>
    requested.push(String(request.url).replace(/\/$/, "/index.html")),
  );
  await visit(async () => {});
  const kB =
    [...new Set(requested)].reduce(
      (sum, path) => sum + gzipSync(readFileSync(`dist${path}`), { level: 9 }).length,
      0,
    ) / 1000;
  report("First visit, gzipped, with all that offline use needs", `${short(kB)} kB`, [
    "1,000 kB",
    kB <= 1000,
  ]);

  // The script and the drop take turns, so that each meets the same load.
  const drops = [];
  const baselines = [];
  for (let run = 0; run < 15; run++) {
    if (script) baselines.push(innerTime(script));
    drops.push(
      await visit(async (page) => {
        await page.evaluate(() =>
          document.body.append(
            Object.assign(document.createElement("input"), {
              type: "file",
              id: "desktop",
              multiple: true,
              hidden: true,
            }),
          ),
        );
        await page.locator("#desktop").setInputFiles(files);
        const ms = await page.evaluate(timeToPaint, null);
        if (expectedNet && run === 0) {
          await page.locator('[id="field-months.2019-03.peak_hours"]').fill("8-13,17-21");
          await page.getByTestId("net-fee").filter({ hasText: expectedNet }).waitFor();
          report("Net fee of the dropped files, with the case's peak hours", expectedNet);
        }
        return ms;
      }),
    );
  }
  const [drop, baseline] = [median(drops), median(baselines)];
  report("From dropping the files to the painted result", `${short(drop)} ms`);
  if (script) {
    report(
      "Against the script's time after its imports",
      `${(drop / baseline).toFixed(2)}× (it takes ${short(baseline)} ms)`,
      ["1.5×", drop <= 1.5 * baseline],
    );
  }

  const repaint = (/** @type {number} */ months) =>
    visit(async (page) => {
      await page.locator("#open-case").setInputFiles(savedMonths(months));
      await page.getByTestId("net-fee").waitFor();
      await page.locator("summary", { hasText: /^Parameters$/ }).click();
      await page.locator('[id="field-parameters.itc"]').waitFor();
      const times = [];
      for (let run = 0; run < 15; run++) {
        await page.waitForTimeout(150);
        times.push(
          await page.evaluate(timeToPaint, {
            field: "field-parameters.itc",
            value: `0.${71 + run}`,
          }),
        );
      }
      return median(times);
    });
  const [one, many] = [await repaint(1), await repaint(84)];
  report("From changing a parameter to the repaint, one month", `${short(one)} ms`, [
    `${short(FRAME_MS)} ms`,
    one <= FRAME_MS,
  ]);
  report("The same for 84 months", `${short(many / one)}× (${short(many)} ms)`, [
    "100×",
    many <= 100 * one,
  ]);

  const pause = await visit(async (page) => {
    await page.locator("#open-case").setInputFiles(savedMonths(1));
    await page.locator('[id="field-invoice.net"]').fill("123456.78");
    return page.evaluate(longestPause);
  });
  report("Longest that a key waits during the search for a cause", `${short(pause)} ms`, [
    "50 ms",
    pause <= 50,
  ]);
  await browser.close();
  server.close();
}
