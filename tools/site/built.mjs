// Reads what Trunk has built, and joins the scripts around it.
import { readFileSync, readdirSync } from "node:fs";

/** The module's name in Trunk's output. */
const MODULE = "tieline-web";
const PAGE_SCRIPTS = [
  "module",
  "jobs",
  "local",
  "storage",
  "position",
  "takeover",
  "chart-svg",
  "updates",
  "host",
];

/**
 * A public page, as site/src/bin/prerender.rs gives it.
 * @typedef {{ folder: string, language: string, title: string, description: string, body: string }} Page
 */

/** With plain line ends, since a browser hashes an inline script with those. @type {(path: string) => string} */
const text = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
/** Without comments and indentation. @type {(code: string) => string} */
const lean = (code) =>
  code
    .replace(/^\s*\/\*[^]*?\*\/\s*$/gm, "")
    .replace(/^\s*\/\/.*$/gm, "")
    .replace(/\n\s+/g, "\n");
/** @type {(names: string[]) => string} */
const scripts = (names) => names.map((name) => lean(text(`web/js/${name}.js`))).join("\n");

/** @type {(folder: string) => Promise<Page[]>} */
async function prerender(folder) {
  const module = new Function(`${text(`${folder}/prerender.js`)}\nreturn wasm_bindgen;`)();
  await module({ module_or_path: readFileSync(`${folder}/prerender_bg.wasm`) });
  /** @type {Page[]} */
  const pages = await module.pages(new Date().getFullYear());
  return pages.map(({ folder, language, title, description, body }) => ({
    folder,
    language,
    title,
    description,
    body,
  }));
}

/** @param {string} folder */
export async function readBuilt(folder) {
  const html = text(`${folder}/index.html`).replace(/<link [^>]*>/g, "");
  /** Only `trunk serve` adds a script, which reloads the page after each build. */
  const [reloader = ""] = html.match(/<script[^]*<\/script>/) ?? [];
  /** A function, so that the page can give the worker its source. */
  const glue = `function appGlue() {\n${lean(text(`${folder}/${MODULE}.js`))}\nreturn wasm_bindgen;\n}\n`;
  const worker = scripts(["worker"]);
  const constants = `const WORKS_OFFLINE = ${!reloader};\nconst WORKER_SOURCE = ${JSON.stringify(worker)};\n`;
  return {
    template: html.replace(reloader, "").replace(/\n+/g, "\n"),
    reloader,
    script: `(() => {\n"use strict";\n${constants}${glue}${scripts(PAGE_SCRIPTS)}})();\n`,
    serviceWorker: scripts(["service-worker"]),
    style: lean(
      readdirSync(`${folder}/style`)
        .sort()
        .map((name) => text(`${folder}/style/${name}`))
        .join("\n"),
    ),
    module: readFileSync(`${folder}/${MODULE}_bg.wasm`),
    icons: Object.fromEntries(
      readdirSync(`${folder}/public`).map((name) => [
        name,
        readFileSync(`${folder}/public/${name}`),
      ]),
    ),
    pages: await prerender(folder),
  };
}

/** @typedef {Awaited<ReturnType<typeof readBuilt>>} Built */
