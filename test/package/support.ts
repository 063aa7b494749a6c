import { execFile } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The path of one of the checkout's development tools. */
export const tool = (name: string) => join(ROOT, "node_modules/.bin", name);

/** Runs a command, and gives its standard output. It rejects with all the output unless the status is 0. */
export function run(command: string, args: string[], cwd: string, variables: Record<string, string> = {}) {
  // The npm that runs the tests names its own project in these, and vitest's NODE_ENV is no user's.
  const own = /^(npm_(package_|lifecycle_|command|config_local_prefix)|NODE_ENV$|NODE_PATH$)/;
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
  const npm = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };
  const env = { ...inherited, ...npm, ...variables };
  return new Promise<string>((resolve, reject) => {
    const child = execFile(command, args, { cwd, env, maxBuffer: 1 << 28 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout.slice(-8000)}`));
      else resolve(stdout);
    });
    child.stdin?.end();
  });
}

/** Makes a folder with a copy of the samples. */
export function makeWorkFolder(folder: string) {
  mkdirSync(folder, { recursive: true });
  cpSync(join(ROOT, "samples"), join(folder, "samples"), { recursive: true });
  return folder;
}

/** Makes an empty project, and installs the package from `source`. */
export async function installInto(folder: string, source: string) {
  writeFileSync(join(makeWorkFolder(folder), "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run("npm", ["install", source], folder);
}

/** Type-checks files strictly, with the types of Node and without the DOM's. It rejects with the errors. */
export function typeCheck(folder: string, name: string, files: string[], options: Record<string, unknown>) {
  const node = { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")], lib: ["ES2023"] };
  const compilerOptions = { strict: true, noEmit: true, target: "ES2022", ...node, ...options };
  const config = join(folder, `tsconfig.${name}.json`);
  writeFileSync(config, JSON.stringify({ compilerOptions, files }));
  return run(tool("tsc"), ["--project", config], folder);
}
