import start, * as wasm from "./tieline.js";

const location = new URL("./tieline_bg.wasm", import.meta.url);
// Node cannot fetch a file. The name is in a variable so that bundlers for the browser leave the import alone.
const fileSystem = "node:fs/promises";
await start({
  module_or_path:
    location.protocol === "file:" ? await (await import(fileSystem)).readFile(location) : location,
});

export class TielineError extends Error {
  /**
   * @param {string} message
   * @param {import("./types.js").Problem[]} problems
   */
  constructor(message, problems) {
    super(message);
    this.name = "TielineError";
    this.problems = problems;
  }
}

/** @param {import("./types.js").Content} content */
function bytesOf(content) {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  throw new TypeError("A file's content must be a string, a Uint8Array or an ArrayBuffer.");
}

/** @param {() => any} call */
function refusing(call) {
  try {
    return call();
  } catch (thrown) {
    throw Array.isArray(thrown) ? new TielineError(thrown[0], thrown[1]) : thrown;
  }
}

/** @type {typeof import("./types.js").run} */
export function run(caseText, files = {}) {
  if (typeof caseText !== "string") throw new TypeError("The case must be TOML text.");
  return refusing(() => wasm.run(caseText, Object.keys(files), Object.values(files).map(bytesOf)));
}

/** @type {typeof import("./types.js").read} */
export function read(files, options = {}) {
  const named =
    typeof files === "string" || files instanceof ArrayBuffer || ArrayBuffer.isView(files)
      ? { input: files }
      : files;
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  );
  return refusing(() => wasm.read(Object.keys(named), Object.values(named).map(bytesOf), given));
}
