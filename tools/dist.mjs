// Makes dist/ from Trunk's output: the static site, and the whole app as one file.
// Usage: node tools/dist.mjs [OUTPUT FOLDER] [TRUNK'S FOLDER]
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";

const [OUT = "dist", BUILT = "target/trunk"] = process.argv.slice(2);
/** Each module's name in the site, and in Trunk's output. */
const MODULES = { app: "tieline-web", reader: "reader", formats: "formats" };

/** @type {(path: string) => string} */
const text = (path) => readFileSync(path, "utf8");
/** @type {(content: string | Buffer) => string} */
const integrity = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;
/** Without comments and indentation. @type {(code: string) => string} */
const lean = (code) => code.replace(/^\s*\/\*[^]*?\*\/\s*$/gm, "").replace(/^\s*\/\/.*$/gm, "").replace(/\n\s+/g, "\n");
/** @type {(names: string[]) => string} */
const scripts = (names) => names.map((name) => lean(text(`web/js/${name}.js`))).join("\n");
/** A function, so that a module that has stopped can be started afresh. @type {(name: keyof typeof MODULES) => string} */
const glue = (name) => `function ${name}Glue() {\n${lean(text(`${BUILT}/${MODULES[name]}.js`))}\nreturn wasm_bindgen;\n}\n`;

/** @param {string | null} assets */
function pageScript(assets) {
  const worker = glue("reader") + glue("formats") + scripts(["worker"]);
  const constants = `const ASSETS = ${JSON.stringify(assets)};\nconst WORKER_SOURCE = ${JSON.stringify(worker)};\n`;
  return `(() => {\n"use strict";\n${constants}${glue("app")}${scripts(["modules", "jobs", "local", "storage", "position", "chart-svg", "updates", "host"])}})();\n`;
}

/**
 * Whatever is not named here is refused, so no script can send anything anywhere.
 * @type {(allowed: string, head: string, end: string) => string}
 */
function page(allowed, head, end) {
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${allowed}; base-uri 'none'; form-action 'none'">`;
  const html = text(`${BUILT}/index.html`).replace(/<link [^>]*>/g, "").replace(/\n+/g, "\n");
  return html.replace("<title>", () => `${policy}\n<title>`).replace("</head>", () => `${head}\n</head>`).replace("</body>", () => `${end}\n</body>`);
}

const style = lean(readdirSync(`${BUILT}/style`).sort().map((name) => text(`${BUILT}/style/${name}`)).join("\n"));
const code = Object.entries(MODULES).map(([name, built]) => ({ name, bytes: readFileSync(`${BUILT}/${built}_bg.wasm`) }));

function site() {
  /** @type {Record<string, string | Buffer>} */
  const assets = { "style.css": style };
  for (const { name, bytes } of code) assets[`${name}.wasm`] = bytes;
  for (const name of readdirSync(`${BUILT}/public`)) assets[name] = readFileSync(`${BUILT}/public/${name}`);
  // Each version has its own folder, so that no cache can mix two of them.
  const sources = [...Object.values(assets), pageScript(null), page("", "", ""), scripts(["service-worker"])];
  const version = createHash("sha256").update(sources.map(integrity).join()).digest("hex").slice(0, 12);
  const folder = `assets-${version}`;
  assets["app.js"] = pageScript(folder);

  const icons = [192, 512].map((size) => ({ src: `${folder}/icon-${size}.png`, sizes: `${size}x${size}`, type: "image/png", purpose: "any maskable" }));
  const manifest = { name: "Tieline", start_url: "./", display: "standalone", background_color: "#f7f6f2", theme_color: "#175676", icons };
  const index = page(
    "script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; connect-src 'self'; manifest-src 'self'; worker-src 'self' blob:",
    `<link rel="icon" href="${folder}/icon.svg">\n<link rel="manifest" href="manifest.webmanifest">\n<link rel="stylesheet" href="${folder}/style.css">`,
    `<script src="${folder}/app.js"></script>`,
  );
  /** @type {Record<string, string | Buffer>} */
  const files = { "index.html": index, "manifest.webmanifest": JSON.stringify(manifest) };
  for (const [name, content] of Object.entries(assets)) files[`${folder}/${name}`] = content;
  const hashes = Object.fromEntries(Object.entries(files).map(([path, content]) => [path === "index.html" ? "./" : path, integrity(content)]));
  files["service-worker.js"] = `const VERSION = "${version}";\nconst FILES = ${JSON.stringify(hashes)};\n${scripts(["service-worker"])}`;
  return files;
}

function singleFile() {
  const script = pageScript(null).replaceAll("</script", String.raw`<\/script`);
  const icon = readFileSync(`${BUILT}/public/icon.svg`).toString("base64");
  const modules = code.map(({ name, bytes }) => `<script type="application/gzip" id="module-${name}">${gzipSync(bytes, { level: 9 }).toString("base64")}</script>`);
  return page(
    `script-src '${integrity(script)}' 'wasm-unsafe-eval'; style-src '${integrity(style)}'; img-src data:; worker-src blob:`,
    `<link rel="icon" href="data:image/svg+xml;base64,${icon}">\n<style>${style}</style>`,
    `${modules.join("\n")}\n<script>${script}</script>`,
  );
}

rmSync(OUT, { recursive: true, force: true });
for (const [path, content] of Object.entries({ ...site(), "tieline.html": singleFile() })) {
  mkdirSync(dirname(`${OUT}/${path}`), { recursive: true });
  writeFileSync(`${OUT}/${path}`, content);
}
console.log(`Wrote the site to ${OUT}/, and the single file to ${OUT}/tieline.html.`);
