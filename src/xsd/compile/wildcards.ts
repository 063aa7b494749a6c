import type { ParticleDefinition, WildcardDefinition } from "../../model/definition.js";
import type { XsdNode } from "./node.js";

/** Stands in for attributes that are not known. */
export const ANYTHING: WildcardDefinition = { process: "lax" };
/** Stands in for content that is not known. */
export const ANY_CONTENT: ParticleDefinition = { any: ANYTHING, min: 0, max: -1 };

export function wildcard(node: XsdNode): WildcardDefinition {
  const mode = node.token("processContents");
  const process = mode === "lax" || mode === "skip" ? mode : "strict";
  const own = node.document.namespace;
  const tokens = node.tokens("namespace");
  if (node.raw("namespace") === undefined || tokens.includes("##any")) return { process };
  if (tokens.includes("##other")) return { except: [...new Set([own, ""])], process };
  return {
    only: tokens.map((token) => (token === "##targetNamespace" ? own : token === "##local" ? "" : token)),
    process,
  };
}

/** What both allow, checked as the first says. */
export function intersectWildcards(first: WildcardDefinition, second: WildcardDefinition): WildcardDefinition {
  const { process } = first;
  const except = [...new Set([...(first.except ?? []), ...(second.except ?? [])])];
  const only = (first.only ?? second.only)?.filter((namespace) => second.only?.includes(namespace) ?? true);
  if (only) return { only: only.filter((namespace) => !except.includes(namespace)), process };
  return except.length > 0 ? { except, process } : { process };
}
