/* exported compileModule, ASSETS */

/** The address of this version's folder, which this script is in. The single file has its module inside it. */
const ASSETS =
  "singleFile" in document.documentElement.dataset
    ? null
    : new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);

/** The wasm's code: from this version's folder, or from inside the single file. */
async function fetchModule() {
  if (ASSETS !== null) {
    const response = await fetch(new URL("app.wasm", ASSETS));
    if (!response.ok) throw new Error(`app.wasm could not be loaded (status ${response.status})`);
    return response;
  }
  const packed = atob(document.getElementById("module")?.textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < packed.length; index++) bytes[index] = packed.charCodeAt(index);
  const code = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(code, { headers: { "Content-Type": "application/wasm" } });
}

/** It is compiled as it arrives, unless the host gives it the wrong type. */
async function compileModule() {
  const response = await fetchModule();
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
