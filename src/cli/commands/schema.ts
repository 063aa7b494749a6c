import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { AerogmlError } from "../../index.js";
import { loadSchema, writeFile } from "../../node/index.js";
import type { Command } from "../command.js";
import { CATALOG_FLAG, flag, LOG_FLAGS, type InputFlags } from "../flags.js";
import { printLines } from "../print.js";

/** `schema compile`. The files are named after the first XSD, and none is written if an XSD has an error. */
export const schemaCommand: Command<InputFlags & { readonly output: string }> = {
  name: "schema compile",
  summary: "write a model, its JSON Schema and its TypeScript types",
  example: "roads.xsd -o generated",
  arguments: { "<xsd...>": "the schema documents" },
  flags: [flag("-o, --output <dir>", "the folder to write into").makeOptionMandatory(), CATALOG_FLAG, ...LOG_FLAGS],
  async run(xsds, { catalog, output }, log) {
    const { compileSchemas, toJsonSchema, toTypeScript } = await import("../../entries/xsd.js");
    const { model, diagnostics } = compileSchemas(xsds, { load: loadSchema, catalogs: catalog ? [catalog] : [] });
    diagnostics.forEach(log.add);
    if (diagnostics.some(({ severity }) => severity === "error")) return 1;
    const stem = join(output, basename(xsds[0]).replace(/\.xsd$/i, ""));
    const files = [
      [`${stem}.model.json`, `${JSON.stringify(model)}\n`],
      [`${stem}.schema.json`, `${JSON.stringify(toJsonSchema(model))}\n`],
      [`${stem}.d.ts`, toTypeScript(model)],
    ];
    try {
      mkdirSync(output, { recursive: true });
    } catch (error) {
      throw new AerogmlError("write-failed", `cannot make the folder (${(error as NodeJS.ErrnoException).code})`, {
        file: output,
      });
    }
    for (const [path, text] of files) await writeFile(path, text);
    await printLines(files.map(([path]) => path));
    return 0;
  },
};
