// The calls of src/lib.rs as wasm-pack exports them, so that index.js can be checked before a build.
export default function start(options: { module_or_path: URL | Uint8Array }): Promise<unknown>;
export function run(caseText: string, names: string[], contents: Uint8Array[]): unknown;
export function read(names: string[], contents: Uint8Array[], options: object): unknown;
