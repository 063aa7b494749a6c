import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    buildFolder: string;
  }
}

/** Provides a folder for one run's build. It is inside the project, where the build finds its dependencies. */
export default function setup(project: TestProject) {
  const scratch = join(project.config.root, ".scratch");
  mkdirSync(scratch, { recursive: true });
  const folder = mkdtempSync(join(scratch, "build-"));
  project.provide("buildFolder", folder);
  project.onTestsRerun(() => rmSync(join(folder, "built"), { recursive: true, force: true }));
  return () => rmSync(folder, { recursive: true, force: true });
}
