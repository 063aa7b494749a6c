import { join } from "node:path";
import { build } from "vite";

/** The programs whose sizes the docs state, each by what it imports. */
export const PROGRAMS_TO_BUNDLE: Readonly<Record<string, string>> = {
  "`cartesian.distance2D`": 'import { cartesian } from "aerogml/geometry"; use(cartesian.distance2D);',
  "`Circle`": 'import { Circle } from "aerogml/geometry"; use(Circle);',
  "All of `aerogml/geometry`": 'import * as all from "aerogml/geometry"; use(all);',
  "`decode` and `encode` for `AIXM_511` alone":
    'import { AIXM_511, createReader, encode } from "aerogml/models"; use(createReader([AIXM_511]), encode);',
  "The same with `DataSet`":
    'import { AIXM_511, createReader, DataSet, encode } from "aerogml/models"; use(createReader([AIXM_511]), encode, DataSet);',
  "All of `aerogml/gml`": 'import * as all from "aerogml/gml"; use(all);',
  "All of `aerogml`": 'import * as all from "aerogml"; use(all);',
};

/** What a user's bundler makes of a program in `folder`. It throws if anything needs a module of Node's. */
export async function bundleProgram(program: string, folder: string): Promise<{ code: string; modules: string[] }> {
  const entry = join(folder, "program.js");
  const result = await build({
    root: folder,
    configFile: false,
    logLevel: "error",
    plugins: [
      {
        name: "program",
        enforce: "pre",
        resolveId(id) {
          if (id.startsWith("node:")) throw new Error(`a browser has no ${id}`);
          return id === entry ? id : undefined;
        },
        load: (id) => (id === entry ? program : undefined),
      },
    ],
    build: { write: false, reportCompressedSize: false, rolldownOptions: { input: entry } },
  });
  const chunks = [result]
    .flat()
    .flatMap((each) => ("output" in each ? each.output : []))
    .filter((file) => file.type === "chunk");
  // What only an import() loads is left out.
  const eager = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of eager) for (const chunk of chunks) if (imports.includes(chunk.fileName)) eager.add(chunk);
  return {
    code: [...eager].map(({ code }) => code).join(""),
    modules: [...eager].flatMap(({ moduleIds }) => moduleIds),
  };
}
