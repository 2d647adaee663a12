/* exported loadWork, storeWork, forgetWork */
// Work in progress, in IndexedDB: it takes files as they are, and far more of them than localStorage.

const STORES = ["cases", "files"];
/** Some browsers never answer when storage is blocked. */
const OPEN_TIMEOUT_MS = 3000;
/** @type {Promise<IDBDatabase> | undefined} */
let database;
/** By slot: the record that this tab last read or wrote. @type {Map<string, StoredCase | undefined>} */
const seen = new Map();
let hasAskedToKeep = false;

const otherTabs = new BroadcastChannel("tieline");
const announceChange = () => dispatchEvent(new Event("tieline-stored"));
otherTabs.onmessage = announceChange;
// Tabs of the single file may have no channel between them.
addEventListener("focus", announceChange);

/** @returns {Promise<IDBDatabase>} */
function openDatabase() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("tieline", 1);
    request.onupgradeneeded = () =>
      STORES.forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
    setTimeout(reject, OPEN_TIMEOUT_MS);
  });
}

/**
 * Gives `use` the slot's stored case, and resolves to what it returned once all of the transaction has succeeded.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {string} slot
 * @param {(stored: StoredCase | undefined, cases: IDBObjectStore, files: IDBObjectStore) => T} use
 * @returns {Promise<T>}
 */
async function transact(mode, slot, use) {
  const transaction = (await (database ??= openDatabase())).transaction(STORES, mode);
  const [cases, files] = STORES.map((name) => transaction.objectStore(name));
  return new Promise((resolve, reject) => {
    transaction.onabort = () => reject(transaction.error);
    const reading = cases.get(slot);
    reading.onsuccess = () => {
      try {
        const result = use(reading.result, cases, files);
        transaction.oncomplete = () => resolve(result);
      } catch {
        transaction.abort();
      }
    };
  });
}

/**
 * A record without a revision is told apart by its text.
 * @type {(slot: string, stored: StoredCase | undefined) => boolean}
 */
const isSeen = (slot, stored) =>
  seen.get(slot)?.revision === stored?.revision && seen.get(slot)?.text === stored?.text;

/**
 * Resolves to null if this tab has seen the record.
 * @param {string} slot
 * @param {boolean} hasFiles The files are then left out, unless they have changed.
 * @returns {Promise<{ stored?: StoredCase, files?: StoredFiles } | null>}
 */
async function loadWork(slot, hasFiles) {
  const found = await transact("readonly", slot, (stored, _, files) => {
    if (isSeen(slot, stored)) return null;
    const areSame =
      hasFiles &&
      stored?.filesRevision !== undefined &&
      stored.filesRevision === seen.get(slot)?.filesRevision;
    return { stored, reading: areSame ? null : files.get(slot) };
  });
  if (!found) return null;
  seen.set(slot, found.stored);
  return {
    stored: found.stored,
    files: found.reading ? (found.reading.result ?? { list: [] }) : undefined,
  };
}

/**
 * Resolves to false, and writes nothing, if another tab has written since this one looked.
 * @param {string} slot
 * @param {StoredCase} work
 * @param {StoredFiles | undefined} newFiles Left out when they have not changed.
 * @returns {Promise<boolean>}
 */
async function storeWork(slot, work, newFiles) {
  const revision = crypto.getRandomValues(new Uint32Array(2)).join("-");
  const record = {
    ...work,
    slot,
    revision,
    filesRevision: newFiles ? revision : seen.get(slot)?.filesRevision,
  };
  const isWritten = await transact("readwrite", slot, (stored, cases, files) => {
    if (!isSeen(slot, stored)) return false;
    cases.put(record, slot);
    if (newFiles) files.put({ ...newFiles, slot }, slot);
    return true;
  });
  if (!isWritten) return false;
  seen.set(slot, record);
  dropDraft(slot, work);
  otherTabs.postMessage(slot);
  if (newFiles?.list.some(([name]) => !name.startsWith("example/"))) askToKeep();
  return true;
}

/** @param {string} slot */
async function forgetWork(slot) {
  dropDraft(slot);
  await transact("readwrite", slot, (_, cases, files) => [cases.delete(slot), files.delete(slot)]);
  seen.delete(slot);
  otherTabs.postMessage(slot);
}

/** Firefox puts this question to the user, so it waits until there are files of their own to keep. */
function askToKeep() {
  if (!hasAskedToKeep) navigator.storage?.persist?.().catch(() => {});
  hasAskedToKeep = true;
}
