import { build } from "esbuild";
import { expect, test } from "vitest";

test("aerogml/geometry loads no XML parser and no schema", async () => {
  const { metafile } = await build({
    entryPoints: ["src/entries/geometry.ts"],
    bundle: true,
    write: false,
    metafile: true,
  });
  const files = Object.keys(metafile.inputs);
  expect(files).toContain("src/geometry/bounds.ts");
  const own = /^src\/(geometry\/|diagnostics\/|entries\/geometry\.ts)/;
  const mathematics = /node_modules\/(geographiclib-geodesic|robust-predicates|clipper2-ts|flatbush|flatqueue)\//;
  expect(files.filter((file) => !own.test(file) && !mathematics.test(file))).toEqual([]);
});
