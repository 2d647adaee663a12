// What tools/setup.sh does on machines unlike this one, played by stand-in commands.
import assert from "node:assert/strict";
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";

import { serve } from "../../tools/serve.mjs";

const scratch = () => mkdtempSync(join(tmpdir(), "tieline-"));
const script = (path, body) => writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });

/** Runs the setup as a user who is not root. Gives what it printed, and what it asked sudo for. */
function setUp(osRelease, commands) {
  const tools = scratch();
  mkdirSync(join(tools, "bin"));
  const always = { id: "echo 1000", sudo: 'echo "sudo $*"; exit 1', cc: "" };
  for (const [name, body] of Object.entries({ ...always, ...commands })) {
    script(join(tools, "bin", name), body);
  }
  writeFileSync(join(tools, "os-release"), osRelease);
  const env = { PATH: "/usr/bin:/bin", TIELINE_TOOLS: tools, CARGO_HOME: tools, HOME: tools };
  env.OS_RELEASE = join(tools, "os-release");
  return spawnSync("tools/setup.sh", { env, encoding: "utf8" }).stdout;
}

const DEBIAN_12 = 'ID=debian\nVERSION_ID="12"\n';
const OLD_RUST = { rustc: "echo rustc 1.75.0" };

test("Debian's recipe is for Debian 12 alone, and never replaces a Rust that rustup can update", () => {
  if (!existsSync("/usr/bin/rustup")) {
    assert.match(setUp(DEBIAN_12, OLD_RUST), /sudo tools\/debian-wasm-target\.sh/);
    const onUbuntu = setUp('ID=ubuntu\nVERSION_ID="24.04"\n', OLD_RUST);
    assert.match(onUbuntu, /^setup: Rust 1\.89.*\nsetup: Install it with rustup.*\n$/);
  }
  assert.match(setUp(DEBIAN_12, { ...OLD_RUST, rustup: "" }), /^setup: .*rustup update.*\n$/);
});

test("a published binary is installed only if its checksum holds", async (t) => {
  const [release, folder] = [scratch(), scratch()];
  script(join(release, "tool"), "echo tool 1.0");
  execFileSync("tar", ["-czf", "tool.tar.gz", "tool"], { cwd: release });
  const hash = createHash("sha256").update(readFileSync(join(release, "tool.tar.gz")));
  writeFileSync(join(release, "right"), `${hash.digest("hex")}  tool.tar.gz\n`);
  writeFileSync(join(release, "wrong"), "0".repeat(64));
  const { server, address } = await serve(release);
  t.after(() => server.close());
  const env = { ...process.env, no_proxy: "127.0.0.1" };
  const install = (checksum) => {
    const options = ["tool", `${address}tool.tar.gz`, address + checksum, folder];
    return promisify(execFile)("tools/published-binary.sh", options, { env });
  };
  await assert.rejects(install("wrong"), /does not match its published checksum/);
  await assert.rejects(install("absent"));
  assert.equal(existsSync(join(folder, "tool")), false);
  await install("right");
  assert.equal(execFileSync(join(folder, "tool"), { encoding: "utf8" }), "tool 1.0\n");
});

test("a clone that asks for CRLF gets plain line ends", () => {
  const folder = scratch();
  const paths = ["tools/setup.sh", "web/js/host.js", "site/texts/fi.txt"];
  execFileSync("git", [
    "-c",
    "core.autocrlf=true",
    "checkout-index",
    `--prefix=${folder}/`,
    ...paths,
  ]);
  for (const path of paths) assert.doesNotMatch(readFileSync(join(folder, path), "utf8"), /\r/);
});
