import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { downloaded, drop, field, figure, open, pageTest, press, shows } from "./support.mjs";

pageTest("balance: a dropped week, its invoice, an hour's working and a refusal", async (page) => {
  await open(page, "balance");
  const hour = (index) =>
    `${new Date(Date.UTC(2021, 0, 3, 23 + index)).toISOString()},10,9,0,-10,40,${index === 0 ? 100 : 40},40`;
  const heading = "Start,Plan,Production,Consumption,Trades,Day-ahead price,Up price,Down price";
  await drop(page.getByTestId("dropzone"), {
    "week.csv": [heading, ...Array.from({ length: 168 }, (_, index) => hour(index))].join("\n"),
  });
  // 167 × 40 + 100, the production fee of 168 × 9 × 0.26, and the weekly 30.
  await figure(page, "net", "7,203.12");
  await field(page, "Invoiced net, EUR").fill("7203.00");
  await shows(page.locator(".verdict"), "0.12 EUR too low");
  await press(page, "2021-01-04 00:00");
  await shows(page.locator(".steps"), "−1.0 MWh at 100.00: pays 100.00 EUR");
  await field(page, "Week").fill("2021-W44");
  await shows(page.locator(".problems"), "ended on 2021-11-01");
});

pageTest(
  "curtailment: the example, its deadlines, and a schedule sent to the fee page",
  async (page) => {
    await open(page, "curtailment");
    await press(page, "Load example");
    // Imports: 199 + 450 + 980 + 980 + 600 + 199. Exports: 50.
    await figure(page, "cut", "3,458.0");
    await shows(page.locator(".timeline"), /2021-01-31 06:30\s*Sends the preliminary/);
    await press(page, "Send Trader A to the fee page");
    await shows(page.getByTestId("input-bilateral"), "Curtailed schedule of Trader A");
    // The 108 MWh delivered are shared by schedules of 700 and 90 among 1,100.
    assert.match(
      (await downloaded(page, "Save case")).buffer.toString(),
      /2021-02-01T10:00:00Z,68\.7,8\.9/,
    );
    await shows(page.getByTestId("note"), "Made-up");
  },
);

pageTest("area: dropped files, curves, a refused order, and users' text as text", async (page) => {
  await open(page, "area");
  const orders = readFileSync("examples/area/orders.csv", "utf8").replaceAll(
    "Member C",
    "<img src=x>",
  );
  await drop(page.getByTestId("dropzone"), {
    "orders.csv": orders,
    "hours.csv": readFileSync("examples/area/hours.csv"),
  });
  await figure(page, "accepted", "1,177.4");
  await shows(page.locator(".chart"), /<img src=x>.*Latvian price 52\.00.*Area price 41\.11/s);
  const saved = await downloaded(page, "Save case");
  await field(page, "Area").selectOption("export");
  await shows(page.locator(".problems"), /“Member A” for 2021-02-01 06:00 CET .* sells.*rule 2\.2/);
  await open(page, "fee");
  await page.locator("#open-case").setInputFiles(saved);
  await figure(page, "accepted", "1,177.4");
});
