import { createRequire } from "node:module";
import type * as Program from "./program.js";

/** The bundled command line, compiled. */
export interface LoadedProgram {
  readonly run: typeof Program.run;
  /** Stores the bytecode of all that has run so far beside the bundle, for later starts. */
  saveBytecode(): void;
}

/** Loads the bundle as `require` would, but from stored bytecode if that is there and from this version of V8. */
export function loadProgram(url: URL): LoadedProgram {
  const require = createRequire(url);
  // `import` would load all that these modules can do, and take longer.
  const fs = require("node:fs") as typeof import("node:fs");
  const { fileURLToPath } = require("node:url") as typeof import("node:url");
  const { Script } = require("node:vm") as typeof import("node:vm");

  const filename = fileURLToPath(url);
  const cache = `${filename}.${process.platform}-${process.arch}.cache`;
  const source = `(function (module, require, __dirname) {${fs.readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: fs.existsSync(cache) ? fs.readFileSync(cache) : undefined,
  });
  const module = { exports: {} as typeof Program };
  script.runInThisContext()(module, require, fileURLToPath(new URL(".", url)));
  return { run: module.exports.run, saveBytecode: () => fs.writeFileSync(cache, script.createCachedData()) };
}
