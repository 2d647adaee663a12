// The public pages: as files with scripts off, at the moment that the wasm takes over, and in use.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";

import { field, figure, isAccessible, open, pageTest, press, shows, site } from "./support.mjs";

const LANGUAGES = ["en", "fi", "et", "lv"];
const PHONE = { viewport: { width: 380, height: 800 } };

const live = (page) => page.locator("#year:enabled").waitFor();
const visit = (page, path) => page.goto(site.address + path);
const meta = (page, selector) => page.locator(`meta[${selector}]`).getAttribute("content");

async function isInSight(locator) {
  const [{ y, height }, screen] = [await locator.boundingBox(), locator.page().viewportSize()];
  assert.ok(y >= 0 && y + height <= screen.height, `${locator} is at ${y} to ${y + height}`);
}

pageTest(
  "with scripts off, each explainer has its answer on a phone's first screen, within 40 kB",
  async (page) => {
    for (const language of LANGUAGES) {
      const bodies = [];
      const keep = (response) => bodies.push(response.body());
      page.on("response", keep);
      await visit(page, `${language}/rights/`);
      page.off("response", keep);
      const bytes = (await Promise.all(bodies)).reduce(
        (sum, body) => sum + gzipSync(body).length,
        0,
      );
      assert.ok(bodies.length >= 2 && bytes <= 40_000, `${language}: ${bytes} bytes`);
      await figure(page, "yearly", "350");
      await figure(page, "ee-lv-yearly", "300");
      await isInSight(page.getByTestId("yearly"));
      await isInSight(page.getByTestId("ee-lv-yearly"));
      assert.equal(await page.locator(".plot > svg").count(), 7);
      assert.equal(await page.locator(".languages .hint").count(), language === "en" ? 0 : 1);
    }
  },
  { ...PHONE, javaScriptEnabled: false },
);

pageTest(
  "with scripts off, every page names itself and its translations, and its links lead somewhere",
  async (page) => {
    const [titles, targets] = [new Set(), new Set()];
    for (const language of LANGUAGES) {
      for (const folder of ["", "rights/", "glossary/"]) {
        await visit(page, `${language}/${folder}`);
        assert.equal(await page.locator("html").getAttribute("lang"), language);
        assert.equal(await meta(page, 'property="og:title"'), await page.title());
        assert.equal(
          await meta(page, 'property="og:description"'),
          await meta(page, 'name="description"'),
        );
        titles.add(await page.title());
        const addresses = (selector) =>
          page.locator(selector).evaluateAll((links) => links.map((link) => link.href));
        assert.deepEqual(
          await addresses("link[hreflang]"),
          LANGUAGES.map((other) => `${site.address}${other}/${folder}`),
        );
        for (const address of await addresses("a")) targets.add(address);
      }
    }
    assert.equal(titles.size, 12);
    for (const target of [...targets].filter((address) => !address.startsWith("https://"))) {
      const [response, anchor] = [await page.request.get(target), new URL(target).hash.slice(1)];
      assert.ok(
        response.ok() &&
          (/^(\/|$)/.test(anchor) || (await response.text()).includes(`id="${anchor}"`)),
        target,
      );
    }
  },
  { javaScriptEnabled: false },
);

pageTest(
  "the walk builds the chart up step by step, without scripts too",
  async (page) => {
    await visit(page, "en/rights/");
    const drawn = () =>
      page
        .locator("#walk .shapes path")
        .evaluateAll(
          (paths) => paths.filter((path) => getComputedStyle(path).opacity === "1").length,
        );
    const counts = [];
    for (const step of await page.getByRole("radio").all()) {
      await step.check();
      counts.push(await drawn());
    }
    assert.deepEqual(counts, [1, 2, 3, 4, 5]);
    await shows(
      page.locator("#walk"),
      /461\sMW.*300\sMW.*leaves 161\sMW.*50\sMW.*leaves 111\sMW.*100\sMW.*11\sMW stays unsold/s,
    );
  },
  { javaScriptEnabled: false, reducedMotion: "reduce" },
);

for (const width of [380, 1280]) {
  pageTest(
    `nothing jumps when the wasm takes over, and the reader keeps their place: ${width} px`,
    async (page) => {
      let allow;
      const allowed = new Promise((resolve) => (allow = resolve));
      await page.route("**/app.wasm", (route) => allowed.then(() => route.continue()));
      await visit(page, "fi/rights/");
      await page.getByRole("radio").nth(2).check();
      await page.locator("#table-estlink-2025 summary").press("Enter");
      const layout = () =>
        page.evaluate(() => ({
          boxes: [
            ...document.querySelectorAll("h1, h2, h3, dd, .plot, .field, button, table, footer"),
          ]
            .filter((element) => element.checkVisibility())
            .map((element) => JSON.stringify(element.getBoundingClientRect())),
          focus: document.activeElement.parentElement.id,
          step: document.querySelector("input:checked").id,
        }));
      const before = await layout();
      allow();
      await live(page);
      assert.deepEqual(await layout(), before);
    },
    { viewport: { width, height: 800 }, serviceWorkers: "block" },
  );
}

pageTest(
  "the story of the cut has what each auction knew, beside what was really curtailed",
  async (page) => {
    await visit(page, "en/rights/");
    await live(page);
    await page.getByRole("link", { name: "Estlink 2 is cut in 2024–25" }).click();
    await shows(page.locator(":focus h2"), "Estlink 2 is cut");
    const rows = await page
      .getByRole("group", { name: "What each month’s auction knew" })
      .locator("tbody tr")
      .allInnerTexts();
    // 292 MW too much for 7 days and for 31. Later auctions sell 358 − 350.
    assert.deepEqual(
      rows.slice(1, 5).map((row) => row.replaceAll("\t", " ")),
      [
        "Nov 2024 1,016 650 1,016 – –",
        "Dec 2024 1,016 650 358 49,056 Yes",
        "Jan 2025 1,016 650 358 217,248 Yes",
        "Feb 2025 358 358 358 – –",
      ],
    );
    assert.match(
      await page.getByRole("link", { name: "really were curtailed" }).getAttribute("href"),
      /^https:\/\/www\.err\.ee\/1609775271/,
    );
    const chart = page.locator("#estlink-2025").getByRole("application");
    await chart.press("End");
    await chart.press("ArrowLeft");
    await shows(
      page.locator("#estlink-2025 .readout"),
      /June 2025 · Yearly 350\sMW · Monthly 8\sMW · Lowest capacity 358\sMW/,
    );
    // The months from October 2024 that had the cable throughout: (37,793.33 + 26,800.21 + 9,350.92 + 16,729.67) ÷ 4.
    await shows(
      page.locator("#paid"),
      "In the 4 whole months with it, the average was 22,669 euros",
    );
  },
);

pageTest(
  "a control's effect is told in sight of the chart, and a link opens at it with its comparison",
  async (page) => {
    await visit(page, "en/rights/");
    await live(page);
    await page.getByRole("link", { name: "Try it yourself" }).click();
    await page.getByRole("slider", { name: /^Capacity lost/ }).fill("658");
    const told =
      /February falls from 300 to 8\sMW\. The weakest day allows 358\sMW and earlier auctions took 350\sMW/;
    const isToldInSight = async (page) => {
      await shows(page.getByTestId("effect"), told);
      for (const part of [".plot", "#try-lost", ".effect"])
        await isInSight(page.locator(`#try ${part}`));
    };
    await isToldInSight(page);
    await press(page, "Share as a link");
    const link = await field(page, "Link to this scenario").inputValue();
    const other = await site.browser.newPage(PHONE);
    await other.goto(link);
    await isToldInSight(other);
    await shows(other.locator("#try .legend"), "Rights at the real capacity");
    await other.goto(link.replace("658", "65800"));
    await shows(other.getByRole("alert"), "This link is damaged");
    await other.close();
    await press(page, "Back to the real capacity");
    await shows(page.getByTestId("effect"), "Move a control");
  },
  PHONE,
);

pageTest(
  "2027 has its volumes, and a change of language keeps the year and the scenario",
  async (page) => {
    await page.clock.setFixedTime("2026-06-01");
    await visit(page, "en/rights/");
    await live(page);
    await press(page, "Estonia to Latvia");
    await page.getByRole("slider", { name: /^Q/ }).fill("40");
    await field(page, "Year").selectOption("2027");
    await shows(page.getByRole("heading"), "What the method gives for 2027");
    await figure(page, "monthly", "300");
    await figure(page, "ee-lv-quarterly", "50");
    await page.getByRole("link", { name: "Suomi" }).click();
    await shows(page.getByRole("heading"), "Menetelmän tulos vuodelle 2027");
    assert.match(page.url(), /\/fi\/rights\/#/);
    // 40% of 922 is 368.8, of which the year and the quarter take 350.
    await shows(
      page.getByTestId("effect"),
      /Jokaisen kuukauden määrä laskee 100\sMW:sta 18\sMW:iin.*368,8\sMW/,
    );
    await shows(page.locator("#estlink-2024"), /26\.1\.2024.*245\s280\sMWh/s);
    await page.getByRole("link", { name: "siirto-oikeudet", exact: true }).click();
    await shows(page.locator("h1"), "Sanasto");
    await page.getByRole("link", { name: "Palvelumaksu", exact: true }).click();
    await shows(page.locator("html[lang=en] h1"), "Service fee");
  },
);

pageTest("the public pages are routes of the app too", async (page) => {
  await open(page, "glossary/ntc");
  await shows(page.locator(":focus"), "Net transfer capacity (NTC)");
  await open(page, "et/rights");
  await figure(page, "yearly", "350");
  await page.waitForFunction(() => document.title.startsWith("Ülekandeõigused"));
});

for (const [language, colorScheme, width] of [
  ["en", "light", 1280],
  ["fi", "light", 380],
  ["et", "dark", 1280],
  ["lv", "dark", 380],
]) {
  pageTest(
    `no public page has a violation or scrolls sideways: ${language}, ${colorScheme}, ${width} px`,
    async (page) => {
      for (const folder of ["", "glossary/", "rights/"]) {
        await visit(page, `${language}/${folder}`);
        if (folder === "rights/") await live(page);
        await page.evaluate(() =>
          document.querySelectorAll("details").forEach((fold) => (fold.open = true)),
        );
        await isAccessible(page, folder);
      }
    },
    { colorScheme, viewport: { width, height: 900 } },
  );
}
