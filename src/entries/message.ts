import type { Airspace } from "../ais/index.js";
import { MessageWriter, Target, type Aixm511Options, type AixmVersion } from "../aixm/index.js";
import { Aixm45Converter } from "../aixm45/index.js";
import type { DataSet } from "../dataset/index.js";
import { aixmNamespaces } from "./aixm-sources.js";
import { modelOfRoot } from "./catalog.js";

/** The writer of one message of AIXM 5, with the bundled models. */
export function messageOf(source: DataSet | Airspace[], version: AixmVersion, options: Aixm511Options): MessageWriter {
  const target = new Target(version, (each) => modelOfRoot(aixmNamespaces(each)[0]));
  return new MessageWriter(source, target, new Aixm45Converter(target, options), options);
}
