// Runs the built command line on a sample, and stores the bytecode of what that ran.
// usage: tsx scripts/build/bytecode.ts DIST
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadProgram } from "../../src/cli/load-program.js";

const folder = process.argv[2];
if (!isAscii(readFileSync(join(folder, "cli", "program.cjs")))) throw new Error("the command line must be ASCII");
const program = loadProgram(folder);
for (const command of [["info"], ["convert", "--to", "geojson"]]) {
  const status = await program.run([...command, "samples/airspaces.xml"]);
  if (status !== 0) throw new Error(`the built command line cannot run ${command[0]} on a sample`);
}
program.saveBytecode();
