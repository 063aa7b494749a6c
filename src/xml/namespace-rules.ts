import { quote } from "../diagnostics/index.js";
import type { Warn } from "./fault.js";
import { usualNamespace, XML_NAMESPACE, XMLNS_NAMESPACE, type RawName, type Scope } from "./names.js";
import type { XmlAttribute } from "./tree.js";

// As in libxml2, a document that breaks only the rules of namespaces is still read.

/** Warns of a name that has stray colons or an undeclared prefix. */
export function checkName(name: RawName, scope: Scope, warn: Warn, at: number): void {
  const { text, prefix } = name;
  if (!name.isQualified) {
    const meant = name.resolveAttribute(scope).local;
    const reading =
      text === `:${meant}` ? `has an empty prefix; an attribute is read as ${quote(meant)}` : "has a stray colon";
    warn("name-malformed", `the name ${quote(text)} ${reading}`, at);
  } else if (prefix !== "" && scope.lookUp(prefix) === undefined) {
    const namespace = usualNamespace(prefix) || "no namespace";
    warn("prefix-undeclared", `the prefix ${quote(prefix)} is not declared, and is read as ${namespace}`, at);
  }
  name.checkedIn = scope;
}

/** Warns of declarations that bind nothing, or that touch what is reserved. */
export function checkDeclarations(attributes: readonly XmlAttribute[], warn: Warn): void {
  for (const { name, value } of attributes) {
    if (name.namespace !== XMLNS_NAMESPACE) continue;
    const prefix = name.prefix && name.local;
    const reserved =
      prefix === "xmlns" || value === XMLNS_NAMESPACE || (prefix === "xml") !== (value === XML_NAMESPACE);
    if (reserved || (prefix !== "" && value === "")) {
      warn("namespace-misused", `the prefix ${quote(prefix)} cannot be bound to ${quote(value)}`);
    }
  }
}

/** Warns if two of the first `count` attributes differ only in their prefixes. */
export function checkDistinct(names: readonly RawName[], count: number, scope: Scope, warn: Warn): void {
  if (count === 2 && names[0].local !== names[1].local) return;
  const seen = new Map<string, Set<string>>();
  for (let i = 0; i < count; i++) {
    if (names[i].prefix === "") continue;
    const { namespace, local } = names[i].resolve(scope);
    const locals = seen.get(namespace) ?? new Set();
    if (locals.has(local)) warn("namespace-misused", `the attribute ${quote(local)} is repeated under another prefix`);
    seen.set(namespace, locals.add(local));
  }
}
