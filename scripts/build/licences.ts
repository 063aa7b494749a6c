import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes the licence of every package that has a file among `inputs`. It throws if it finds none for one. */
export function writeLicences(inputs: readonly string[], folder: string): void {
  const packageOf = (path: string): string[] => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [];
  const packages = new Set(inputs.flatMap(packageOf));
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
