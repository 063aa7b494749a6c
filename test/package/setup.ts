import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { installInto, ROOT, run } from "./support.js";

declare module "vitest" {
  interface ProvidedContext {
    /** A git repository of today's files, in which `npm ci` has run. */
    clone: string;
    tarball: string;
    /** A project that was empty, and has installed the tarball. */
    project: string;
  }
}

/** Packs today's files and installs the result, all outside the checkout. */
export default async function setup(tests: TestProject) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "aerogml-package-")));
  const [clone, project] = [join(folder, "clone"), join(folder, "project")];
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    await copyCheckout(clone);
    await run("npm", ["ci"], clone);
    const packed = await run("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder], clone);
    const tarball = join(folder, packed.trim().split("\n").at(-1)!);
    await installInto(project, tarball);
    tests.provide("clone", clone);
    tests.provide("tarball", tarball);
    tests.provide("project", project);
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}

/** Unlike `git clone`, this takes changes that are not committed too. */
async function copyCheckout(target: string) {
  const list = (...flags: string[]) => run("git", ["ls-files", "-z", ...flags], ROOT).then((text) => text.split("\0"));
  const deleted = await list("--deleted");
  mkdirSync(target);
  for (const file of await list("--cached", "--others", "--exclude-standard")) {
    if (!deleted.includes(file)) cpSync(join(ROOT, file), join(target, file));
  }
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Copy"]]) await run("git", args, target);
}
