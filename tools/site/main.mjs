// Trunk's hook. It replaces what Trunk has staged with the finished site, and keeps the former under target/trunk.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";

import { assemble } from "./assemble.mjs";

const { TRUNK_STAGING_DIR: staged, TRUNK_PROFILE: profile = "debug" } = process.env;
if (!staged) throw new Error("Trunk runs this script. Use `trunk build` or `make dist`.");
const built = join("target", "trunk", profile);
rmSync(built, { recursive: true, force: true });
cpSync(staged, built, { recursive: true });
await assemble(built, staged);
