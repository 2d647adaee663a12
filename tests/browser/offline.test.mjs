import assert from "node:assert/strict";
import { appendFileSync, cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { serve } from "../../tools/serve.mjs";
import { assemble } from "../../tools/site/assemble.mjs";
import {
  FEBRUARY_NET,
  downloaded,
  drop,
  figure,
  finnishPrices,
  open,
  pageTest,
  press,
  russianPrices,
  schedule,
  scratch,
  shows,
  site,
} from "./support.mjs";

/** The worker reads UTF-8 and UTF-16, and writes a workbook. */
async function checkFebruary(page) {
  await drop(page.getByTestId("dropzone"), {
    "a.csv": finnishPrices,
    "b.csv": Buffer.from(russianPrices, "utf16le"),
    "c.csv": schedule,
  });
  await figure(page, "net-fee", FEBRUARY_NET);
  assert.equal((await downloaded(page, "Export workbook")).buffer.subarray(0, 2).toString(), "PK");
}

const installed = (page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

/** A copy of the site on a server of its own. */
async function ownSite(body) {
  const folder = scratch();
  cpSync("dist", folder, { recursive: true });
  const { server, address } = await serve(folder);
  const stop = () => server.close().closeAllConnections();
  await body({ folder, server, address, stop }).finally(stop);
}

pageTest("after one visit, everything works with the server gone", (page) =>
  ownSite(async ({ address, stop }) => {
    await page.goto(`${address}fi/glossary/`);
    await installed(page);
    const session = await page.context().newCDPSession(page);
    const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
    assert.deepEqual(
      installabilityErrors.filter((error) => error.errorId !== "in-incognito"),
      [],
    );
    await session.send("Network.clearBrowserCache");
    stop();
    await page.goto(`${address}et/rights/#paid`);
    await page.locator("html[lang=et] #paid").waitFor();
    assert.ok(Math.abs((await page.locator("#paid").boundingBox()).y) < 100);
    await page.goto(`${address}lv/rights`);
    await page.getByLabel("Gads", { exact: true }).selectOption("2060");
    await shows(page.getByRole("heading"), "2060. gadam");
    await page.goto(`${address}index.html#/fee`);
    await checkFebruary(page);
  }),
);

pageTest(
  "a first visit fetches at most 1,000 kB, and a public page is kept once it is read",
  (page) =>
    ownSite(async ({ folder, server, address, stop }) => {
      const paths = new Set();
      server.on("request", ({ url }) => paths.add(url.replace(/\/$/, "/index.html")));
      await page.goto(`${address}#/fee`);
      await installed(page);
      await checkFebruary(page);
      const sizes = [...paths].map(
        (path) => gzipSync(readFileSync(folder + path), { level: 9 }).length,
      );
      const total = sizes.reduce((sum, size) => sum + size);
      assert.ok(total > 500_000 && total <= 1_000_000, `${total} bytes`);

      const asBuilt = readFileSync(join(folder, "fi/rights/index.html"), "utf8");
      assert.equal(await (await page.goto(`${address}fi/rights/`)).text(), asBuilt);
      stop();
      assert.equal(await (await page.reload()).text(), asBuilt);
    }),
);

pageTest(
  "a new version waits for the user and keeps the work, and a broken upload is never installed",
  (page) =>
    ownSite(async ({ folder, address }) => {
      await page.goto(`${address}#/fee`);
      await installed(page);
      await checkFebruary(page);
      const built = scratch();
      cpSync("target/trunk/release", built, { recursive: true });
      appendFileSync(join(built, "style/8-print.css"), "body { --version: two; }");
      const publish = () => assemble(built, folder);
      const version = (tab = page) =>
        tab.evaluate(() => getComputedStyle(document.body).getPropertyValue("--version"));
      const lookForUpdate = () =>
        page.evaluate(async () => {
          const worker = (await (await navigator.serviceWorker.getRegistration()).update())
            .installing;
          return new Promise((resolve) =>
            worker.addEventListener("statechange", () => resolve(worker.state)),
          );
        });

      await publish();
      writeFileSync(
        join(
          folder,
          readdirSync(folder).find((name) => name.startsWith("assets")),
          "app.wasm",
        ),
        "cut short",
      );
      assert.equal(await lookForUpdate(), "redundant");
      await publish();
      assert.equal(await lookForUpdate(), "installed");
      await shows(page.locator(".toast"), "A new version is ready");
      assert.equal(await version(), "");
      // The host now has only the new version's page, so the old version draws its own.
      const other = await page.context().newPage();
      await other.goto(`${address}fi/rights/`);
      await other.getByTestId("yearly").waitFor();
      assert.equal(await version(other), "");
      await other.close();
      await Promise.all([page.waitForEvent("load"), press(page, "Reload")]);
      await figure(page, "net-fee", FEBRUARY_NET);
      assert.equal(await version(), "two");
    }),
  { expectErrors: true },
);

pageTest("no request carries data or leaves the origin", (page) =>
  ownSite(async ({ folder, server, address }) => {
    const [made, received] = [[], []];
    page.context().on("request", (request) => made.push(request.url()));
    server.on("request", ({ method, url, headers }) =>
      received.push([
        method,
        url,
        headers["content-length"],
        headers.cookie,
        headers.referer?.includes("#"),
      ]),
    );
    await page.goto(`${address}#/fee`);
    await checkFebruary(page);
    await downloaded(page, "Save case");
    await page.getByRole("link", { name: "Transmission rights" }).click();
    await figure(page, "yearly", "350");
    await press(page, "Share as a link");
    await installed(page);

    assert.deepEqual(
      made.filter((url) => !url.replace(/^blob:/, "").startsWith(address)),
      [],
    );
    const files = readdirSync(folder, { recursive: true }).map((name) =>
      `/${name}`.replace(/index\.html$/, ""),
    );
    assert.ok(received.length > 5);
    assert.deepEqual(
      received.filter(
        ([method, url, ...data]) => method !== "GET" || !files.includes(url) || data.some(Boolean),
      ),
      [],
    );
  }),
);

pageTest(
  "the single file works from disk and makes no request",
  async (page) => {
    const [file, made] = [pathToFileURL(resolve("dist/tieline.html")).href, []];
    page.context().on("request", (request) => made.push(request.url()));
    await page.goto(`${file}#/fee`);
    await checkFebruary(page);
    await page.getByRole("link", { name: "Transmission rights" }).click();
    await page.getByRole("link", { name: "Eesti" }).click();
    await shows(page.locator("html[lang=et] h1"), "müüakse ette");
    assert.deepEqual(
      made.filter((url) => !/^(blob|data):/.test(url) && !url.startsWith(file)),
      [],
    );
  },
  { offline: true },
);

pageTest(
  "the policy of every form refuses a request to another origin and an injected script",
  (page) =>
    ownSite(async ({ server, address }) => {
      let reached = false;
      server.on("request", () => (reached = true));
      for (const url of [
        site.address,
        `${site.address}fi/rights/`,
        pathToFileURL(resolve("dist/tieline.html")).href,
      ]) {
        await page.goto(url);
        const outcome = await page.evaluate(async (other) => {
          document.body.append(
            Object.assign(document.createElement("script"), { textContent: "window.ran = true" }),
          );
          return [
            await fetch(other, { mode: "no-cors" }).then(
              () => "sent",
              () => "refused",
            ),
            window.ran,
          ];
        }, address);
        assert.deepEqual(outcome, ["refused", undefined]);
      }
      assert.equal(reached, false);
    }),
  { expectErrors: true },
);

pageTest("without WebAssembly the page says that it cannot start", async (page) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await open(page, "");
  await shows(page.getByRole("alert"), "could not start: WebAssembly is switched off");
});
