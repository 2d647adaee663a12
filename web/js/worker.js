// The worker. It does its jobs one at a time, in order, and asks the page for each module's code when it first needs it.

/** @type {Map<ModuleName, (code: ArrayBuffer | null) => void>} */
const awaited = new Map();
/** @type {Promise<ReaderExports> | undefined} */
let reader;
/** @type {Promise<FormatsExports> | undefined} */
let formats;

/**
 * @template Exports
 * @param {ModuleName} name
 * @param {Glue<Exports>} glue
 * @returns {Promise<Exports>}
 */
async function start(name, glue) {
  /** @type {ArrayBuffer | null} */
  const code = await new Promise((resolve) => {
    awaited.set(name, resolve);
    postMessage({ needs: name });
  });
  if (!code) throw new Error(`${name} could not be loaded`);
  await glue({ module_or_path: code });
  return glue;
}

/**
 * A library that stops on a damaged file leaves its module unusable, so the next job gets a new one.
 * @param {(formats: FormatsExports) => Uint8Array} use
 */
async function withFormats(use) {
  try {
    return use(await (formats ??= start("formats", formatsGlue())));
  } catch {
    formats = undefined;
    return null;
  }
}

/** @param {Job} job */
async function work({ action, slot, name, bytes }) {
  if (action === "workbook") return withFormats((module) => module.workbook(bytes));
  const module = await (reader ??= start("reader", readerGlue()));
  if (action === "ask") return module.ask(slot, bytes);
  if (!module.open_plain(slot, name, bytes)) {
    module.open_unpacked(
      slot,
      name,
      (await withFormats((other) => other.unpack(name, bytes))) ?? new Uint8Array(),
    );
  }
  return new Uint8Array();
}

/** @type {Promise<unknown>} */
let queue = (reader = start("reader", readerGlue()))
  .then((module) => module.warm_up())
  .catch(() => (reader = undefined));

onmessage = (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  if ("module" in data) return awaited.get(data.module)?.(data.code);
  queue = queue.then(async () => {
    const answer = await work(data).catch(() => null);
    postMessage({ id: data.id, answer }, { transfer: answer ? [answer.buffer] : [] });
  });
};
