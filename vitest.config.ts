import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { viteTextImports } from "./scripts/build/text-imports.js";

const plugins = [viteTextImports];
const quick = { testTimeout: 60_000, hookTimeout: 120_000 };
const slow = { testTimeout: 300_000, hookTimeout: 300_000 };

/** Tests that mock a module, register a CRS, or need proj4 to be not yet loaded. */
const ISOLATED = ["test/crs/**/*.test.ts", "test/cli/airspaces.test.ts"];

export default defineConfig({
  test: {
    // The default leaves a core idle, which doubles the time on a machine with two.
    maxWorkers: availableParallelism(),
    globalSetup: "test/support/build-folder.ts",
    projects: [
      {
        plugins,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/corpus/**", "test/package/**", ...ISOLATED],
          // Loading the library anew for each file would take longer than most of the tests.
          isolate: false,
          ...quick,
        },
      },
      { plugins, test: { name: "unit-isolated", include: ISOLATED, ...quick } },
      { plugins, test: { name: "corpus", include: ["test/corpus/**/*.test.ts"], ...slow } },
      {
        plugins,
        test: {
          name: "package",
          include: ["test/package/**/*.test.ts"],
          globalSetup: "test/package/setup.ts",
          ...slow,
        },
      },
    ],
  },
});
