/* exported startWorker, runJob */
// The page's side of the worker, which reads files and writes workbooks.

/** @type {Worker | undefined} */
let worker;
let lastJob = 0;
let hasStopped = false;
/** @type {Map<number, (answer: Uint8Array | null) => void>} */
const waiting = new Map();

/** @param {ModuleName} module */
async function sendModule(module) {
  const code = await fetchModule(module)
    .then((response) => response.arrayBuffer())
    .catch(() => null);
  worker?.postMessage({ module, code }, code ? [code] : []);
}

/** Made from a blob, the worker is under the page's Content-Security-Policy. */
function startWorker() {
  worker = new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })));
  worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
    if ("needs" in data) return void sendModule(data.needs);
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
 * @param {Uint8Array} view Part of the wasm's memory, so it is copied before this returns.
 * @returns {Promise<Uint8Array | null>}
 */
function runJob(action, slot, name, view) {
  const [id, bytes] = [++lastJob, view.slice()];
  return new Promise((resolve) => {
    if (hasStopped) return resolve(null);
    if (!worker) startWorker();
    waiting.set(id, resolve);
    worker?.postMessage({ id, action, slot, name, bytes }, [bytes.buffer]);
  });
}
