// From an empty page to paper: the start, the data, the problems, the fields and the way around.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import {
  FEBRUARY_NET,
  asCsv,
  cell,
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
  unfold,
  wholeFebruary,
} from "./support.mjs";

const focused = (page) => page.evaluate(() => document.activeElement.tagName);

async function start(page, table = wholeFebruary) {
  await open(page, "fee");
  await paste(page, table);
}

pageTest("Print has the statement on paper at the moment of printing", async (page) => {
  await page.addInitScript(
    () =>
      (window.print = () => (window.printed = document.querySelector(".paper")?.textContent ?? "")),
  );
  await start(page);
  await field(page, "Invoiced net, EUR").fill("226000");
  await press(page, "Print");
  const printed = await (
    await page.waitForFunction(() => window.printed !== undefined && [window.printed])
  ).jsonValue();
  assert.match(printed[0], /17,600\.00 EUR too low.*ITC floor was left out.*243,600\.00.*SHA-256/s);
  assert.doesNotMatch(printed[0], /fi_price|ru_price|inputs\./);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(
    [await page.locator(".paper").isVisible(), await page.locator(".screen").isVisible()],
    [true, false],
  );
});

pageTest(
  "Ctrl+V works with nothing clicked, on the front page too, and a corrected table replaces the first",
  async (page) => {
    await open(page, "");
    await paste(page, "just words");
    await shows(page.getByTestId("notice"), "holds no table");
    await paste(page, wholeFebruary);
    await net(page, FEBRUARY_NET);
    await paste(page, wholeFebruary.replaceAll("\t100\t", "\t200\t"));
    await net(page, "487,200.00");
  },
);

pageTest(
  "the empty page gives its wide area to pasting, and ticks the inputs off",
  async (page) => {
    await open(page, "fee");
    assert.ok((await page.getByTestId("dropzone").boundingBox()).width > 750);
    assert.deepEqual(await page.locator(".next").allInnerTexts(), ["Choose files"]);
    await shows(page.getByTestId("need-ru_price").getByRole("link"), "ATS");
    await paste(
      page,
      february(["Start", "Bilateral"], () => [100]),
    );
    await shows(page.getByTestId("need-bilateral"), "Given");
    await shows(page.locator(".start"), "What February 2019 needs");
    assert.equal(await page.getByTestId("problem").count(), 0);
  },
);

pageTest("the month's template is filled in a spreadsheet and dropped back", async (page) => {
  await open(page, "fee");
  await press(page, "Download a template");
  await page.keyboard.type("helmikuu 2019");
  const template = await downloaded(page, "Download a template");
  assert.equal(template.name, "tieline-fee-2019-02.template.xlsx");
  const filled = asCsv(template).replace(/^(2019-[^,]*),.*$/gm, "$1,100,,50,0");
  await drop(page.getByTestId("dropzone"), { "filled.csv": filled });
  await net(page, FEBRUARY_NET);
});

pageTest("months, weeks, dates and amounts are taken as people write them", async (page) => {
  await start(page);
  await net(page, FEBRUARY_NET);
  for (const month of ["2/2019", "helmikuu 2019", "февраль 2019", "02.2019"]) {
    await field(page, "Month").fill("x");
    await shows(page.locator(".problems"), "“x” cannot be read");
    await field(page, "Month").fill(month);
    await net(page, FEBRUARY_NET);
  }
  await field(page, "Invoiced net, EUR").fill("1 234 567,89 EUR");
  await field(page, "Invoice date").fill("5. maaliskuuta 2019");
  await shows(page.getByTestId("verdict"), "990,967.89 EUR too high");
  await shows(page.locator(".details"), "2019-03-19");
  await open(page, "balance");
  await press(page, "Load example");
  await field(page, "Week").fill("18/2021");
  await shows(page.locator(".problems"), "2021-05-03 00:00");
});

pageTest("one wrong price limit is one card, with the button that mends it", async (page) => {
  await open(page, "area");
  await press(page, "Load example");
  await field(page, "Upper price limit, EUR/MWh").fill("4000");
  await shows(page.locator(".problems"), "1 thing to settle");
  await press(page, "Set the limits to -500 and 3000");
  await figure(page, "accepted", "1,177.4");
  assert.notEqual(await focused(page), "BODY");
});

pageTest("a wrong month is one card too", async (page) => {
  await start(page);
  await net(page, FEBRUARY_NET);
  await field(page, "Month").fill("2019-04");
  await shows(page.locator(".problems"), "1 thing to settle");
  await press(page, "Use the data’s month, 2019-02");
  await net(page, FEBRUARY_NET);
});

pageTest("an empty cell and a missing hour are marked, and filled in place", async (page) => {
  const table = wholeFebruary
    .replace("2019-02-02 05:00\t100\t50", "2019-02-02 05:00\t100\t")
    .replace("2019-02-23 07:00\t100\t50\t0\n", "");
  await start(page, table);
  const type = async (role, label, text) => {
    await openInput(page, role);
    await press(page, "Next gap or bad cell");
    await field(page, label).waitFor();
    await page.keyboard.type(text);
  };
  await press(page, "Show the gaps");
  await field(page, "Value for 2019-02-23 07:00").waitFor();
  await page.keyboard.type("100");
  await type("fi_price", "Cell C31", "50");
  await type("fi_price", "Value for 2019-02-23 07:00", "50");
  await type("ru_price", "Value for 2019-02-23 07:00", "0");
  await net(page, FEBRUARY_NET);
  await press(page, "Take back 2 edits");
  await shows(page.locator(".problems"), "2019-02-23 07:00");
});

pageTest(
  "cells are edited as in a spreadsheet: a pasted block fills down, Tab moves on and Escape takes back",
  async (page) => {
    await start(page);
    await openInput(page, "bilateral");
    await page.locator('.sheet tr[data-line="1"] td[data-column="1"]').click();
    // Two night hours pay 5 EUR for each MWh: 100 and 200 more.
    await paste(page, "200\r\n300\r\n", field(page, "Cell B2"));
    await net(page, "245,100.00");
    await page.keyboard.press("Tab");
    await field(page, "Cell C2").fill("60");
    await net(page, "245,300.00");
    await page.keyboard.press("Escape");
    await net(page, "245,100.00");
    await page.locator('.sheet tr[data-line="1"] td[data-column="3"]').click();
    await paste(page, "1\t2", field(page, "Cell D2"));
    await shows(page.getByTestId("notice"), "do not fit there");
  },
);

pageTest("a column's meaning, zone, unit and sign are changed at its head", async (page) => {
  await start(
    page,
    february(["Start (Finnish time)", "Bilateral", "FI price", "RU price", "Estimate MWh"], () => [
      100, 50, 0, 200,
    ]),
  );
  await net(page, FEBRUARY_NET);
  const table = await openInput(page, "bilateral");
  await table.getByLabel("Meaning of column E").selectOption({ label: "Bilateral Trade schedule" });
  await net(page, "487,200.00");
  await table.getByLabel("Meaning of column B").selectOption({ label: "Direct Trade schedule" });
  await net(page, "730,800.00");
  await table.getByLabel("Unit").selectOption("MW");
  // Exports pay the ITC fee alone: 672 × 200 × 0.8, beside Direct Trade's imports.
  await table.getByLabel("Sign").selectOption("reversed");
  await net(page, "351,120.00");
  await table.getByLabel("Zone (from the file)").selectOption("UTC");
  await shows(tile(page, "fi_price"), "UTC, as chosen");
});

pageTest("a table of 100,000 rows draws only those in view, down to the last", async (page) => {
  await open(page, "fee");
  const rows = Array.from(
    { length: 100_000 },
    (_, index) => `${1_299_999_600 + index * 3600},${index === 99_999 ? "77.77" : "1.50"}`,
  );
  await drop(page.getByTestId("dropzone"), { "long.csv": `Timestamp,EUR/MWh\n${rows.join("\n")}` });
  const table = await openInput(page, "fi_price");
  await shows(table, "100,001 rows");
  await table.locator(".sheet").press("End");
  await cell(page, "77.77").click();
  await field(page, "Cell B100001").waitFor();
  assert.ok((await table.locator(".sheet tr").count()) < 40);
  await table.locator(".chart svg").waitFor();
});

pageTest(
  "a Finnish browser gets decimal commas and semicolons, and the choice is kept",
  async (page) => {
    await start(page);
    await net(page, "243\\s600,00");
    assert.match((await downloaded(page, "Export CSV")).buffer.toString(), /"Net fee";243600,00/);
    await field(page, "Numbers and CSV").selectOption("point");
    await net(page, FEBRUARY_NET);
    await page.reload();
    await net(page, FEBRUARY_NET);
  },
  { locale: "fi-FI" },
);

pageTest("Back returns to where the page was left", async (page) => {
  await open(page, "fee");
  await press(page, "Load example");
  await page.getByRole("application", { name: /fee of each hour/ }).waitFor();
  await page.mouse.wheel(0, 1200);
  await page.waitForFunction(() => scrollY === 1200);
  await page.getByRole("link", { name: "Interpretations" }).evaluate((link) => link.click());
  await page.waitForFunction(() => scrollY === 0 && document.title.startsWith("Interpretations"));
  await page.goBack();
  await page.waitForFunction(() => scrollY === 1200);
});

pageTest("a button that removes itself leaves the focus near where it was", async (page) => {
  await start(page);
  for (const name of ["Confirm these hours", "Back to baseline"]) {
    await page.getByRole("button", { name }).press("Enter");
    await page.getByRole("button", { name }).waitFor({ state: "detached" });
    assert.notEqual(await focused(page), "BODY");
  }
  await unfold(page, "Where each file went");
  await page.getByRole("button", { name: "Remove" }).press("Enter");
  await shows(page.locator(".result"), "Paste a table");
  assert.notEqual(await focused(page), "BODY");
});

pageTest(
  "Open case takes any file name, and a renamed case is known when dropped",
  async (page) => {
    const buffer = readFileSync("tests/cases/saved-format-1/case.toml");
    await open(page, "fee");
    assert.equal(await page.locator("#open-case").getAttribute("accept"), null);
    await page
      .locator("#open-case")
      .setInputFiles({ name: "attachment", mimeType: "application/octet-stream", buffer });
    await net(page, "300.00");
    await press(page, "Start empty");
    await drop(page.getByTestId("dropzone"), { "case.toml.txt": buffer });
    await net(page, "300.00");
  },
);
