// Builds dist/: the ES modules and the command line with tsup, then CommonJS, types and licences from the same source.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { build } from "tsup";
import configs, { LIBRARY } from "../tsup.config.js";
import { writeCommonJs } from "./build/commonjs.js";
import { noteBundledFiles, writeLicences } from "./build/licences.js";
import { writeTypes } from "./build/types.js";

const OUT = "dist";

// `npx aerogml` in a checkout runs `prepare` again, though `npm ci` has just built everything.
if (process.env.npm_command === "exec" && process.env.npm_lifecycle_event === "prepare" && existsSync(OUT)) {
  process.exit();
}

rmSync(OUT, { recursive: true, force: true });
for (const config of configs) {
  const esbuildPlugins = [...(config.esbuildPlugins ?? []), noteBundledFiles];
  await build({ ...config, config: false, outDir: OUT, silent: true, esbuildPlugins });
}
// In a process of its own, so that what the commands print is not the build's output.
execFileSync(process.execPath, [...process.execArgv, "scripts/build/bytecode.ts", OUT], {
  stdio: ["ignore", "ignore", "inherit"],
});
await writeCommonJs(Object.keys(LIBRARY), OUT);
writeTypes(LIBRARY, OUT);
writeLicences(OUT);
