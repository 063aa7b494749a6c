import type { ByteSource } from "../../../src/xml/index.js";
import type { DataNode } from "../../../src/model/index.js";

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
}

export function* chunked(input: Uint8Array | string, size: number) {
  const bytes = Buffer.from(input);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export function sourceOf(input: Uint8Array | string): ByteSource {
  const bytes = typeof input === "string" ? Buffer.from(input) : input;
  const reused = new Uint8Array(Math.max(bytes.length, 1));
  return {
    size: bytes.length,
    read(offset, length) {
      const part = bytes.subarray(offset, offset + length);
      reused.set(part);
      return reused.subarray(0, part.length);
    },
  };
}

export const linksIn = (node: DataNode): DataNode[] => [
  ...(node.href ? [node] : []),
  ...node.children.flatMap(linksIn),
];
export const describeNode = (node: DataNode | undefined) => node && { ...node.location, type: node.type.name };

/** A collection in EPSG:25832 by its envelope, with each of `members` in a wrapper. */
export function collection(members: string[], prolog = '<?xml version="1.0" encoding="UTF-8"?>\n') {
  return `${prolog}<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:t="urn:town" gml:id="all">
  <gml:boundedBy><gml:Envelope srsName="EPSG:25832"><gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>9 9</gml:upperCorner></gml:Envelope></gml:boundedBy>
${members.map((member) => `  <gml:featureMember>${member}</gml:featureMember>\n`).join("")}</gml:FeatureCollection>
<!-- end -->
`;
}

export const tree = (id: string, inner = "") => `<t:Tree gml:id="${id}"><t:kind>oak</t:kind>${inner}</t:Tree>`;
