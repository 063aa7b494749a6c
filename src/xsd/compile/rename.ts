import type {
  AttributeDefinition,
  AttributeGroupDefinition,
  ElementDefinition,
  ParticleDefinition,
  TypeDefinition,
} from "../../model/definition.js";
import { compact } from "./names.js";

/** How to move a definition between the compiler's expanded names and a schema's prefixed ones. */
export interface Renaming {
  reference(reference: string): string;
  elementNamespace(namespace: string | undefined): string | undefined;
}

export function renameDeclaration<T extends ElementDefinition & AttributeDefinition>(declaration: T, to: Renaming): T {
  const { type, ref, substitutes, linkTarget } = declaration;
  return compact({
    ...declaration,
    type: type && to.reference(type),
    ref: ref && to.reference(ref),
    substitutes: substitutes && to.reference(substitutes),
    linkTarget: linkTarget && to.reference(linkTarget),
  });
}

export function renameParticle(particle: ParticleDefinition, to: Renaming): ParticleDefinition {
  const each = (particles: readonly ParticleDefinition[]): ParticleDefinition[] =>
    particles.map((p) => renameParticle(p, to));
  if ("sequence" in particle) return { ...particle, sequence: each(particle.sequence) };
  if ("choice" in particle) return { ...particle, choice: each(particle.choice) };
  if ("all" in particle) return { ...particle, all: each(particle.all) };
  if ("any" in particle) return particle;
  if ("ref" in particle) return { ...particle, ref: to.reference(particle.ref) };
  return renameDeclaration({ ...particle, namespace: to.elementNamespace(particle.namespace) }, to);
}

export function renameAttributes<T extends AttributeGroupDefinition>(owner: T, to: Renaming): T {
  return compact({ ...owner, attributes: owner.attributes?.map((attribute) => renameDeclaration(attribute, to)) });
}

export function renameType(type: TypeDefinition, to: Renaming): TypeDefinition {
  const base = type.base && to.reference(type.base);
  if (type.simple) {
    const union = type.union?.map((member) => to.reference(member));
    return compact({ ...type, base, list: type.list && to.reference(type.list), union });
  }
  const content = type.content && renameParticle(type.content, to);
  return renameAttributes({ ...type, base, text: type.text && to.reference(type.text), content }, to);
}
