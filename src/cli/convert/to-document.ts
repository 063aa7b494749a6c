import { DataSet, isLegacyPart, matchesTypes, toAixm511 } from "../../aixm/index.js";
import { encodeToBytes, toJSON } from "../../codec/index.js";
import { withProjections } from "../../crs/index.js";
import { aixmNamespaces } from "../../entries/aixm-sources.js";
import { defaultCatalog, modelOfRoot } from "../../entries/catalog.js";
import { convertGml } from "../../gml/index.js";
import type { DataDocument } from "../../model/index.js";
import type { ConvertFlags } from "../commands/convert.js";
import { loadDocument, openInputs, timeOf } from "../documents.js";
import { checkTypes, featureNames } from "../features.js";
import { jsonText } from "../json-text.js";
import type { DiagnosticLog } from "../log.js";
import { withOutput } from "../output.js";
import { combine, keepTypes } from "./combine.js";
import { copyDocument, isPlainCopy } from "./copy.js";

type DocumentFormat = "xml" | "json" | "gml31" | "gml32" | "aixm511";

export async function convertToDocument(
  format: DocumentFormat,
  names: string[],
  flags: ConvertFlags,
  log: DiagnosticLog,
): Promise<void> {
  const options = { at: timeOf(flags), tolerance: flags.tolerance, types: flags.type };
  const files = await openInputs(names, flags, log);
  if (format === "xml" && isPlainCopy(files, flags)) return copyDocument(files[0], flags, log);
  const documents: DataDocument[] = [];
  for (const file of files) documents.push(await loadDocument(file, flags, log));
  checkTypes(featureNames(documents), flags, log);
  let document: DataDocument;
  if (format === "aixm511") {
    document = await withProjections(() =>
      toAixm511(new DataSet(documents), modelOfRoot(aixmNamespaces("5.1.1")[0]), options),
    );
  } else {
    document = select(combine(documents), flags);
    if (format === "gml31" || format === "gml32") {
      document = convertGml(document, format === "gml31" ? "3.1" : "3.2", defaultCatalog().modelFor());
    }
  }
  // A plain copy needs no member decoded, and so finds nothing to warn of unless it is asked to look.
  if (format !== "xml" || flags.strict) document.diagnostics.forEach(log.add);
  const data = format === "json" ? jsonText(toJSON(document)) : encodeToBytes(document, { reformat: flags.reformat });
  await withOutput(flags.output, (write) => write(data));
}

function select(document: DataDocument, { type: types }: ConvertFlags): DataDocument {
  if (!types) return document;
  const withAirspaces = types.includes("Airspace") || types.includes("Ase");
  keepTypes(document, (node) => matchesTypes(node, types) || (withAirspaces && isLegacyPart(node)));
  return document;
}
