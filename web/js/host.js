// Gives the wasm the services that web/src/host.rs declares, and starts it.

/**
 * @param {string} name
 * @param {string} type
 * @param {Uint8Array} bytes
 */
function download(name, type, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes.slice()], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

let restorePlace = () => {};

Object.assign(globalThis, {
  tielineHost: {
    /** @type {(slot: string, name: string, bytes: Uint8Array) => Promise<unknown>} */
    open: (slot, name, bytes) => runJob("open", slot, name, bytes),
    /** @type {(slot: string, request: Uint8Array) => Promise<unknown>} */
    ask: (slot, request) => runJob("ask", slot, "", request.slice()),
    /** @type {(book: Uint8Array) => Promise<unknown>} */
    workbook: (book) => runJob("workbook", "", "", book.slice()),
    /** @type {(text: string) => Promise<boolean>} */
    copy: async (text) =>
      navigator.clipboard?.writeText(text).then(
        () => true,
        () => false,
      ),
    /** @type {(address: string) => string} */
    absolute: (address) => new URL(address, location.href).href,
    /** @type {(root: HTMLElement) => void} */
    clear: (root) => void (restorePlace = clearForTakeover(root)),
    drawn() {
      restorePlace();
      // Without a service worker the page still works, only not offline.
      watchForUpdates().catch(() => {});
    },
    load: loadWork,
    store: storeWork,
    forget: forgetWork,
    draft: setDraft,
    takeDraft,
    notation,
    setNotation,
    restoreScroll,
    download,
    chartSvg,
    applyUpdate,
  },
});

async function startPage() {
  try {
    if (typeof WebAssembly !== "object") throw new Error("WebAssembly is switched off or missing");
    keepFocus();
    const [glue, module] = [appGlue(), await compileModule()];
    shareModule(module);
    await glue({ module_or_path: module });
    glue.draw();
  } catch (error) {
    // A public page reads well as it is.
    const message = document.getElementById("starting");
    if (!message) return;
    message.setAttribute("role", "alert");
    message.textContent = `Tieline could not start: ${error instanceof Error ? error.message : error}. It needs a current browser with WebAssembly allowed. Reload the page, or try another browser.`;
  }
}

startPage();
