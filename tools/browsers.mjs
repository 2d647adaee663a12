// Starts the system's browsers, for the tests and the benchmark. CHROMIUM and FIREFOX name others.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";

/** @type {(variable: string, commands: string[]) => string} */
function find(variable, commands) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = commands.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? candidates.find((path) => existsSync(path));
  if (!path) throw new Error(`${commands[0]} was not found. Install it, or set ${variable} to its path.`);
  return path;
}

export function launch() {
  const executablePath = find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"] });
}

/** This channel drives an ordinary Firefox, through WebDriver BiDi. */
export function launchFirefox() {
  return firefox.launch({ channel: "moz-firefox", executablePath: find("FIREFOX", ["firefox", "firefox-esr"]) });
}
