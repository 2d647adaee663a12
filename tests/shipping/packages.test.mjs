import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

const outside = mkdtempSync(join(tmpdir(), "tieline-user-"));
const version = JSON.parse(readFileSync("bindings/pkg/package.json", "utf8")).version;
const command = (...options) =>
  spawnSync("target/release/tieline", options, { encoding: "utf8", maxBuffer: 1 << 26 }).stdout;
const quietly = (program, options, more) =>
  execFileSync(program, options, { cwd: outside, stdio: "pipe", encoding: "utf8", ...more });
after(() => rmSync(outside, { recursive: true }));

writeFileSync(join(outside, "package.json"), '{ "type": "module" }');
quietly("npm", ["install", "--offline", "--no-audit", resolve(`target/tieline-${version}.tgz`)]);
writeFileSync(join(outside, "entry.js"), 'export * from "tieline";');
const { TielineError, read, run } = await import(pathToFileURL(join(outside, "entry.js")));

for (const example of readdirSync("examples")) {
  test(`the npm package gives the command's report for ${example}`, () => {
    const text = readFileSync(`examples/${example}/case.toml`, "utf8");
    const files = Object.fromEntries(
      [...text.matchAll(/file = "(.*?)"/g)].map(([, name]) => [
        name,
        readFileSync(`examples/${example}/${name}`),
      ]),
    );
    assert.deepEqual(
      run(text, files),
      JSON.parse(command("run", `examples/${example}/case.toml`, "--json")),
    );
  });
}

test("the npm package reads the command's rows", () => {
  const { rows, files } = read(readFileSync("examples/fee/schedule.csv"), {
    column: "Direct MWh",
    zone: undefined,
  });
  const lines = rows.map(({ start, end, value }) => `${start},${end},${value}\n`).join("");
  assert.equal(
    `start,end,value\n${lines}`,
    command("read", "examples/fee/schedule.csv", "--column", "Direct MWh"),
  );
  assert.equal(files[0].resolution, "hourly");
});

test("the npm package's errors are structured", () => {
  assert.throws(
    () => read({ "a.csv": "Start,MW\n2019-01-01 00:00,1\n2019-01-01 01:00,1.5abc" }),
    (error) => {
      assert.ok(error instanceof TielineError);
      assert.deepEqual(error.problems[0].place, {
        key: null,
        file: "a.csv",
        sheet: null,
        row: 3,
        column: 2,
      });
      assert.deepEqual(
        [error.problems[0].message.code, error.problems[1].question.option],
        ["NotANumber", "zone"],
      );
      return true;
    },
  );
  assert.throws(() => run("kind = 'fee'", { "a.csv": 5 }), TypeError);
});

test("the npm package's types narrow by kind and keep decimals as strings", () => {
  const check = (type) => {
    writeFileSync(
      join(outside, "use.ts"),
      `import { run } from "tieline";\nconst report = run("");\nif (report.kind === "fee") { const net: ${type} = report.net; }`,
    );
    return spawnSync(
      resolve("node_modules/.bin/tsc"),
      ["--noEmit", "--strict", "--module", "nodenext", "use.ts"],
      { cwd: outside, encoding: "utf8" },
    ).stdout;
  };
  assert.equal(check("string"), "");
  assert.match(check("number"), /'string' is not assignable to type 'number'/);
});

/** A repository of the working tree as it is, so that uncommitted changes are tested too. */
function committed(name) {
  const repository = join(outside, name);
  const tracked = execFileSync(
    "git",
    ["ls-files", "--cached", "--others", "--exclude-standard", "-z"],
    { encoding: "utf8" },
  ).split("\0");
  tracked
    .filter((path) => existsSync(path))
    .forEach((path) => cpSync(path, join(repository, path)));
  for (const options of [
    ["init"],
    ["add", "."],
    [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "commit",
      "--no-gpg-sign",
      "-m",
      "Test",
    ],
  ]) {
    quietly("git", options, { cwd: repository });
  }
  return repository;
}

const env = {
  ...process.env,
  CARGO_TARGET_DIR: resolve("target/shipping"),
  CARGO_PROFILE_DEV_OPT_LEVEL: "0",
};

test("cargo installs the command from a git URL", (context) => {
  const options = [
    "install",
    "--git",
    pathToFileURL(committed("to-install")).href,
    "tieline",
    "--locked",
    "--debug",
    "--root",
    outside,
  ];
  // Debian 12's cargo does not match its git library and can clone nothing, so any other on the PATH gets its turn.
  for (const cargo of quietly("bash", ["-c", "type -ap cargo"]).trim().split("\n")) {
    const { status, stderr } = spawnSync(cargo, options, { cwd: outside, env, encoding: "utf8" });
    if (stderr.includes("git_proxy_options")) continue;
    assert.equal(status, 0, stderr);
    return assert.match(
      quietly(join(outside, "bin/tieline"), ["run", resolve("examples/fee/case.toml")]),
      /905,181\.70/,
    );
  }
  return context.skip("no cargo on this machine can clone a git repository");
});

test("cargo packages the core", () => {
  quietly("cargo", ["package", "-p", "tieline-core", "--locked"], {
    cwd: committed("to-package"),
    env,
  });
  assert.ok(existsSync(`target/shipping/package/tieline-core-${version}.crate`));
});
