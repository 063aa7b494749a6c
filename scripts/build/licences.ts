import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { scriptInputs } from "../inline-imports.js";

const inputs = new Set<string>();

/** Notes each file that goes into the bundle, for `writeLicences`. */
export const noteBundledFiles: Plugin = {
  name: "note-bundled-files",
  setup(bundler) {
    bundler.onEnd(({ metafile }) => Object.keys(metafile?.inputs ?? {}).forEach((path) => inputs.add(path)));
  },
};

/** Writes the licence of every package of which the bundle holds a part. It throws if it finds none for one. */
export function writeLicences(folder: string): void {
  const packageOf = (path: string): string[] => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [];
  const packages = new Set([...inputs, ...scriptInputs].flatMap(packageOf));
  const sections = [...new Set([...packages].map(licenceOf))].sort();
  const text = ["The files in this folder include parts of the packages below.", ...sections];
  writeFileSync(join(folder, "THIRD-PARTY-LICENSES.txt"), `${text.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}

function licenceOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), "utf8");
  const { name, version, license, author } = JSON.parse(read("package.json")) as Record<string, unknown>;
  const title = `${name} ${version} (${license})`;
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (file) return `${title}\n\n${read(file).trim()}`;
  if (license !== "MIT" || typeof author !== "string") throw new Error(`${name} is bundled, and has no licence file`);
  const terms = readFileSync("LICENSE", "utf8").replace(/^[^]*(?=Permission is hereby granted)/, "");
  return `${title}\n\nBy ${author}. The package names this licence, and has no file for it.\n\n${terms.trim()}`;
}
