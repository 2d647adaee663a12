// The two commands that a Rust developer types first, with no Makefile around them.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

import { serve } from "../../tools/serve.mjs";
import { figure, net, pageTest, press, scratch } from "./support.mjs";

async function works(page, address) {
  page.setDefaultTimeout(120_000);
  await page.goto(`${address}fi/rights/`);
  await figure(page, "yearly", "350");
  await page.goto(`${address}#/fee`);
  await press(page, "Load example");
  await net(page, "905,181.70");
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

pageTest("trunk build gives the working app, in the folder that is asked for", async (page) => {
  const folder = scratch();
  execFileSync("trunk", ["build", "--dist", folder], { stdio: "pipe" });
  const { server, address } = await serve(folder);
  await works(page, address).finally(() => server.close().closeAllConnections());
});

pageTest(
  "trunk serve gives the working app, and reloads it on a change",
  async (page) => {
    const [port, watched] = [await freePort(), join(scratch(), "watched")];
    writeFileSync(watched, "");
    const options = ["serve", "--dist", scratch(), "--port", port, "--watch", watched];
    const trunk = spawn("trunk", options, { stdio: "ignore" });
    try {
      const address = `http://127.0.0.1:${port}/`;
      while (!(await fetch(address).catch(() => null))?.ok) {
        assert.equal(trunk.exitCode, null, "trunk serve has stopped");
        await setTimeout(200);
      }
      await works(page, address);
      // Trunk passes over changes for a moment after a build, so this one is made until it is seen.
      const changing = setInterval(() => writeFileSync(watched, `${readFileSync(watched)}.`), 2000);
      await page.waitForEvent("load", { timeout: 300_000 }).finally(() => clearInterval(changing));
    } finally {
      trunk.kill();
    }
  },
  { expectErrors: true },
);
