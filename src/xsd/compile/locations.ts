/** Gives the content at a path or URL, or undefined if there is none. */
export type SchemaLoader = (location: string) => Uint8Array | string | undefined;

/** A scheme has two letters or more; one letter is a Windows drive. */
const SCHEME = /^[a-z][a-z0-9+.-]+:/i;

/** Resolves a `schemaLocation` against the path or URL of the document that holds it. */
export function resolveLocation(reference: string, base: string): string {
  if (SCHEME.test(reference)) return reference;
  if (SCHEME.test(base)) return URL.canParse(reference, base) ? new URL(reference, base).href : reference;
  const path = unescapePath(reference).replaceAll("\\", "/");
  const isAbsolute = /^([a-z]:)?\//i.test(path);
  return normalizeLocation(isAbsolute ? path : base.replace(/[^/\\]*$/, "") + path);
}

/** One spelling for each file, so that circular includes end. */
export function normalizeLocation(location: string): string {
  if (SCHEME.test(location)) return location;
  const parts: string[] = [];
  const segments = location.split(/[/\\]/);
  for (const [index, segment] of segments.entries()) {
    const isInner = index > 0 && index < segments.length - 1;
    if (segment === "." || (segment === "" && isInner)) continue;
    if (segment === ".." && parts.length > 0 && !["", ".."].includes(parts[parts.length - 1])) parts.pop();
    else parts.push(segment);
  }
  return parts.join("/");
}

function unescapePath(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}
