// Months whose parameters were never published, finished from a schedule, prices and invoice amounts alone.
import assert from "node:assert/strict";

import { field, figure, monthFound, open, pageTest, press, shows, unfold } from "./support.mjs";

/** Single trades by their hour in UTC. The Russian price is zero, so the spread is the Finnish price. */
async function paste(page, rows) {
  await open(page, "fee");
  const heading = "Start,Bilateral MWh,Direct MWh,FI price EUR/MWh,RU price RUB/MWh";
  await page.locator("#paste-any").fill([heading, ...rows.map((row) => `${row},0`)].join("\n"));
  await monthFound(page);
  await field(page, "Schedule hours without a value are zero").check();
}

pageTest(
  "May 2021 gets its ITC fee from the invoice, and June's invoice tests it",
  async (page) => {
    // An export pays the ITC fee alone, and the import on a Sunday the cap: 1,000 × 0.6 + 100 × 7.
    await paste(page, [
      "2021-05-08T10:00Z,-1000,0,50",
      "2021-05-09T10:00Z,100,0,50",
      "2021-06-05T10:00Z,-500,0,50",
    ]);
    await field(page, "Month").fill("2021-05");
    await shows(
      page.getByTestId("built-in"),
      /Built in for May 2021: k_noncap 0\.35.*Not found: the ITC fee/s,
    );
    await press(page, "Work it out from my invoice");
    await page.keyboard.type("1300");
    await figure(page, "net-fee", "1,300.00");
    await shows(
      page.getByTestId("inferred"),
      /ITC fee, EUR\/MWh: 0\.6, from May 2021, confirmed.*does not show that this was the value in force/s,
    );
    await shows(
      page.getByTestId("verdict"),
      "The invoice for May 2021 matches the provisional fee to the cent",
    );

    await press(page, "Use this ITC fee for all of 2021");
    await field(page, "Month").fill("2021-06");
    await field(page, "Invoiced net, EUR").fill("350");
    await figure(page, "net-fee", "300.00");
    await shows(
      page.getByTestId("verdict"),
      /June 2021 is 50\.00 EUR too high.*previous ITC fee was used \(itc 0\.7/s,
    );
    await press(page, "Stop using it");
    await shows(page.locator(".problems"), "No published itc was found for 2021");
  },
);

pageTest("March 2017 is unconfirmed by one amount, and confirmed by two", async (page) => {
  // Two peak hours, at 50 and 80 EUR. With a capacity term of 20 EUR for each MW, they pay 0.1 × 30 and 0.1 × 60 a MWh.
  await paste(page, ["2017-03-06T09:00Z,1000,0,50", "2017-03-06T10:00Z,0,50,80"]);
  await field(page, "Month").fill("2017-03");
  await shows(page.getByTestId("built-in"), "Not found: the capacity price");
  await field(page, "Invoiced net, EUR").fill("3300");
  await press(page, "Work it out from my invoice");
  await shows(page.getByTestId("verdict"), "The invoice for March 2017 is unconfirmed");
  await shows(page.getByTestId("inferred"), "One free number can fit almost any total");
  await unfold(page, "More of the invoice");
  await field(page, "Bilateral Trade, net").fill("3000");
  await field(page, "Direct Trade, net").fill("300");
  await shows(page.getByTestId("verdict"), "matches the provisional fee to the cent: 3,300.00 EUR");
});

pageTest(
  "several invoices are pasted into the table by month, and one cause explains them all",
  async (page) => {
    await paste(page, [
      "2020-01-04T10:00Z,-1000,0,50",
      "2020-02-01T10:00Z,-2000,0,50",
      "2020-03-07T10:00Z,-3000,0,50",
    ]);
    await field(page, "Month").fill("2020-01");
    await field(page, "Last month").fill("2020-03");
    await figure(page, "net-fee", "4,200.00");
    await page.evaluate(() => navigator.clipboard.writeText("800,00\n1 600,00\n2 400,00\n"));
    await field(page, "Invoiced net for January 2020, EUR").press("Control+V");
    await shows(
      page.getByTestId("verdicts"),
      /3 differ.*One cause explains them all: as if the previous ITC fee was used/s,
    );
    const rows = page.getByRole("group", { name: "Invoices by month" }).getByRole("row");
    await shows(rows, /2020-02\s*1,400\.00\s*\+200\.00\s*Differs, as if the previous ITC fee/);

    // A slip of the finger takes the result away, but neither the field nor the focus.
    const march = field(page, "Invoiced net for March 2020, EUR");
    await march.fill("21x");
    await shows(page.locator(".problems"), "21x");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("00");
    await shows(rows, /2020-03.*Matches/);
    assert.equal(await march.inputValue(), "2100");
  },
);
