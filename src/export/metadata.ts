import type { DataFile } from "../dataset/index.js";
import type { DataNode } from "../model/index.js";
import type { ExportInput } from "./input.js";
import { RowBuilder, type Row } from "./table/row.js";

/** Of a collection: its extent and its counts say nothing that an export does not. */
const NOT_METADATA = /^(boundedBy|koordinatenangaben|Filter|numberReturned|numberMatched|numberOfFeatures)$/;
const NO_GEOMETRY = { skipsBounds: true, isShown: (): boolean => true, convert: (): undefined => undefined };

/** What a file says of itself, such as its title, edition and date, by the paths of the values. */
export function metadataOf(file: DataFile): Record<string, string> {
  const root = file.document.rootNode;
  const row: Row = new Map();
  const builder = new RowBuilder(NO_GEOMETRY);
  if (file.size !== 1 || file.member(0).parent) builder.addAttributes(row, "", root);
  const pathOf = ({ parent }: DataNode): string => (parent?.parent ? `${pathOf(parent)}${parent.name.local}_` : "");
  for (const node of file.others()) {
    if (node.parent && !NOT_METADATA.test(node.name.local)) builder.addProperties(row, pathOf(node), [node]);
  }
  const entries = [...row].filter(([name]) => !NOT_METADATA.test(name));
  return Object.fromEntries(entries.map(([name, { value }]) => [name, String(value).trim()]));
}

/** The same for all files of an input, as lines of text, each said once. */
export function metadataLines({ data }: ExportInput): string[] {
  const values = data.store.files.flatMap((file) => Object.entries(metadataOf(file)));
  return [...new Set(values.map(([name, value]) => `${name}: ${value}`))];
}
