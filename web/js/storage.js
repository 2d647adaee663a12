/* exported loadWork, storeWork, forgetWork */
// Work in progress, in IndexedDB: it takes files as they are, and far more of them than localStorage.

const STORES = ["cases", "files"];
/** Some browsers never answer when storage is blocked. */
const OPEN_TIMEOUT_MS = 3000;
/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @returns {Promise<IDBDatabase>} */
function openDatabase() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("tieline", 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
    setTimeout(reject, OPEN_TIMEOUT_MS);
  });
}

/**
 * Resolves to what `use` returned, once all of the transaction has succeeded.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(cases: IDBObjectStore, files: IDBObjectStore) => T} use
 * @returns {Promise<T>}
 */
async function transact(mode, use) {
  const transaction = (await (database ??= openDatabase())).transaction(STORES, mode);
  return new Promise((resolve, reject) => {
    transaction.onabort = () => reject(transaction.error);
    try {
      const result = use(transaction.objectStore("cases"), transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(result);
    } catch {
      transaction.abort();
    }
  });
}

/** @returns {Promise<StoredWork[]>} */
async function loadWork() {
  const { cases, files } = await transact("readonly", (cases, files) => ({ cases: cases.getAll(), files: files.getAll() }));
  return cases.result.map(({ slot, text, baseline }) => [slot, text, baseline, files.result.find((own) => own.slot === slot)?.list ?? []]);
}

/**
 * @param {string} slot
 * @param {string} text
 * @param {string} baseline
 * @param {StoredWork[3] | undefined} list Left out when the files have not changed.
 */
function storeWork(slot, text, baseline, list) {
  return transact("readwrite", (cases, files) => {
    cases.put({ slot, text, baseline }, slot);
    if (list) files.put({ slot, list }, slot);
  });
}

function forgetWork() {
  return transact("readwrite", (cases, files) => [cases.clear(), files.clear()]);
}
