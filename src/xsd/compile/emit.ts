import type { SchemaDefinition } from "../../model/definition.js";
import { RENAMERS, type Components, type Definitions } from "./components.js";
import { compact, freeName, splitName, XSD } from "./names.js";
import type { Renaming } from "./rename.js";
import type { Space } from "./symbols.js";

/** The last stage: the stored schema of one namespace. `prefixOf` gives the customary prefix of any namespace. */
export function emitSchema(
  namespace: string,
  components: Components,
  prefixOf: (namespace: string) => string,
): SchemaDefinition {
  const prefixes = new Map([[XSD, "xs"]]);
  const renaming: Renaming = {
    reference(name) {
      const { namespace: target, local } = splitName(name);
      if (target === namespace) return local;
      const isTaken = (prefix: string): boolean => [...prefixes.values()].includes(prefix);
      if (!prefixes.has(target)) prefixes.set(target, freeName(prefixOf(target) || "ns", isTaken));
      return `${prefixes.get(target)}:${local}`;
    },
    elementNamespace: (given) => (given === namespace ? undefined : given),
  };
  function emit<S extends Space>(space: S): Record<string, Definitions[S]> {
    const entries: [string, Definitions[S]][] = [];
    for (const [name, definition] of components.made[space]) {
      const { namespace: owner, local } = splitName(name);
      if (owner === namespace) entries.push([local, RENAMERS[space](definition, renaming)]);
    }
    return Object.fromEntries(entries);
  }
  const unlessEmpty = <T extends object>(record: T): T | undefined =>
    Object.keys(record).length > 0 ? record : undefined;
  const members = {
    elements: emit("elements"),
    attributes: emit("attributes"),
    types: emit("types"),
    groups: unlessEmpty(emit("groups")),
    attributeGroups: unlessEmpty(emit("attributeGroups")),
  };
  prefixes.delete(XSD);
  const byPrefix = Object.fromEntries([...prefixes].map(([target, prefix]) => [prefix, target]));
  return compact({ namespace, prefix: prefixOf(namespace), prefixes: byPrefix, ...members });
}
