// The command: against the pandas script, as its input grows, and on input past a limit.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { deflateRawSync } from "node:zlib";

import { savedMonths, table, write } from "./data.mjs";
import { median, report, short } from "./report.mjs";

const TIELINE = "target/release/tieline";
const env = {
  ...process.env,
  PYTHONPATH: [process.env.PYTHONPATH, `${process.env.TIELINE_TOOLS}/python`]
    .filter(Boolean)
    .join(":"),
};

/** A shell holds the watch, because starting a process from Node takes several milliseconds by itself. */
const TIMED = 'TIMEFORMAT=%3R; { time "$@" >/dev/null 2>&3; } 3>&2 2>&1';

/** @type {(command: string[], status?: number) => { ms: number, stderr: string }} */
function once(command, status = 0) {
  const done = spawnSync("bash", ["-c", TIMED, "timed", ...command], {
    env: { ...env, LC_NUMERIC: "C" },
    encoding: "utf8",
  });
  if (done.status !== status)
    throw new Error(
      `${command.join(" ")} ended with ${done.status ?? done.signal}: ${done.stderr}`,
    );
  return { ms: 1000 * Number(done.stdout), stderr: done.stderr };
}

/**
 * Whole processes, taking turns so that each meets the same load: the median time, and the peak memory.
 * @type {(runs: number, ...commands: string[][]) => { ms: number, mb: number }[]}
 */
function measure(runs, ...commands) {
  const rounds = Array.from({ length: runs + 1 }, () =>
    commands.map((command) => once(command)),
  ).slice(1);
  return commands.map((command, index) => ({
    ms: median(rounds.map((round) => round[index].ms)),
    mb:
      Number(
        once(["/usr/bin/time", "-f", "\n%M", ...command])
          .stderr.trim()
          .split("\n")
          .at(-1),
      ) / 1024,
  }));
}

/** The interpreter itself, since a version manager's wrapper would slow the baseline. @type {(script: string) => string[]} */
function inPython(script) {
  const found = spawnSync("python3", ["-c", "import sys; print(sys.executable)"], {
    encoding: "utf8",
  });
  return [found.stdout?.trim(), script];
}

/** Runs the baseline once. It gives the milliseconds that it reports after its imports. @type {(script: string) => number} */
export const innerTime = (script) => 1000 * Number(once(inPython(script)).stderr);

/**
 * @param {string} caseFile
 * @param {string | null} script The baseline, where there is one.
 */
export function againstBaseline(caseFile, script) {
  const [ours, theirs] = measure(
    31,
    [TIELINE, "run", caseFile],
    ...(script ? [inPython(script)] : []),
  );
  report("tieline run, one month from 4 MB", `${short(ours.ms)} ms, ${short(ours.mb)} MB`);
  if (!theirs) return;
  report(
    "Faster than the pandas script",
    `${short(theirs.ms / ours.ms)}× (it takes ${short(theirs.ms)} ms)`,
    ["30×", theirs.ms >= 30 * ours.ms],
  );
  report(
    "Share of its memory",
    `${short((100 * ours.mb) / theirs.mb)}% (of ${short(theirs.mb)} MB)`,
    ["under a third", ours.mb * 3 < theirs.mb],
  );
}

/** The whole search for a cause, which an amount that nothing explains sets off. @type {(caseFile: string) => void} */
export function search(caseFile) {
  const plain = readFileSync(caseFile, "utf8").replace(
    /file = "(.*?)"/g,
    (_, name) => `file = ${JSON.stringify(resolve(dirname(caseFile), name))}`,
  );
  const invoiced = write(
    "invoiced.toml",
    `invoice = { net = "123456.78", gross = "153086.41" }\n${plain}`,
  );
  const rounds = Array.from({ length: 15 }, () => [
    once([TIELINE, "run", caseFile]).ms,
    once([TIELINE, "run", invoiced], 1).ms,
  ]);
  const [without, whole] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
  report(
    "The whole search, against a plain run",
    `${short(whole / without)}× (${short(whole)} ms)`,
    ["20×", whole <= 20 * without],
  );
}

export function growth() {
  const read = (/** @type {number} */ rows) => [
    TIELINE,
    "read",
    "--zone",
    "UTC",
    write(
      `rows-${rows}.csv`,
      table("Start;MW", "2000-01-01T00:00Z", rows, 15, (time, index) => `${time};${index % 977},5`),
    ),
  ];
  const [small, large] = measure(7, read(100_000), read(1_000_000));
  const [time, memory] = [large.ms / small.ms, large.mb / small.mb];
  report(
    "Ten times the rows, to a million",
    `${short(time)}× the time (${short(large.ms)} ms), ${short(memory)}× the memory`,
    ["12× each", Math.max(time, memory) <= 12],
  );
  const [one, all] = measure(7, ...[1, 84].map((months) => [TIELINE, "run", savedMonths(months)]));
  report("tieline run, 84 months against one", `${short(all.ms / one.ms)}× (${short(all.ms)} ms)`, [
    "100×",
    all.ms <= 100 * one.ms,
  ]);
}

/** A zip file with one member. @type {(name: string, content: Buffer) => Buffer} */
function zip(name, content) {
  const packed = deflateRawSync(content);
  let crc = ~0;
  // A member past the limit is refused before its checksum matters.
  for (const byte of content.subarray(0, 1 << 20)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  /** @type {(...values: number[]) => Buffer} */
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const common = Buffer.concat([
    Buffer.from([20, 0, 0, 0, 8, 0, 0, 0, 33, 0]),
    words(~crc >>> 0, packed.length, content.length, name.length),
  ]);
  const local = Buffer.concat([words(0x04034b50), common, Buffer.from(name), packed]);
  const central = Buffer.concat([
    words(0x02014b50),
    Buffer.from([20, 0]),
    common,
    Buffer.alloc(14),
    Buffer.from(name),
  ]);
  return Buffer.concat([
    local,
    central,
    words(0x06054b50, 0, 0x10001, central.length, local.length),
    Buffer.alloc(2),
  ]);
}

export function limits() {
  const farCell =
    '<d><table><table-row number-rows-repeated="1048575"/><table-row><table-cell number-columns-repeated="16000"/><table-cell value="1"/></table-row></table></d>';
  const inputs = {
    "large.csv": Buffer.alloc(65 << 20, "1\n"),
    "rows.csv": Buffer.alloc(60 << 20, "1\n"),
    "bomb.zip": zip("a.csv", Buffer.alloc(300 << 20, "0")),
    "far.ods": zip("content.xml", Buffer.from(farCell)),
    "deep.xml": "<a>".repeat(1_000_000),
    "deep.json": "[".repeat(1_000_000),
  };
  const times = Object.entries(inputs).map(([name, content]) => {
    const { ms, stderr } = once(
      ["bash", "-c", `ulimit -v 1048576 && exec ${TIELINE} read "$0"`, write(name, content)],
      2,
    );
    if (!stderr.includes("limit"))
      throw new Error(`${name} was refused for another reason: ${stderr}`);
    return ms;
  });
  report("Slowest refusal past a limit, under a 1 GB cap", `${short(Math.max(...times))} ms`, [
    "1 s",
    Math.max(...times) < 1000,
  ]);
}
