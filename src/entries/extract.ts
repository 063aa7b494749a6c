import type { DataSet } from "../dataset/index.js";
import { extractFrom, type ExtractOptions } from "../export/extract.js";
import { checkExportOptions, ExportInput } from "../export/index.js";
import type { DataDocument } from "../model/index.js";
import { exportSetup } from "./export-setup.js";

export type { ExtractOptions };

/**
 * The chosen features with all that they need, as the bytes of one document in the format of the input. Members keep
 * their bytes. With `at`, each AIXM 5 feature is one `SNAPSHOT` of its state then. It holds a few members at a time.
 * @param source A data set, or documents.
 * @param options Which features, by `types`, `ids` and `bbox`, and at what time.
 * @throws `argument-invalid` or `option-unknown` at once, for wrong arguments. While it writes: `files-differ` if the
 * features are in files with different roots, `limit-exceeded`, and the reason of `signal`.
 * @example
 * ```ts
 * import { extract } from "aerogml";
 * import { openDataSet, writeFile } from "aerogml/node";
 *
 * const data = await openDataSet("samples/airspaces.xml");
 * await writeFile("airspaces-only.xml", extract(data, { types: ["Airspace"] }));
 * data.close();
 * ```
 */
export function extract(
  source: DataSet | DataDocument | Iterable<DataDocument>,
  options: ExtractOptions = {},
): AsyncGenerator<Uint8Array> {
  return extractFrom(new ExportInput(exportSetup(), source, checkExportOptions("extract", options)));
}
