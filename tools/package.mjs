// Completes wasm-pack's output as an npm package, and packs it into target/.
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";

const FOLDER = "bindings/pkg";
const version = /^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1];

copyFileSync("bindings/js/index.js", `${FOLDER}/index.js`);
copyFileSync("bindings/js/types.d.ts", `${FOLDER}/types.d.ts`);
copyFileSync("docs/javascript.md", `${FOLDER}/README.md`);
const manifest = {
  name: "tieline",
  version,
  description:
    "Exact service fees, transmission rights and settlement rules of the Finnish and Baltic borders",
  type: "module",
  types: "./types.d.ts",
  exports: { types: "./types.d.ts", default: "./index.js" },
  files: ["index.js", "types.d.ts", "tieline.js", "tieline_bg.wasm"],
  engines: { node: ">=20" },
};
writeFileSync(`${FOLDER}/package.json`, JSON.stringify(manifest, null, 2));
execFileSync("npm", ["pack", "--silent", "--pack-destination", "../../target"], { cwd: FOLDER });
console.log(`Wrote target/tieline-${version}.tgz.`);
