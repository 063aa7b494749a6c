import { OptionDefaults } from "typedoc";

/** It stands in a documentation comment where the published types must keep it. */
const DIRECTIVE = "@ts-expect-error";

export default {
  entryPoints: [
    "src/index.ts",
    "src/entries/geometry.ts",
    "src/entries/gml.ts",
    "src/entries/aixm.ts",
    "src/entries/xsd.ts",
    "src/entries/models.ts",
    "src/node/index.ts",
  ],
  out: "docs/api",
  readme: "none",
  exclude: ["**/schemas/types/**"],
  excludeInternal: true,
  excludeProtected: true,
  excludeExternals: true,
  disableSources: true,
  plugin: ["typedoc-plugin-missing-exports"],
  internalModule: "Supporting types",
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
  intentionallyNotExported: ["Elements"],
  blockTags: [...OptionDefaults.blockTags, DIRECTIVE],
  excludeTags: [...OptionDefaults.excludeTags, DIRECTIVE],
};
