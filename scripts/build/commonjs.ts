import { isAbsolute, join } from "node:path";
import { rollup } from "rollup";

/**
 * Rewrites the library's ES modules as CommonJS, chunk for chunk, so that its entry points share their classes. tsup's
 * own way to split CommonJS also rewrites class fields, which changes what they mean.
 */
export async function writeCommonJs(entries: readonly string[], folder: string): Promise<void> {
  const bundle = await rollup({
    input: entries.map((name) => join(folder, `${name}.js`)),
    external: (id, importer) => importer !== undefined && !id.startsWith(".") && !isAbsolute(id),
    treeshake: false,
  });
  await bundle.write({
    dir: folder,
    format: "cjs",
    preserveModules: true,
    entryFileNames: "[name].cjs",
    interop: "auto",
    // Jest, for one, has no import() in CommonJS.
    dynamicImportInCjs: false,
  });
  await bundle.close();
}
