import assert from "node:assert/strict";

import {
  FEBRUARY_NET,
  downloaded,
  drop,
  february,
  field,
  figure,
  net,
  open,
  openInput,
  pageTest,
  paste,
  press,
  shows,
  tile,
} from "./support.mjs";

pageTest(
  "one pasted sheet has one zone, which is shown with what the others would change",
  async (page) => {
    await open(page, "fee");
    await page
      .locator("#paste-any")
      .fill(february(["Aika", "Tuonti MWh", "FI EUR/MWh", "RU RUB/MWh"], () => [100, 50, 0]));
    await net(page, FEBRUARY_NET);
    const roles = ["bilateral", "fi_price", "ru_price"];
    for (const role of roles) await shows(tile(page, role), "Finnish time, assumed");
    // In CET the month's first hour, which pays 500 EUR, would have no trade.
    await shows(page.locator(".answer"), /Finnish time is assumed.*−500\.00 EUR in CET\/CEST/s);
    await field(page, "Invoiced net, EUR").fill("243600");
    await shows(page.getByTestId("verdict"), /matches/);
    assert.match(
      (await downloaded(page, "Export CSV")).buffer.toString(),
      /"RU RUB\/MWh","Finnish time, assumed","as written","nothing"/,
    );

    await (
      await openInput(page, "ru_price")
    )
      .getByLabel("Zone (assumed)")
      .selectOption("Europe/Moscow");
    for (const role of roles) await shows(tile(page, role), "Moscow time, as chosen");
    await (
      await openInput(page, "fi_price")
    )
      .getByLabel("Zone", { exact: true })
      .selectOption("Europe/Helsinki");
    await net(page, FEBRUARY_NET);
    assert.doesNotMatch(await page.locator(".answer").innerText(), /is assumed/);
  },
);

pageTest(
  "a file whose content does not say what it is gets a question, whatever its name",
  async (page) => {
    await open(page, "fee");
    await drop(page.getByTestId("dropzone"), {
      "RU-FI_physical.csv": february(["index", "0"], () => ["976.0"], { separator: "," }),
    });
    const question = page.getByTestId("unplaced");
    await shows(question, "Which input is “RU-FI_physical.csv” for?");
    assert.equal(await tile(page, "fi_price").count(), 0);
    await question.getByRole("button", { name: "Bilateral Trade schedule" }).click();
    await shows(tile(page, "bilateral"), "RU-FI_physical.csv");
    assert.equal(await question.count(), 0);
  },
);

const capacity = (
  step,
  mw,
) => `<Publication_MarketDocument><type>A61</type><TimeSeries><businessType>A27</businessType>
  <in_Domain.mRID>10Y1001A1001A39I</in_Domain.mRID><out_Domain.mRID>10YFI-1--------U</out_Domain.mRID>
  <quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name><curveType>A03</curveType><Period>
  <timeInterval><start>2025-12-31T23:00Z</start><end>2026-12-31T23:00Z</end></timeInterval><resolution>${step}</resolution>
  <Point><position>1</position><quantity>${mw}</quantity></Point></Period></TimeSeries></Publication_MarketDocument>`;

pageTest("monthly and daily capacity documents replace the example's forecasts", async (page) => {
  await open(page, "lttr");
  await press(page, "Load example");
  await shows(tile(page, "daily_ntc"), "Covers");
  await drop(page.locator(".result"), {
    "a.xml": capacity("P1M", 200),
    "b.xml": capacity("P1D", 200),
  });
  await figure(page, "yearly", "200");
  const saved = (await downloaded(page, "Save case")).buffer.toString();
  assert.match(
    saved,
    /\[inputs\.daily_ntc\]\nfile = \["b\.xml"\].*\[inputs\.monthly_ntc\]\nfile = \["a\.xml"\]/s,
  );
  assert.doesNotMatch(saved, /example\/|day_ahead_ntc/);
});

pageTest("a balance sheet in Finnish keeps its trades", async (page) => {
  await open(page, "balance");
  const heading = [
    "Aika",
    "Tuotantosuunnitelma",
    "Tuotanto",
    "Kulutus",
    "Kaupat",
    "Spot-hinta",
    "Ylössäätöhinta",
    "Alassäätöhinta",
  ];
  await page.locator("#paste-any").fill(february(heading, () => [80, 80, 150, 70, 30, 30, 30]));
  await shows(tile(page, "trades"), "Pasted");
  await shows((await openInput(page, "trades")).locator("th.used"), "Kaupat");
});

pageTest(
  "two trades in one hour are asked about, and the table shows each column's part",
  async (page) => {
    await open(page, "fee");
    const rows = [
      "Aika\tKauppa nro\tVienti MWh",
      "1.2.2019 0:00\t881\t50",
      "1.2.2019 0:00\t882\t50",
      "1.2.2019 1:00\t883\t7",
    ];
    await paste(page, rows.join("\n"), page.locator("#text-bilateral"));
    await shows(page.getByTestId("problem"), "Are they separate trades?");
    await press(page, "Yes: add them up");
    const table = await openInput(page, "bilateral");
    await shows(
      table,
      /Sign: reversed, since the file says “Vienti MWh”.*Left unused: the column “Kauppa nro”/s,
    );
    assert.deepEqual(await table.locator(".meaning option:checked").allInnerTexts(), [
      "Time",
      "Not used",
      "Bilateral Trade schedule",
    ]);
  },
);

pageTest("an example's data never mixes with the user's unannounced", async (page) => {
  await open(page, "fee");
  await press(page, "Load example");
  await net(page, "905,181.70");
  await drop(tile(page, "direct"), { "own.csv": "Aika;MWh\n1.10.2020 0:00;5\n1.10.2020 1:00;5" });
  await shows(
    page.getByTestId("mixed"),
    "Bilateral Trade schedule, Finnish day-ahead price, Russian day-ahead price",
  );
  await press(page, "Remove the example’s data");
  await page.getByTestId("mixed").waitFor({ state: "detached" });
  await shows(tile(page, "direct"), "own.csv");
});
