// What tools/site puts around the scripts in this folder.

/** wasm-bindgen's glue: it starts an instance of the module, and has its exports as properties. */
interface Glue {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  /** For the page. The rest are for the worker. */
  draw(): void;
  rehearse(): boolean;
  open(slot: string, name: string, bytes: Uint8Array): void;
  ask(slot: string, request: Uint8Array): Uint8Array;
  workbook(book: Uint8Array): Uint8Array | undefined;
}

interface Job {
  id: number;
  action: "open" | "ask" | "workbook";
  slot: string;
  name: string;
  bytes: Uint8Array;
}

interface Answer {
  id: number;
  /** Null if the job failed. */
  answer: Uint8Array | null;
}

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

declare function appGlue(): Glue;
declare const WORKER_SOURCE: string;
/** Not under `trunk serve`, where a cache would hide each change. */
declare const WORKS_OFFLINE: boolean;
/** For the service worker: this version, and the hash of each file that it needs and of each public page. */
declare const VERSION: string;
declare const FILES: Record<string, string>;
declare const PAGES: Record<string, string>;
/** A public page before the app has drawn it. */
declare const BLANK_PAGE: string;
