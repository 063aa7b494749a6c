import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder that lasts as long as the test file. */
export function useFolder(parent = tmpdir()): (...parts: string[]) => string {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "aerogml-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...parts) => join(folder, ...parts);
}

/** Builds the command line from today's source for this test file, and gives a way to run it. */
export function useCli() {
  // Inside the project, where the build finds its dependencies.
  const built = useFolder(join(ROOT, ".scratch"));
  beforeAll(() => {
    const args = [
      join(ROOT, "node_modules/tsup/dist/cli-default.js"),
      "--no-dts",
      "--format",
      "esm",
      "--silent",
      "-d",
      built(),
    ];
    execFileSync(process.execPath, args, { cwd: ROOT });
  });
  const path = built("cli.js");
  const run = (args: string[], input?: string | Uint8Array) =>
    spawnSync(process.execPath, [path, ...args], { cwd: ROOT, input, encoding: "utf8", maxBuffer: 1 << 30 });
  return Object.assign(run, { path });
}
