import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadProgram } from "../../src/cli/load-program.js";

/** Converts a sample with the built command line, and stores the bytecode of what that ran. */
export async function writeBytecode(folder: string): Promise<void> {
  const program = loadProgram(pathToFileURL(join(folder, "cli", "program.cjs")));
  const scratch = mkdtempSync(join(tmpdir(), "aerogml-build-"));
  try {
    const status = await program.run(["convert", "samples/airspaces.xml", "-o", join(scratch, "out.geojson")]);
    if (status !== 0) throw new Error("the built command line cannot convert a sample");
    program.saveBytecode();
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
