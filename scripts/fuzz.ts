// Runs the fuzz tests and the random instances of the models for longer than CI does, each round with a new seed.
// usage: tsx scripts/fuzz.ts [RUNS] [ROUNDS] [FIRST_SEED]
// A fuzz test reads its number of runs from FUZZ_RUNS, and its seed from FUZZ_SEED.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const [runs = 50_000, rounds = 1, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
if (![runs, rounds, firstSeed].every((value) => Number.isInteger(value) && value > 0)) {
  console.error("usage: tsx scripts/fuzz.ts [RUNS] [ROUNDS] [FIRST_SEED]");
  process.exit(2);
}

const cwd = fileURLToPath(new URL("..", import.meta.url));
for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
  console.log(`${runs} runs with the seed ${seed}`);
  const env = { ...process.env, FUZZ_RUNS: String(runs), FUZZ_SEED: String(seed) };
  const command = ["node_modules/vitest/vitest.mjs", "run", "--testTimeout=0", "fuzz", "json-property"];
  if (spawnSync(process.execPath, command, { cwd, env, stdio: "inherit" }).status !== 0) {
    console.error(`To see it again: tsx scripts/fuzz.ts ${runs} 1 ${seed}`);
    process.exit(1);
  }
}
