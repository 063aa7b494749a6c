/** What an `xlink:href` may mean. */
export interface LinkTarget {
  /** The name of the file that it points into, without folders. Undefined if any file will do. */
  readonly file?: string;
  /** `gml:id`s to try, after the identifiers. */
  readonly ids: readonly string[];
  /** `gml:identifier`s to try, as `identifierKey` gives them. */
  readonly identifiers: readonly string[];
}

const PLAIN_UUID = /^[0-9a-f-]{36}$/;

/** The form in which identifiers compare: a UUID has no `urn:uuid:` and no capitals. */
export function identifierKey(identifier: string): string {
  if (PLAIN_UUID.test(identifier)) return identifier;
  const bare = identifier.trim().replace(/^urn:uuid[:.]/i, "");
  return /^[0-9a-f-]{36}$/i.test(bare) ? bare.toLowerCase() : bare;
}

/**
 * Reads `#id`, `urn:uuid:`, an XPointer or a bare XPath, any of them after a file's name, a WFS request for one
 * feature, or an identifier itself.
 */
export function parseHref(href: string): LinkTarget {
  const text = href.trim();
  if (/^#?urn:uuid[:.]/i.test(text)) {
    const key = identifierKey(text.replace("#", ""));
    return { ids: [`uuid.${key}`, key], identifiers: [key] };
  }
  const hash = text.indexOf("#");
  const address = hash < 0 ? (POINTER.test(decoded(text)) ? "" : text) : text.slice(0, hash);
  const fragment = decoded(text.slice(hash < 0 ? address.length : hash + 1));
  const file = address === "" || address.includes("?") ? undefined : decoded(address).split(/[/\\]/).pop();
  if (POINTER.test(fragment)) return { file, ...parsePointer(fragment) };
  if (fragment !== "") return { file, ids: [fragment], identifiers: address === "" ? [] : [text] };
  const requested = /[?&](?:id|featureid|resourceid|gmlobjectid)=([^&]+)/i.exec(address);
  return { ids: [requested ? decoded(requested[1]) : text], identifiers: [identifierKey(text)] };
}

/** An XPointer, or a path with a predicate. */
const POINTER = /^(?:(?:xpointer|xmlns|element)\(|[\w.:-]*\/[^?#[]*\[.*['"]|\/.*\[)/;

/** Only a pointer that ends at the element with the id or identifier is understood; a longer path would mean a part of it. */
function parsePointer(pointer: string): LinkTarget {
  const element = /^element\(([^/()]+)\)$/.exec(pointer);
  if (element) return { ids: [element[1]], identifiers: [] };
  const found = /[@:[(/]([fg]?id|identifier)\s*[=(]\s*(["'])([^"']*)\2[\s\])]*$/.exec(pointer);
  if (!found) return { ids: [], identifiers: [] };
  const [, name, , key] = found;
  return name === "identifier" ? { ids: [], identifiers: [identifierKey(key)] } : { ids: [key], identifiers: [] };
}

/** Whether a link may point into the file of that name. A document with no name could be any. */
export function targetsFile(target: LinkTarget, file: string): boolean {
  if (target.file === undefined || file === "") return true;
  const name = file.split(/[/\\]/).pop();
  return name === target.file || name === `${target.file}.gz`;
}

function decoded(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}
