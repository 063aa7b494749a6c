import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = process.env.AEROGML_CLI ?? fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

const folder = mkdtempSync(join(tmpdir(), "aerogml-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export const scratch = (name) => join(folder, name);

/** Runs a program to its end. Gives its wall time, and its CPU time and peak resident memory as GNU time saw them. */
export function timed(command, args, { status = 0, env } = {}) {
  const start = performance.now();
  const result = spawnSync("/usr/bin/time", ["-f", "%M %U %S", "-o", scratch("rss"), command, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
    env: { ...process.env, ...env },
  });
  const seconds = (performance.now() - start) / 1000;
  if (result.error || result.status !== status) {
    throw new Error(
      `${command} ${args.join(" ")} ended with ${result.error ?? result.status}\n${result.stderr?.slice(-2000)}`,
    );
  }
  const [kibibytes, user, system] = readFileSync(scratch("rss"), "utf8")
    .trim()
    .split("\n")
    .at(-1)
    .split(" ")
    .map(Number);
  return {
    seconds,
    cpu: user + system,
    megabytes: (kibibytes * 1024) / 1e6,
    stdout: result.stdout,
    stderr: result.stderr,
  };
}

export const aerogml = (...args) => timed(process.execPath, [CLI, ...args]);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs each contender once a round, in turn, so that a change in the machine's load meets them all. */
export async function interleave(contenders, rounds = ROUNDS) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) runs[name].push(await run());
  }
  return runs;
}

/** Prints the ratio of two contenders' times, round by round: its median and its range. */
export function printRatio(work, runs, ours, peer, most) {
  const ratios = runs[ours].map(({ seconds }, round) => seconds / runs[peer][round].seconds);
  const figures = (name) => {
    const [seconds, megabytes] = ["seconds", "megabytes"].map((key) => median(runs[name].map((run) => run[key])));
    return `${name} ${seconds.toFixed(seconds < 1 ? 3 : 2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ""}`;
  };
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  const verdict = most === undefined ? "" : `; target ${most}: ${median(ratios) <= most ? "met" : "MISSED"}`;
  console.log(`${work}: ${median(ratios).toFixed(2)} (${range})${verdict}\n    ${figures(ours)}; ${figures(peer)}`);
}
