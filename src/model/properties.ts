import type { DataType } from "./data-type.js";
import { declaredForm, leavesOf, type DataProperty, type Declaration, type Particle } from "./descriptors.js";
import { NameMap } from "./names.js";

interface Occurrence {
  readonly declaration: Declaration;
  readonly min: number;
  readonly max: number;
}

class Property implements DataProperty {
  readonly declaration: Declaration;
  readonly minOccurs: number;
  readonly maxOccurs: number;
  readonly nillable: boolean;

  constructor(
    readonly owner: DataType,
    readonly name: string,
    readonly index: number,
    readonly kind: DataProperty["kind"],
    { declaration, min, max }: Occurrence,
  ) {
    this.declaration = declaration;
    this.minOccurs = min;
    this.maxOccurs = max;
    this.nillable = declaration.nillable;
  }

  get type(): DataType {
    return this.declaration.type;
  }

  get repeated(): boolean {
    return this.maxOccurs > 1 || declaredForm(this.declaration) === "array";
  }
}

/** Flattens a type's content model and attributes: one property for each name, elements first, in schema order. */
export function propertiesOf(type: DataType): readonly DataProperty[] {
  const elements = leavesOf(type.content).length > 0 && type.content ? occurrencesIn(type.content) : [];
  const attributes = type.attributes.map(({ declaration, required }) => ({ declaration, min: +required, max: 1 }));
  const taken = new Set<string>();
  const claim = ({ declaration: { name } }: Occurrence): string => {
    let unique = taken.has(name.local) ? `${name.prefix ? `${name.prefix}:` : "@"}${name.local}` : name.local;
    while (taken.has(unique)) unique += "_";
    taken.add(unique);
    return unique;
  };
  // Backwards, so that a type's own property gets the plain name before one that it inherits.
  const names = [elements, attributes].flatMap((group) => group.toReversed().map(claim).reverse());
  return Object.freeze(
    [...elements, ...attributes].map((occurrence, index) =>
      Object.freeze(
        new Property(type, names[index], index, index < elements.length ? "element" : "attribute", occurrence),
      ),
    ),
  );
}

function occurrencesIn(particle: Particle): Occurrence[] {
  if (particle.kind === "any" || particle.maxOccurs === 0) return [];
  const inside =
    particle.kind === "element"
      ? [{ declaration: particle.declaration, min: 1, max: 1 }]
      : merge(particle.particles.map(occurrencesIn), particle.kind === "choice");
  return inside.map(({ declaration, min, max }) => ({
    declaration,
    min: min * particle.minOccurs,
    max: max * particle.maxOccurs,
  }));
}

/** Counts add up over a sequence. Over a choice they range, and a name that some branch lacks is optional. */
function merge(branches: Occurrence[][], choice: boolean): Occurrence[] {
  const byName = new NameMap<Occurrence[]>();
  const groups: Occurrence[][] = [];
  for (const occurrence of branches.flat()) {
    const { namespace, local } = occurrence.declaration.name;
    const group = byName.get(namespace, local);
    if (group) group.push(occurrence);
    else groups.push(byName.add(namespace, local, [occurrence]));
  }
  return groups.map((group) => {
    const total = group.reduce((a, b) => ({
      declaration: a.declaration,
      min: choice ? Math.min(a.min, b.min) : a.min + b.min,
      max: choice ? Math.max(a.max, b.max) : a.max + b.max,
    }));
    return choice && group.length < branches.length ? { ...total, min: 0 } : total;
  });
}
