// Makes the static site, and the whole app as one file, from Trunk's output.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { readBuilt } from "./built.mjs";
import { appDocument, integrity, publicDocument, singleFile } from "./documents.mjs";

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

/** @type {(built: Built, assets: string) => Files} */
function siteFiles(built, assets) {
  /** @type {Files} */
  const files = {
    "index.html": appDocument(built, assets),
    "manifest.webmanifest": manifest(assets),
    [`${assets}/style.css`]: built.style,
    [`${assets}/app.js`]: built.script,
  };
  for (const { name, bytes } of built.modules) files[`${assets}/${name}.wasm`] = bytes;
  for (const [name, bytes] of Object.entries(built.icons)) files[`${assets}/${name}`] = bytes;
  for (const page of built.pages)
    files[`${page.folder}index.html`] = publicDocument(built, assets, page);
  return files;
}

/** Each version's assets have a folder of their own, so that no cache can mix two versions. @type {(built: Built) => Files} */
function site(built) {
  const contents = [...Object.values(siteFiles(built, "")), built.serviceWorker];
  const version = createHash("sha256")
    .update(contents.map(integrity).join())
    .digest("hex")
    .slice(0, 12);
  const files = siteFiles(built, `assets-${version}`);
  const hashes = Object.entries(files).map(([path, content]) => [
    `./${path.replace(/index\.html$/, "")}`,
    integrity(content),
  ]);
  const constants = `const VERSION = "${version}";\nconst FILES = ${JSON.stringify(Object.fromEntries(hashes))};\n`;
  return { ...files, "service-worker.js": constants + built.serviceWorker };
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
