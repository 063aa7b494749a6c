import { isGmlNamespace, isNode, normaliseSpace, parseValue, XLINK, XMLNS, XSI } from "../../model/index.js";
import type { DataNode, ValueType } from "../../model/index.js";

/** Says what a link points to, in words that survive new ids. */
export type LinkNamer = (href: string, from: DataNode) => string;

/** A value as written, and in the form in which it compares. */
export interface Compared {
  readonly written: string;
  readonly canonical: string;
}

/** Numbers nodes so that two get the same number if, and only if, they hold the same data. */
export class Signatures {
  readonly #numbers = new Map<string, number>();
  readonly #byNode = new Map<DataNode, number>();

  constructor(readonly nameLink: LinkNamer) {}

  of(node: DataNode): number {
    let number = this.#byNode.get(node);
    if (number !== undefined) return number;
    const values = [...this.values(node)].map(([name, { canonical }]) => [name, canonical]).sort();
    const key = JSON.stringify([node.name.local, values, node.content.filter(isNode).map((child) => this.of(child))]);
    number = this.#numbers.get(key) ?? this.#numbers.size;
    this.#numbers.set(key, number);
    this.#byNode.set(node, number);
    return number;
  }

  /** A node's own data: its text under `""`, and each attribute under `@name`. Ids and declarations are no data. */
  values(node: DataNode): Map<string, Compared> {
    const values = new Map<string, Compared>();
    const text = compared(node.text, node.type.valueType);
    if (text.written !== "") values.set("", text);
    for (const { name, value } of node.attributes) {
      const { namespace, local } = name;
      const isId = isGmlNamespace(namespace)
        ? local === "id"
        : namespace === "" && (local === "fid" || local === "gid");
      if (isId || namespace === XMLNS || (namespace === XSI && local !== "type")) continue;
      if (namespace === XLINK && local === "href")
        values.set("@href", { written: value, canonical: this.nameLink(value, node) });
      else if (namespace === XSI) values.set("@xsi:type", compared(value.replace(/^.*:/, ""), undefined));
      else {
        const property = node.type.attribute(namespace, local);
        const own = compared(value, property?.type.valueType);
        if (own.canonical !== property?.declaration.defaultText) values.set(`@${property?.name ?? local}`, own);
      }
    }
    if (node.nil) values.set("@nil", compared("true", undefined));
    return values;
  }
}

function compared(text: string, type: ValueType | undefined): Compared {
  const written = normaliseSpace(text, "collapse");
  return { written, canonical: type ? canonical(written, type) : written };
}

/** Decimals compare digit by digit, for a double would hide a change in the 20th. */
function canonical(text: string, type: ValueType): string {
  const value = type.kind === "string" ? undefined : parseValue(text, type);
  if (value === undefined || typeof value === "string") return text;
  if (typeof value === "object") return value.join(" ");
  const digits = type.kind === "double" ? null : /^([+-]?)0*(\d*)(?:\.(\d*))?$/.exec(text);
  if (typeof value === "boolean" || !digits) return String(value);
  let fraction = digits[3] ?? "";
  while (fraction.endsWith("0")) fraction = fraction.slice(0, -1);
  return `${digits[1] === "-" && value !== 0 ? "-" : ""}${digits[2] || "0"}${fraction && `.${fraction}`}`;
}
