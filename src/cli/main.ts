#!/usr/bin/env node
import { run } from "./program.js";

/** V8 prints an error for a flag that it lacks, and later versions may lack these. */
const LATEST_V8 = 13;
/** A short run has no use for the flags, and loading their module slows the start. */
const SHORT_RUN_MS = 100;

/**
 * Left alone, V8 lets the heap grow to four times what is alive, and after one large member it takes all later ones for
 * long-lived. docs/performance.md shows what these flags save.
 */
async function keepHeapSmall(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--heap-growing-percent=20 --no-allocation-site-pretenuring");
}

if (parseInt(process.versions.v8) <= LATEST_V8) setTimeout(keepHeapSmall, SHORT_RUN_MS).unref();
void run(process.argv.slice(2)).then((status) => (process.exitCode = status));
