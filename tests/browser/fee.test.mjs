import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import {
  FEBRUARY_NET,
  asCsv,
  cell,
  downloaded,
  drop,
  february,
  field,
  finnishPrices,
  monthFound,
  net,
  open,
  openInput,
  pageTest,
  paste,
  pasteFebruary,
  press,
  russianPrices,
  schedule,
  scratch,
  shows,
  stored,
  tile,
  unfold,
} from "./support.mjs";

/** Pastes over the schedule. */
const replaceSchedule = async (page, text) =>
  paste(page, text, (await openInput(page, "bilateral")).getByRole("textbox", { name: /^Paste/ }));

pageTest("the example loads, is labelled, and an hour opens to its formula", async (page) => {
  await open(page, "fee");
  await press(page, "Load example");
  await net(page, "905,181.70");
  await shows(page.getByTestId("note"), "Made-up");
  await page.getByRole("application", { name: /fee of each hour/ }).press("ArrowRight");
  await page.keyboard.press("Enter");
  await shows(page.locator(".steps"), /600\.0 × \(18\.60 − .*Clause 5\.3/s);
});

pageTest(
  "a pasted month gives its fee, provisional until the peak hours are confirmed",
  async (page) => {
    await pasteFebruary(page);
    assert.equal(await field(page, "Month").inputValue(), "2019-02");
    await shows(page.locator(".answer"), "Provisional");
    await press(page, "Confirm these hours");
    await page.locator(".badge").waitFor({ state: "detached" });
    // One working day fewer: 11 hours go from 80 to 500.
    await page
      .getByRole("group", { name: "Peak days" })
      .getByRole("button", { name: "4", exact: true })
      .click();
    await net(page, "248,220.00");
    await shows(page.getByTestId("ticker"), "+4,620.00 EUR against the baseline");
  },
);

pageTest(
  "files can be dropped anywhere on the page, and one dropped on an input goes to it alone",
  async (page) => {
    await open(page, "fee");
    await drop(page.getByRole("heading", { name: "Service fee" }), {
      "a.csv": finnishPrices,
      "b.csv": russianPrices,
    });
    await shows(page.getByTestId("input-ru_price"), "b.csv");
    await drop(page.getByTestId("need-direct"), { "c.csv": schedule });
    await net(page, FEBRUARY_NET);
    await shows(page.getByTestId("input-direct"), "c.csv");
    assert.equal(await tile(page, "bilateral").count(), 0);
  },
);

pageTest(
  "dropped files each find their input and replace the example, and the guess can be changed",
  async (page) => {
    await open(page, "fee");
    await press(page, "Example with an invoice");
    await net(page, "905,181.70");
    const utf16 = Buffer.from(`\ufeff${russianPrices}`, "utf16le");
    await drop(page.getByTestId("dropzone"), {
      "a.csv": finnishPrices,
      "b.txt": utf16,
      "c.csv": schedule,
      "invoice.pdf": "%PDF-1.7",
    });
    await net(page, FEBRUARY_NET);
    assert.equal(
      (await page.getByTestId("note").count()) + (await page.getByTestId("verdict").count()),
      0,
    );
    await shows(page.getByTestId("notice"), "invoice.pdf: This is a PDF document");
    await shows(
      page.getByTestId("input-ru_price"),
      /b\.txt.*Moscow time.*Covers all of February 2019/s,
    );
    await unfold(page, "Where each file went");
    await field(page, "c.csv").selectOption("direct");
    await shows(page.getByRole("group", { name: "Statement for February 2019" }), "Direct Trade");
    await (await openInput(page, "ru_price")).getByLabel(/Zone/).selectOption("UTC");
    await shows(
      page.locator(".problems"),
      "No value for 3 hours: 2019-02-01 00:00 to 2019-02-01 02:00",
    );
  },
);

pageTest("a broken cell is pointed at, hides the total, and can be mended", async (page) => {
  await pasteFebruary(page);
  const broken = schedule.replace("2019-02-11 10:00\t100", "2019-02-11 10:00\t1O0");
  await replaceSchedule(page, broken);
  await shows(page.locator(".problems"), /row 252, column B.*“1O0” is not a number/s);
  assert.equal(await page.getByTestId("net-fee").count(), 0);
  await cell(page, "100").waitFor();
  await press(page, "Show the cell");
  assert.equal(await field(page, "Cell B252").inputValue(), "1O0");
  await page.keyboard.type("100");
  await net(page, FEBRUARY_NET);
  await shows(page.locator(".answer"), /edited by hand.*B252/);
});

pageTest("an ambiguous file gets one question", async (page) => {
  await pasteFebruary(page);
  await replaceSchedule(
    page,
    february(["Start", "MWh"], () => ["1,000"]),
  );
  await press(page, "Thousands: 1000");
  await net(page, "2,436,000.00");
});

pageTest("missing parameters are asked for where they can be typed", async (page) => {
  await pasteFebruary(page);
  await unfold(page, "Readings");
  await field(page, "Hourly cap").selectOption("bracket");
  await shows(page.locator(".problems"), "No published p_cap was found for February 2019");
  await page.locator(".problems").getByRole("button", { name: /p_cap/ }).click();
  await page.keyboard.type("0");
  await field(page, "Seasonal coefficient, MDCap").fill("1");
  await field(page, "Planned peak hours, h_cap").fill("220");
  // Every hour's bracket of 5,000 exceeds the cap of 700.
  await net(page, "470,400.00");
  await press(page, "Back to baseline");
  await net(page, FEBRUARY_NET);
});

pageTest("from pasted data to verdict, cause, exports, save, reload and reopen", async (page) => {
  await pasteFebruary(page);
  // Without the floor, the 220 peak hours are free.
  await field(page, "Invoiced net, EUR").fill("226 000,00");
  await field(page, "Invoice date").fill("5.3.2019");
  await shows(
    page.getByTestId("verdict"),
    /17,600\.00 EUR too low.*as if the ITC floor was left out/s,
  );
  await unfold(page, "Draft a complaint");
  await shows(page.getByTestId("complaint"), "payment is still due by the due date, 2019-03-19");

  const hash = createHash("sha256").update(schedule).digest("hex");
  const csv = (await downloaded(page, "Export CSV")).buffer.toString();
  assert.ok(csv.includes('"Net fee",243600.00') && csv.includes(hash));
  const workbook = await downloaded(page, "Export workbook");
  assert.equal(workbook.name, "tieline-fee-2019-02.xlsx");
  assert.match(asCsv(workbook).replaceAll(",", ""), /243600/);
  const printed = execFileSync("pdftotext", ["-layout", "-", "-"], {
    input: await page.pdf({ preferCSSPageSize: true }),
  }).toString();
  assert.ok(
    printed.includes(FEBRUARY_NET) &&
      printed.includes(hash) &&
      printed.includes("ITC floor was left out") &&
      !printed.includes("Load example"),
    printed,
  );

  await press(page, "Apply this cause");
  await shows(page.getByTestId("verdict"), /to the cent.*not the agreement’s fee/);
  const saved = await downloaded(page, "Save case");
  const folder = scratch();
  writeFileSync(join(folder, "case.toml"), saved.buffer);
  assert.equal(
    JSON.parse(execFileSync("target/release/tieline", ["run", join(folder, "case.toml"), "--json"]))
      .net,
    "226000.00",
  );

  await page.reload();
  await net(page, "226,000.00");
  await press(page, "Clear all work from this browser");
  await shows(page.getByTestId("notice"), "cleared");
  await field(page, "Invoice date").fill("1.1.2020");
  await stored(page, "1.1.2020");
  await page.reload();
  await shows(page.locator(".result"), "Paste a table");
  await page.locator("#open-case").setInputFiles(saved);
  await net(page, "226,000.00");
  assert.equal(await field(page, "Invoiced net, EUR").inputValue(), "226 000,00");
});

pageTest("a case saved in format 1 opens", async (page) => {
  await open(page, "fee");
  await page.locator("#open-case").setInputFiles("tests/cases/saved-format-1/case.toml");
  await net(page, "300.00");
});

pageTest("several months, with a retrospective ITC price", async (page) => {
  await open(page, "fee");
  await page
    .locator("#paste-any")
    .fill(
      "Start,Bilateral,FI price,RU price\n2019-01-19T10:00Z,100,50,0\n2019-02-16T10:00Z,-100,50,0",
    );
  await field(page, "Schedule hours without a value are zero").check();
  await monthFound(page);
  await field(page, "Month").fill("2019-01");
  await field(page, "Last month").fill("2019-02");
  await net(page, "580.00");
  await unfold(page, "Retrospective ITC fee");
  await field(page, "Retrospective ITC fee, EUR/MWh").fill("1.1");
  await shows(
    page.getByRole("group", { name: /Settlement/ }).getByRole("row"),
    /2019-02\s*80\.00\s*110\.00\s*30\.00/,
  );
});

for (const [name, sabotage] of Object.entries({
  blocked: () =>
    Object.defineProperty(window, "indexedDB", {
      get: () => {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  full: () =>
    (IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    }),
})) {
  pageTest(`${name} storage gives a notice and loses nothing on screen`, async (page) => {
    await page.addInitScript(sabotage);
    await pasteFebruary(page);
    await shows(page.getByTestId("storage-notice"), "full or blocked");
  });
}

pageTest("a long read shows progress while the page still answers", async (page) => {
  await open(page, "fee");
  const rows = Array.from({ length: 1_000_000 }, (_, index) => `${1_500_000_300 + index * 900},1`);
  await page.locator("#all-files").setInputFiles({
    name: "long.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`Timestamp,EUR/MWh\n${rows.join("\n")}`),
  });
  await page.getByRole("progressbar").first().waitFor();
  await field(page, "Invoiced net, EUR").fill("12");
  await shows(await openInput(page, "fi_price"), /15-minute.*1,000,001 rows/s);
  assert.equal(await field(page, "Invoiced net, EUR").inputValue(), "12");
});
