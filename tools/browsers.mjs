// Starts the system's browsers, for the tests and the benchmark. CHROMIUM and FIREFOX name others.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

/** @type {(variable: string, commands: string[]) => string} */
function find(variable, commands) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = commands.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? candidates.find((path) => existsSync(path));
  if (!path)
    throw new Error(`${commands[0]} was not found. Install it, or set ${variable} to its path.`);
  return path;
}

export function launch() {
  const executablePath = find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
}

/**
 * Playwright needs a patched Firefox, and Puppeteer drives an ordinary one.
 * @param {string} downloads The folder that saved files go to.
 */
export function launchFirefox(downloads) {
  return puppeteer.launch({
    browser: "firefox",
    executablePath: find("FIREFOX", ["firefox", "firefox-esr"]),
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
    },
    timeout: 120_000,
  });
}
