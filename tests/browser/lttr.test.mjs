import assert from "node:assert/strict";

import {
  downloaded,
  drop,
  field,
  figure,
  open,
  pageTest,
  press,
  shows,
  site,
  unfold,
} from "./support.mjs";

const volume = (page, product) =>
  page
    .getByRole("group", { name: "Volumes" })
    .getByRole("row")
    .filter({ hasText: new RegExp(`^${product}`) });

async function openExample(page, route) {
  await open(page, route);
  await press(page, "Load example");
  await shows(page.getByTestId("input-daily_ntc"), "Covers");
}

pageTest(
  "both borders start from their real capacity, on a phone's first screen, and take any later year",
  async (page) => {
    await open(page, "lttr");
    await figure(page, "yearly", "350");
    assert.ok((await page.getByTestId("yearly").boundingBox()).y < 700);
    await field(page, "Delivery year").fill("2027");
    await shows(page.locator(".answer"), /Finland to Estonia, 2027.*full 1,016 MW/s);
    await page.getByRole("link", { name: "Estonia–Latvia" }).click();
    await figure(page, "yearly", "300");
    await figure(page, "quarterly", "50");
    await figure(page, "monthly", "100");
  },
  { viewport: { width: 380, height: 800 } },
);

pageTest("the example is labelled, and a volume opens to its formula", async (page) => {
  await openExample(page, "lttr");
  await shows(page.getByTestId("note"), "Illustrative");
  await press(page, "March 2026");
  await shows(
    page.locator(".steps"),
    /min\(590 − 350, 300\) → 240 MW, limited by the NTC of 590 MW on 2026-03-16.*Article 4\(3\)\(c\)/s,
  );
});

pageTest("a slider moves the volumes and shows the change", async (page) => {
  await openExample(page, "lttr/ee-lv");
  await figure(page, "yearly", "280");
  await page.getByRole("slider", { name: /^Q/ }).press("ArrowLeft");
  // 39% of 700.
  await figure(page, "yearly", "273");
  await shows(volume(page, "Year 2026"), /273\s*−7\s*300/);
});

pageTest("a real outage is replayed, and the proposal switches on and off", async (page) => {
  await open(page, "lttr");
  await press(page, "Estlink 2 in 2024–25");
  // 1,016 − 658 − 350.
  await shows(volume(page, "February 2025"), /8\s*−292/);
  await press(page, "January 2026 proposal");
  await figure(page, "yearly", "150");
  await shows(page.locator(".answer"), "No approval was found");
  await press(page, "January 2026 proposal");
  await figure(page, "yearly", "350");
});

pageTest("a measured Q has its duration curve", async (page) => {
  await openExample(page, "lttr/ee-lv");
  await press(page, "Q measured from made-up data");
  await shows(
    page.locator(".details"),
    /the 176 highest of 17,668 units are dropped.*Dropped: the top 1%/s,
  );
  await shows(page.locator(".answer"), "made up, for illustration only");
});

pageTest("typed forecasts and dropped prices", async (page) => {
  await openExample(page, "lttr");
  await unfold(page, "Type forecasts by month");
  await field(page, "Jan, monthly").fill("200");
  await figure(page, "yearly", "200");
  const rows = Array.from(
    { length: 744 },
    (_, hour) => `${1_767_222_000 + hour * 3600};10,00;12,50;99,00`,
  );
  await drop(page.getByTestId("dropzone"), {
    "nps.csv": `Ajatempel (UTC);NPS Soome;NPS Eesti;NPS Läti\n${rows.join("\n")}`,
  });
  await shows(
    page.getByRole("group", { name: /would have paid/ }).getByRole("row"),
    /January 2026\s*1,860\.00\s*372,000\.00/,
  );
});

pageTest(
  "a shared link opens at the same result and comparison in another browser, and a damaged one says so",
  async (page) => {
    await openExample(page, "lttr/ee-lv");
    await press(page, "Low Q");
    await figure(page, "yearly", "140");
    await press(page, "Share as a link");
    const link = await field(page, "Link to this scenario").inputValue();
    const other = await site.browser.newPage();
    await other.goto(link);
    await figure(other, "yearly", "140");
    await shows(other.getByTestId("note"), "Illustrative");
    await shows(volume(other, "Year 2026"), /140\s*−140/);
    await shows(other.locator(":focus"), "against the baseline");
    await other.goto(link.slice(0, -20));
    await shows(other.getByTestId("notice"), "This link is damaged");
    await other.close();
  },
);

pageTest("the scenario exports as CSV and as an SVG chart", async (page) => {
  await openExample(page, "lttr");
  await figure(page, "yearly", "350");
  assert.match((await downloaded(page, "Export CSV")).buffer.toString(), /"March 2026",240,/);
  const svg = (await downloaded(page, "Export chart as SVG")).buffer.toString();
  assert.match(
    svg,
    /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*Daily NTC.*<path [^>]*fill="rgb\(.*Illustrative/s,
  );
});
