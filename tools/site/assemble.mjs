// Makes the static site, and the whole app as one file, from Trunk's output.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { readBuilt } from "./built.mjs";
import { appDocument, blankDocument, integrity, publicDocument, singleFile } from "./documents.mjs";

/** @import { Built } from "./built.mjs" */
/** Contents by path. @typedef {Record<string, string | Buffer>} Files */

/** @type {(assets: string) => string} */
function manifest(assets) {
  const icons = [192, 512].map((size) => ({
    src: `${assets}/icon-${size}.png`,
    sizes: `${size}x${size}`,
    type: "image/png",
    purpose: "any maskable",
  }));
  return JSON.stringify({
    name: "Tieline",
    start_url: "./",
    display: "standalone",
    background_color: "#f7f6f2",
    theme_color: "#175676",
    icons,
  });
}

/** All that offline use needs. @type {(built: Built, assets: string) => Files} */
function appFiles(built, assets) {
  /** @type {Files} */
  const files = {
    "index.html": appDocument(built, assets),
    "manifest.webmanifest": manifest(assets),
    [`${assets}/style.css`]: built.style,
    [`${assets}/app.js`]: built.script,
    [`${assets}/app.wasm`]: built.module,
  };
  for (const [name, bytes] of Object.entries(built.icons)) files[`${assets}/${name}`] = bytes;
  return files;
}

/** @type {(built: Built, assets: string) => Files} */
function publicPages(built, assets) {
  return Object.fromEntries(
    built.pages.map((page) => [`${page.folder}index.html`, publicDocument(built, assets, page)]),
  );
}

/** By the address that is asked for. @type {(files: Files) => Record<string, string>} */
function hashes(files) {
  const hashed = Object.entries(files).map(([path, content]) => [
    `./${path.replace(/index\.html$/, "")}`,
    integrity(content),
  ]);
  return Object.fromEntries(hashed);
}

/** Each version's assets have a folder of their own, so that no cache can mix two versions. @type {(built: Built) => Files} */
function site(built) {
  const contents = hashes({ ...appFiles(built, ""), ...publicPages(built, "") });
  const version = createHash("sha256")
    .update(JSON.stringify(contents) + built.serviceWorker)
    .digest("hex")
    .slice(0, 12);
  const assets = `assets-${version}`;
  const [files, pages] = [appFiles(built, assets), publicPages(built, assets)];
  const constants = Object.entries({
    VERSION: version,
    FILES: hashes(files),
    PAGES: hashes(pages),
    BLANK_PAGE: blankDocument(built, assets),
  }).map(([name, value]) => `const ${name} = ${JSON.stringify(value)};\n`);
  return { ...files, ...pages, "service-worker.js": constants.join("") + built.serviceWorker };
}

/**
 * @param {string} from Trunk's output.
 * @param {string} to A folder, whose contents are replaced.
 */
export async function assemble(from, to) {
  const built = await readBuilt(from);
  for (const name of readdirSync(to)) rmSync(join(to, name), { recursive: true });
  for (const [path, content] of Object.entries({
    ...site(built),
    "tieline.html": singleFile(built),
  })) {
    mkdirSync(dirname(join(to, path)), { recursive: true });
    writeFileSync(join(to, path), content);
  }
}
