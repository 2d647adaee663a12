import assert from "node:assert/strict";

import { FEBRUARY_NET, downloaded, drop, february, field, figure, open, pageTest, press, shows, unfold } from "./support.mjs";

const net = (page, amount) => figure(page, "net-fee", amount);
const card = (page, role) => page.getByTestId(`input-${role}`);

pageTest("one pasted sheet has one zone, which is shown with what the others would change", async (page) => {
  await open(page, "fee");
  await page.locator("#paste-any").fill(february(["Aika", "Tuonti MWh", "FI EUR/MWh", "RU RUB/MWh"], () => [100, 50, 0]));
  await net(page, FEBRUARY_NET);
  const roles = ["bilateral", "fi_price", "ru_price"];
  for (const role of roles) assert.equal(await card(page, role).getByLabel("Zone (assumed)").inputValue(), "Europe/Helsinki");
  // In CET the month's first hour, which pays 500 EUR, would have no trade.
  await shows(page.locator(".answer"), /Finnish time is assumed.*−500\.00 EUR in CET\/CEST/s);
  await field(page, "Invoiced net, EUR").fill("243600");
  await shows(page.getByTestId("verdict"), /matches/);
  assert.match((await downloaded(page, "Export CSV")).buffer.toString(), /"RU RUB\/MWh","Finnish time, assumed","as written","nothing"/);

  await card(page, "ru_price").getByLabel("Zone (assumed)").selectOption("Europe/Moscow");
  for (const role of roles) await shows(card(page, role), /· Moscow time/);
  await card(page, "fi_price").getByLabel("Zone", { exact: true }).selectOption("Europe/Helsinki");
  await net(page, FEBRUARY_NET);
  assert.doesNotMatch(await page.locator(".answer").innerText(), /is assumed/);
});

pageTest("a file whose content does not say what it is gets a question, whatever its name", async (page) => {
  await open(page, "fee");
  await drop(page.getByTestId("dropzone"), { "RU-FI_physical.csv": february(["index", "0"], () => ["976.0"], { separator: "," }) });
  const question = page.getByTestId("unplaced");
  await shows(question, "Which input is “RU-FI_physical.csv” for?");
  assert.doesNotMatch(await card(page, "fi_price").innerText(), /RU-FI/);
  await question.getByRole("button", { name: "Bilateral Trade schedule" }).click();
  await shows(card(page, "bilateral"), "RU-FI_physical.csv");
  assert.equal(await question.count(), 0);
});

const capacity = (step, mw) => `<Publication_MarketDocument><type>A61</type><TimeSeries><businessType>A27</businessType>
  <in_Domain.mRID>10Y1001A1001A39I</in_Domain.mRID><out_Domain.mRID>10YFI-1--------U</out_Domain.mRID>
  <quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name><curveType>A03</curveType><Period>
  <timeInterval><start>2025-12-31T23:00Z</start><end>2026-12-31T23:00Z</end></timeInterval><resolution>${step}</resolution>
  <Point><position>1</position><quantity>${mw}</quantity></Point></Period></TimeSeries></Publication_MarketDocument>`;

pageTest("monthly and daily capacity documents replace the example's forecasts", async (page) => {
  await open(page, "lttr");
  await figure(page, "yearly", "350");
  await drop(page.locator(".result"), { "a.xml": capacity("P1M", 200), "b.xml": capacity("P1D", 200) });
  await figure(page, "yearly", "200");
  const saved = (await downloaded(page, "Save case")).buffer.toString();
  assert.match(saved, /\[inputs\.daily_ntc\]\nfile = \["b\.xml"\].*\[inputs\.monthly_ntc\]\nfile = \["a\.xml"\]/s);
  assert.doesNotMatch(saved, /example\/|day_ahead_ntc/);
});

pageTest("a balance sheet in Finnish keeps its trades", async (page) => {
  await open(page, "balance");
  const heading = ["Aika", "Tuotantosuunnitelma", "Tuotanto", "Kulutus", "Kaupat", "Spot-hinta", "Ylössäätöhinta", "Alassäätöhinta"];
  await page.locator("#paste-any").fill(february(heading, () => [80, 80, 150, 70, 30, 30, 30]));
  await shows(card(page, "trades"), "Pasted");
  assert.equal(await card(page, "trades").getByLabel("Column").inputValue(), "Kaupat");
});

pageTest("two trades in one hour are asked about, and the preview shows each column's part", async (page) => {
  await open(page, "fee");
  const rows = ["Aika\tKauppa nro\tVienti MWh", "1.2.2019 0:00\t881\t50", "1.2.2019 0:00\t882\t50", "1.2.2019 1:00\t883\t7"];
  await page.locator("#text-bilateral").fill(rows.join("\n"));
  await shows(card(page, "bilateral"), "Are they separate trades?");
  await press(page, "Yes: add them up");
  await shows(card(page, "bilateral"), /Sign: reversed, since the file says “Vienti MWh”.*Left unused: the column “Kauppa nro”/s);
  if (!(await card(page, "bilateral").locator(".preview").isVisible())) await unfold(card(page, "bilateral"), "How it was read");
  await shows(card(page, "bilateral").locator(".preview thead"), /A Time\s*B Not used\s*C Values/);
});

pageTest("an example's data never mixes with the user's unannounced", async (page) => {
  await open(page, "fee");
  await press(page, "Load example");
  await net(page, "905,181.70");
  await drop(card(page, "direct"), { "own.csv": "Aika;MWh\n1.10.2020 0:00;5\n1.10.2020 1:00;5" });
  await shows(page.getByTestId("mixed"), "Bilateral Trade schedule, Finnish day-ahead price, Russian day-ahead price");
  await press(page, "Remove the example’s data");
  await page.getByTestId("mixed").waitFor({ state: "detached" });
  await shows(card(page, "direct"), "own.csv");
});
