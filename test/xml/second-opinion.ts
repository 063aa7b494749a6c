import { XMLParser } from "fast-xml-parser";
import { qualifiedName, type Tape } from "../../src/xml/index.js";

/** Text, a comment, or an element with its name as written, its namespace, its attributes and its content. */
type Item = string | { comment: string } | [name: string, namespace: string, attributes: string[][], content: Item[]];

/** Joins neighbouring texts, and drops the white space between elements, on which the two need not agree. */
function tidy(items: Item[]): Item[] {
  const joined: Item[] = [];
  for (const item of items) {
    if (typeof item === "string" && typeof joined.at(-1) === "string") joined.push((joined.pop() as string) + item);
    else if (item !== "") joined.push(item);
  }
  const isLayout =
    joined.some(Array.isArray) && joined.every((item) => typeof item !== "string" || !/[^ \t\n\r]/.test(item));
  return isLayout ? joined.filter((item) => typeof item !== "string") : joined;
}

/** fast-xml-parser leaves the white space in attributes as it is. */
const spaced = (value: string) => value.replace(/[\t\n\r]/g, " ");

export function byTape(tape: Tape, element = 0): Item {
  const name = tape.name(element);
  const attributes = tape.attributes(element).map((each) => [qualifiedName(each.name), spaced(each.value)]);
  const content = tape
    .content(element, (child) => ({ kind: "element" as const, item: byTape(tape, child) }))
    .map((each) =>
      typeof each === "string"
        ? each
        : each.kind === "element"
          ? each.item
          : each.kind === "comment"
            ? { comment: each.text }
            : "",
    );
  return [qualifiedName(name), name.namespace, attributes, tidy(content)];
}

type Ordered = Record<string, Ordered[]> & { ":@"?: Record<string, string> };

export function byFastXmlParser(text: string): Item {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    commentPropName: "#comment",
    cdataPropName: "#cdata",
    ignoreDeclaration: true,
    ignorePiTags: true,
    trimValues: false,
    parseTagValue: false,
    htmlEntities: true,
  });
  const itemOf = (node: Ordered, outer: Record<string, string>): Item => {
    const [key] = Object.keys(node);
    if (key === "#text") return String(node[key]);
    if (key === "#cdata") return String(node[key][0]["#text"]);
    if (key === "#comment") return { comment: String(node[key][0]["#text"]) };
    // An attribute with an empty prefix is read without it.
    const attributes = Object.entries(node[":@"] ?? {}).map(([name, value]) => [
      name.replace(/^@:?/, ""),
      spaced(value),
    ]);
    const scope = node[":@"] ? { ...outer, ...node[":@"] } : outer;
    const namespace = scope[key.includes(":") ? `@xmlns:${key.split(":")[0]}` : "@xmlns"] ?? "";
    return [key, namespace, attributes, tidy(node[key].map((child) => itemOf(child, scope)))];
  };
  return (parser.parse(text) as Ordered[]).map((node) => itemOf(node, {})).find(Array.isArray)!;
}
