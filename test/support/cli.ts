import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, inject } from "vitest";
import { LIBRARY, PROGRAMS } from "../../scripts/build/entries.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder that lasts as long as the test file. */
export function useFolder(parent = tmpdir()): (...parts: string[]) => string {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "aerogml-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...parts) => join(folder, ...parts);
}

/** Gives a way to run the command line, which the first test file that asks builds from today's source. */
export function useCli() {
  const built = join(inject("buildFolder"), "built");
  beforeAll(async () => {
    if (existsSync(built)) return;
    const draft = mkdtempSync(`${built}-`);
    const { writeCommonJs } = await import("../../scripts/build/modules.js");
    await writeCommonJs({ ...LIBRARY, ...PROGRAMS }, draft);
    try {
      renameSync(draft, built);
    } catch (error) {
      // Another worker may have finished first.
      if (!existsSync(built)) throw error;
    }
  });
  const path = join(built, "cli.cjs");
  const run = (args: string[], input?: string | Uint8Array) =>
    spawnSync(process.execPath, [path, ...args], { cwd: ROOT, input, encoding: "utf8", maxBuffer: 1 << 30 });
  return Object.assign(run, { path });
}
