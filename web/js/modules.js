/* exported fetchModule, ASSETS */

/** The address of this version's folder, which this script is in. The single file has its modules inside it. */
const ASSETS =
  "singleFile" in document.documentElement.dataset
    ? null
    : new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);

/**
 * A wasm module's code: from this version's folder, or from inside the single file.
 * @param {ModuleName} name
 * @returns {Promise<Response>}
 */
async function fetchModule(name) {
  if (ASSETS !== null) {
    const response = await fetch(new URL(`${name}.wasm`, ASSETS));
    if (!response.ok)
      throw new Error(`${name}.wasm could not be loaded (status ${response.status})`);
    return response;
  }
  const packed = atob(document.getElementById(`module-${name}`)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < packed.length; index++) bytes[index] = packed.charCodeAt(index);
  const code = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(code, { headers: { "Content-Type": "application/wasm" } });
}
