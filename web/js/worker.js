// The worker. Its first message is the page's wasm module, and the rest are jobs, which it does in order.

const glue = appGlue();
/** Enough for a browser to have optimised the reader and the fee. */
let rehearsalsLeft = 12;

function rehearse() {
  if (rehearsalsLeft-- > 0 && glue.rehearse()) setTimeout(rehearse);
}

/** @param {Job} job */
function work({ action, slot, name, bytes }) {
  if (action === "workbook") return glue.workbook(bytes) ?? null;
  if (action === "ask") return glue.ask(slot, bytes);
  glue.open(slot, name, bytes);
  return new Uint8Array();
}

/** @type {Promise<unknown>} */
let started;

onmessage = async (/** @type {MessageEvent<WebAssembly.Module | Job>} */ { data }) => {
  if (!("id" in data)) {
    started = glue({ module_or_path: data });
    return void started.then(() => setTimeout(rehearse));
  }
  rehearsalsLeft = 0;
  const answer = await started.then(() => work(data)).catch(() => null);
  postMessage({ id: data.id, answer }, { transfer: answer ? [answer.buffer] : [] });
};
