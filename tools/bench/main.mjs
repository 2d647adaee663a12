// `make bench`. With the reference files beside the checkout it measures those against their pandas script;
// without them it runs on generated data.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

import { againstBaseline, growth, limits, search } from "./command.mjs";
import { oneMonth, scratch } from "./data.mjs";
import { inChromium } from "./page.mjs";

const REFERENCE = "../shared/cases/fee-published-2019";
const hasReference = existsSync(REFERENCE);

function reference() {
  const caseFile = join(REFERENCE, "case.toml");
  const names = [...readFileSync(caseFile, "utf8").matchAll(/file = "(.*?)"/g)].map((match) =>
    join(REFERENCE, match[1]),
  );
  return { caseFile, files: [...new Set(names)] };
}

try {
  console.log(
    hasReference ? "On the reference files." : "On generated data, so without the pandas baseline.",
  );
  const { caseFile, files } = hasReference ? reference() : oneMonth();
  const net = hasReference
    ? String(JSON.parse(readFileSync(join(REFERENCE, "expected.json"), "utf8")).net).replace(
        /\B(?=(\d{3})+\.)/g,
        ",",
      )
    : null;
  const script = hasReference ? "../shared/tools/pandas_baseline.py" : null;
  againstBaseline(caseFile, script);
  search(caseFile);
  growth();
  limits();
  await inChromium(files, script, net);
} finally {
  rmSync(scratch, { recursive: true });
}
