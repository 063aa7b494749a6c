import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { viteTextImports } from "./scripts/inline-imports.js";

const plugins = [viteTextImports];
const slow = { testTimeout: 300_000, hookTimeout: 300_000 };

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
          exclude: ["test/corpus/**", "test/package/**"],
          testTimeout: 60_000,
          hookTimeout: 120_000,
        },
      },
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
