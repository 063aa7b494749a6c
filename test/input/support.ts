import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { useFolder } from "../support/cli.js";

/** Gives a way to save files for as long as the test file runs. With no content, it only gives the path. */
export function useFiles(): (name: string, content?: string | Uint8Array) => string {
  const at = useFolder();
  return (name, content) => {
    mkdirSync(dirname(at(name)), { recursive: true });
    if (content !== undefined) writeFileSync(at(name), content);
    return at(name);
  };
}

/** The features of `--to geojsonseq`. */
export const featuresIn = (lines: string) =>
  lines
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
