import type { OccursDefinition, ParticleDefinition } from "../../model/definition.js";
import { MAX_NESTING, type Components } from "./components.js";
import { elementDeclaration } from "./elements.js";
import { compact } from "./names.js";
import type { XsdNode } from "./node.js";
import { reportUnsupported } from "./symbols.js";
import { ANY_CONTENT, ANYTHING, wildcard } from "./wildcards.js";

export const MODEL_GROUPS = ["sequence", "choice", "all", "group"];

/** The content model among `node`'s children, with groups inlined. Undefined for empty content. */
export function contentOf(node: XsdNode, place: string, components: Components): ParticleDefinition | undefined {
  const group = node.child(...MODEL_GROUPS);
  const content = group && particle(group, place, components);
  // A group whose members never occur still allows white space, which empty content does not.
  const isEmpty = group?.kind !== "group" && group?.children().length === 0;
  if (!content || (isEmpty && !("choice" in content && content.min !== 0))) return undefined;
  if (measure(content).depth > MAX_NESTING) node.fail("schema-too-large", `groups nest more than ${MAX_NESTING} deep`);
  return content;
}

/** A sequence in which plain inner sequences are spliced. */
export function sequence(particles: readonly ParticleDefinition[]): ParticleDefinition {
  return { sequence: particles.flatMap((p) => ("sequence" in p && isOnce(p) ? p.sequence : [p])) };
}

function particle(node: XsdNode, place: string, components: Components): ParticleDefinition | undefined {
  const occurs = occursOf(node);
  if (occurs.max === 0) return undefined;
  const inner = (): ParticleDefinition[] =>
    node.children().flatMap((child) => particle(child, place, components) ?? []);
  switch (node.kind) {
    case "element":
      return { ...element(node, place, components), ...occurs };
    case "any":
      return { any: wildcard(node), ...occurs };
    case "sequence":
      return { ...sequence(inner()), ...occurs };
    case "choice": {
      // One whose alternatives all never occur takes nothing, where one written with none cannot be satisfied.
      const choice = inner();
      return { ...(choice.length === 0 && node.children().length > 0 ? { sequence: [] } : { choice }), ...occurs };
    }
    case "all":
      return { all: inner(), ...occurs };
    case "group":
      return { ...groupReference(node, components), ...occurs };
    default:
      reportUnsupported(node);
      return undefined;
  }
}

function element(node: XsdNode, place: string, components: Components): ParticleDefinition {
  const written = node.reference("ref");
  if (written) {
    const ref = components.resolve("elements", written, node);
    // Any element might substitute for one that is not known.
    return ref ? { ref } : { any: ANYTHING };
  }
  const name = node.name();
  return { name, namespace: node.localNamespace(), ...elementDeclaration(node, `${place}.${name}`, components) };
}

function groupReference(node: XsdNode, components: Components): ParticleDefinition {
  const written = node.reference("ref") ?? node.fail("schema-invalid", "this group has no ref");
  const name = components.resolve("groups", written, node);
  const group = (name ? components.get("groups", name) : undefined) ?? sequence([ANY_CONTENT]);
  components.countInlined(measure(group).size, node);
  return isOnce(group) ? group : { sequence: [group] };
}

function occursOf(node: XsdNode): OccursDefinition {
  const min = node.count("minOccurs") ?? 1;
  const max = node.token("maxOccurs") === "unbounded" ? -1 : (node.count("maxOccurs") ?? 1);
  if (max > 0 && min > max) node.fail("schema-invalid", `minOccurs is ${min}, but maxOccurs is only ${max}`);
  return compact({ min: min === 1 ? undefined : min, max: max === 1 ? undefined : max });
}

function isOnce({ min, max }: OccursDefinition): boolean {
  return min === undefined && max === undefined;
}

function members(particle: ParticleDefinition): readonly ParticleDefinition[] | undefined {
  if ("sequence" in particle) return particle.sequence;
  return "choice" in particle ? particle.choice : "all" in particle ? particle.all : undefined;
}

function measure(particle: ParticleDefinition): { size: number; depth: number } {
  let [size, depth] = [1, 0];
  for (const member of members(particle) ?? []) {
    const inner = measure(member);
    size += inner.size;
    depth = Math.max(depth, inner.depth + 1);
  }
  return { size, depth };
}
