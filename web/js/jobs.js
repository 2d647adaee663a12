/* exported shareModule, runJob */
// The page's side of the worker, which reads files and writes workbooks.

/** @type {Worker | undefined} */
let worker;
/** @type {WebAssembly.Module | undefined} */
let sharedModule;
let lastJob = 0;
let hasStopped = false;
/** @type {Map<number, (answer: Uint8Array | null) => void>} */
const waiting = new Map();

/** @param {WebAssembly.Module} module The page's own, of which the worker runs a second instance. */
function shareModule(module) {
  sharedModule = module;
  // A public page needs no worker until the reader goes on to a calculator.
  if (!document.documentElement.dataset.folder) startWorker();
}

/** Made from a blob, the worker is under the page's Content-Security-Policy. */
function startWorker() {
  const source = new Blob([`${appGlue}\n${WORKER_SOURCE}`], { type: "text/javascript" });
  worker = new Worker(URL.createObjectURL(source));
  worker.postMessage(sharedModule);
  worker.onmessage = (/** @type {MessageEvent<Answer>} */ { data }) => {
    waiting.get(data.id)?.(data.answer);
    waiting.delete(data.id);
  };
  worker.onerror = () => {
    hasStopped = true;
    waiting.forEach((answer) => answer(null));
    waiting.clear();
  };
}

/**
 * Resolves to the answer, or to null if the job failed.
 * @param {Job["action"]} action
 * @param {string} slot
 * @param {string} name
 * @param {Uint8Array} bytes The worker takes them over, so they must be no part of the wasm's memory.
 * @returns {Promise<Uint8Array | null>}
 */
function runJob(action, slot, name, bytes) {
  const id = ++lastJob;
  return new Promise((resolve) => {
    if (hasStopped) return resolve(null);
    if (!worker) startWorker();
    waiting.set(id, resolve);
    worker?.postMessage({ id, action, slot, name, bytes }, [bytes.buffer]);
  });
}
