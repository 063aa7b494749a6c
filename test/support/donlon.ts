import { readdirSync, readFileSync } from "node:fs";
import { decode } from "../../src/index.js";
import { sharedPath } from "./corpus.js";

/** The paths of the XML files below a folder of the corpus, sorted. */
export function xmlFilesIn(folder: string): string[] {
  const names = readdirSync(sharedPath("corpus", folder), { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".xml"))
    .sort()
    .map((name) => sharedPath("corpus", folder, name));
}

export const openAll = (paths: string[]) => paths.map((file) => decode(readFileSync(file), { file }));
