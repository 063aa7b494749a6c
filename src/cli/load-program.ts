import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Script } from "node:vm";
import type * as Program from "./program.js";

/** The bundled command line, compiled. */
export interface LoadedProgram {
  readonly run: typeof Program.run;
  /** Stores the bytecode of all that has run so far beside the bundle, for later starts. */
  saveBytecode(): void;
}

/** Loads the bundle as `require` would, but from stored bytecode if that is there and from this version of V8. */
export function loadProgram(dist: string): LoadedProgram {
  const filename = resolve(dist, "cli", "program.cjs");
  const cache = `${filename}.${process.platform}-${process.arch}.cache`;
  // The build checks that the bundle is ASCII, which is quicker to read this way.
  const source = `(function (module, require, __dirname) {${readFileSync(filename, "latin1")}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const module = { exports: {} as typeof Program };
  script.runInThisContext()(module, createRequire(filename), resolve(dist, "cli"));
  return { run: module.exports.run, saveBytecode: () => writeFileSync(cache, script.createCachedData()) };
}
