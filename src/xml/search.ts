import { AMPERSAND, APOSTROPHE, CR, decodeUtf8, LESS, QUOTE, SLASH, SPACE } from "./characters.js";
import type { RawName } from "./names.js";
import type { XmlElement } from "./tree.js";

/** A watched name in a frame. `at` counts from the frame's start, to an attribute's name or an element's content. */
export interface Sighting {
  readonly name: RawName;
  readonly at: number;
  readonly isAttribute: boolean;
}

/** The values at the sightings of a name, in a frame that starts at `start`. Undefined if any takes parsing to read. */
export function sightedValues(
  sightings: readonly Sighting[],
  local: string,
  ofAttributes: boolean,
  bytes: Uint8Array,
  start: number,
): string[] | undefined {
  const values: string[] = [];
  for (const { name, at, isAttribute } of sightings) {
    if (!name.isQualified) return undefined;
    if (isAttribute !== ofAttributes || name.local !== local) continue;
    const value = isAttribute ? plainValue(bytes, start + at) : plainText(bytes, start + at);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

function plainValue(bytes: Uint8Array, at: number): string | undefined {
  while (bytes[at] !== QUOTE && bytes[at] !== APOSTROPHE) at++;
  let end = at + 1;
  for (; bytes[end] !== bytes[at]; end++) if (bytes[end] < SPACE || bytes[end] === AMPERSAND) return undefined;
  return decodeUtf8(bytes, at + 1, end);
}

function plainText(bytes: Uint8Array, at: number): string | undefined {
  if (bytes[at - 2] === SLASH) return "";
  let end = at;
  for (; bytes[end] !== LESS; end++) if (bytes[end] === CR || bytes[end] === AMPERSAND) return undefined;
  return bytes[end + 1] === SLASH ? decodeUtf8(bytes, at, end).trim() : undefined;
}

/** As `sightedValues`, from the parsed element. */
export function parsedValues(element: XmlElement, local: string, ofAttributes: boolean, values: string[]): string[] {
  const children = element.content.filter((item) => typeof item !== "string" && item.kind === "element");
  if (ofAttributes) {
    for (const { name, value } of element.attributes)
      if (name.local === local && name.prefix !== "xmlns") values.push(value);
  } else if (element.name.local === local && children.length === 0) {
    values.push(
      element.content
        .filter((item) => typeof item === "string")
        .join("")
        .trim(),
    );
  }
  for (const child of children) parsedValues(child, local, ofAttributes, values);
  return values;
}
