// Made-up inputs in the publishers' layouts, for the benchmark.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const scratch = mkdtempSync(join(tmpdir(), "tieline-bench-"));

/** @type {(name: string, content: string | Buffer) => string} */
export function write(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** A repeatable number from `low` to `high`. @type {(index: number, low: number, high: number) => string} */
const value = (index, low, high) =>
  (low + (((index * 7919) % 1009) / 1009) * (high - low)).toFixed(2);

/** @type {(heading: string, from: string, count: number, minutes: number, row: (time: string, index: number) => string) => string} */
export function table(heading, from, count, minutes, row) {
  const time = (/** @type {number} */ index) =>
    new Date(Date.parse(from) + index * minutes * 60_000)
      .toISOString()
      .slice(0, 16)
      .replace("T", " ");
  return `${heading}\n${Array.from({ length: count }, (_, index) => row(time(index), index)).join("\n")}\n`;
}

const INPUTS = `
[inputs]
bilateral = { file = "schedule.csv", column = "Bilateral" }
direct = { file = "schedule.csv", column = "Direct" }
fi_price = { file = "fi.csv" }
ru_price = { file = "ru.csv", column = "Northwest" }
`;

/** @type {(from: string, hours: number) => string} */
const schedule = (from, hours) =>
  table(
    "Start (UTC),Bilateral,Direct",
    from,
    hours,
    60,
    (time, index) => `${time},${value(index, 0, 1000)},${value(index * 3, -100, 300)}`,
  );

/** About 4 MB for one month: a year of Finnish prices, three of Russian ones, and the whole history of rates. */
export function oneMonth() {
  const many = (/** @type {number} */ count, /** @type {number} */ index) =>
    Array.from({ length: count }, (_, column) => value(index + column, 60, 1400)).join(",");
  const currencies = Array.from({ length: 47 }, (_, index) => `C${index}`).join(",");
  const files = [
    write("schedule.csv", schedule("2019-02-28T19:00Z", 750)),
    write(
      "fi.csv",
      table(
        '"MTU (UTC)","Day-ahead Price [EUR/MWh]","Currency"',
        "2019-01-01T00:00Z",
        8760,
        60,
        (time, index) => `"${time}","${value(index, 5, 90)}","EUR"`,
      ),
    ),
    write(
      "ru.csv",
      table(
        "Time (MSK),Northwest,A,B,C,D,E",
        "2017-01-01T00:00Z",
        24_000,
        60,
        (time, index) => `${time},${many(6, index)}`,
      ),
    ),
    write(
      "rates.csv",
      table(
        `Date,USD,JPY,RUB,${currencies}`,
        "2000-01-01T00:00Z",
        7100,
        1440,
        (time, index) =>
          `${time.slice(0, 10)},1.1,120.5,${value(index, 60, 80)},${many(36, index)}`,
      ),
    ),
  ];
  return {
    files,
    caseFile: write(
      "month.toml",
      `kind = "fee"\nmonth = "2019-03"\n${INPUTS}rates = { file = "rates.csv" }\n`,
    ),
  };
}

/** A saved case of `months` months from June 2015, with just their data. @param {number} months */
export function savedMonths(months) {
  const [from, hours] = ["2015-05-31T21:00Z", months * 731 + 24];
  const files = {
    "schedule.csv": schedule(from, hours),
    "fi.csv": table(
      "Start (UTC),EUR/MWh",
      from,
      hours,
      60,
      (time, index) => `${time},${value(index, 5, 90)}`,
    ),
    "ru.csv": table(
      "Start (UTC),Northwest",
      from,
      hours,
      60,
      (time, index) => `${time},${value(index * 5, 700, 1500)}`,
    ),
  };
  const last = new Date(Date.UTC(2015, 4 + months)).toISOString().slice(0, 7);
  const settings = `kind = "fee"\nmonth = "2015-06"\nlast_month = "${last}"\nparameters = { itc = "0.6", p_cap = "112345.67", md_cap = "1.05", h_cap = "280" }\n`;
  return write(
    `months-${months}.toml`,
    settings +
      INPUTS +
      Object.entries(files)
        .map(([name, text]) => `[files."${name}"]\ntext = '''\n${text}'''\n`)
        .join(""),
  );
}
