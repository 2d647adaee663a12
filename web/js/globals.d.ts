// What tools/site puts around the scripts in this folder.

/** wasm-bindgen's glue for one module: it starts the module, and has its exports as properties. */
type Glue<Exports> = ((options: {
  module_or_path: BufferSource | Response | Promise<BufferSource | Response>;
}) => Promise<unknown>) &
  Exports;

interface ReaderExports {
  open_plain(slot: string, name: string, bytes: Uint8Array): boolean;
  open_unpacked(slot: string, name: string, unpacked: Uint8Array): void;
  warm_up(): void;
  ask(slot: string, request: Uint8Array): Uint8Array;
}

interface FormatsExports {
  unpack(name: string, bytes: Uint8Array): Uint8Array;
  workbook(book: Uint8Array): Uint8Array;
}

type ModuleName = "app" | "reader" | "formats";

interface Job {
  id: number;
  action: "open" | "ask" | "workbook";
  slot: string;
  name: string;
  bytes: Uint8Array;
}

type ToWorker = Job | { module: ModuleName; code: ArrayBuffer | null };
type FromWorker = { id: number; answer: Uint8Array | null } | { needs: ModuleName };

/** A case and its baseline, in the saved-case format without files. */
interface CaseTexts {
  text: string;
  baseline: string;
}

/** A step of the history. Each of its files has a name, and a position among `list` followed by `kept`. */
interface StoredStep extends CaseTexts {
  files: [string, number][];
}

/** A record of the store `cases`. */
interface StoredCase extends CaseTexts {
  history?: Record<"past" | "future" | "shelf", StoredStep[]>;
  /** New with each write, and with each write of the files. */
  revision?: string;
  filesRevision?: string;
}

/** A record of the store `files`: the open case's by name, and those that only its history has. */
interface StoredFiles {
  list: [string, Uint8Array][];
  kept?: Uint8Array[];
}

declare function appGlue(): Glue<object>;
declare function readerGlue(): Glue<ReaderExports>;
declare function formatsGlue(): Glue<FormatsExports>;
declare const WORKER_SOURCE: string;
/** Not under `trunk serve`, where a cache would hide each change. */
declare const WORKS_OFFLINE: boolean;
/** For the service worker: this version, and each of its files with its hash. */
declare const VERSION: string;
declare const FILES: Record<string, string>;
