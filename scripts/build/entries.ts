/** The source of each of the library's entry points. */
export const LIBRARY = {
  index: "src/index.ts",
  gml: "src/entries/gml.ts",
  aixm: "src/entries/aixm.ts",
  geometry: "src/entries/geometry.ts",
  models: "src/entries/models.ts",
  node: "src/node/index.ts",
  cartesian: "src/geometry/cartesian/index.ts",
  xsd: "src/entries/xsd.ts",
};

/** What only Node runs. */
export const PROGRAMS = { cli: "src/cli/main.ts", "aerogml-worker": "src/node/worker.ts" };
