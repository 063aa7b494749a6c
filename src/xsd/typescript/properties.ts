import { countOf, declaredForm, isGeometryType, leavesOf, XLINK } from "../../model/index.js";
import type { DataProperty, DataType, Declaration, ValueType } from "../../model/index.js";
import { memberName, type TypeNames } from "./modules.js";

/** The alternatives that reading gives, and those that writing takes. */
export interface Access {
  readonly read: readonly string[];
  readonly write: readonly string[];
}

const UNKNOWN: Access = { read: ["core.SingleValue"], write: ["core.DataInput"] };
const UNKNOWN_OBJECT: Access = { read: ["core.DataObject"], write: ["core.DataObject"] };

/** Whether an element shows as a data object, and not as the value or object inside it. */
export function showsAsObject(declaration: Declaration): boolean {
  return declaredForm(declaration) === "object";
}

/** A type's name among the marks that keep objects of unrelated types apart. */
export function lineageMark(type: DataType): string {
  return JSON.stringify(type.name);
}

/** The TypeScript types of properties. They mirror how the model reads and writes each form of value. */
export class PropertyTypes {
  constructor(private readonly names: TypeNames) {}

  property(property: DataProperty): { read: string; write: string } {
    const { type, declaration, minOccurs, nillable } = property;
    if (property.kind === "attribute") {
      const { read, write } = this.text(type);
      const isCertain = minOccurs > 0 || declaration.defaultText !== undefined;
      return { read: union(isCertain ? read : [...read, "undefined"]), write: union(write) };
    }
    const { read, write } = this.element(declaration, this.link(property));
    const wraps = type.form === "wrapper" && !showsAsObject(declaration);
    const takesNull = nillable || (wraps && type.content?.minOccurs === 0) ? ["null"] : [];
    if (property.repeated) return { read: listOf(union(read)), write: union([listOf(union(write)), ...takesNull]) };
    const mayBeEmpty =
      type.form === "reference" || (wraps && type.content && countOf(type.content, () => true).min === 0);
    const absent = [...(nillable || mayBeEmpty ? ["null"] : []), ...(minOccurs === 0 ? ["undefined"] : [])];
    return { read: union([...read, ...absent]), write: union([...write, ...takesNull]) };
  }

  /** `{ value, uom }` or the like, spelt out. */
  qualified(type: DataType): string {
    const attributes = type.properties.map(({ name, minOccurs, type: attribute }) => {
      const key = memberName(name === "value" ? "@value" : name);
      return `readonly ${key}${minOccurs > 0 ? "" : "?"}: ${union(this.text(attribute).read)}`;
    });
    return `{ ${[`readonly value: ${union(this.text(type).read)}`, ...attributes].join("; ")} }`;
  }

  /** A type's text, by the name of the code list that it has or inherits. */
  text(type: DataType): Access {
    const valueType = type.valueType as ValueType;
    const spelt = simpleValue(valueType);
    let owner = type;
    while (owner.base?.valueType === valueType) owner = owner.base;
    const read = (hasCodes(owner) ? this.names.of(owner) : undefined) ?? spelt;
    return { read: [read], write: [read, ...furtherInputs(valueType)] };
  }

  private link({ linkDeclaration: target }: DataProperty): string {
    const name = target && hasInterface(target.type) ? this.names.of(target.type) : undefined;
    return name ? `core.LinkTo<${name}>` : "core.Link";
  }

  private element(declaration: Declaration, link = "core.Link"): Access {
    const { type } = declaration;
    if (showsAsObject(declaration)) return this.object(declaration);
    switch (type.form) {
      case "generic":
        return UNKNOWN;
      case "simple":
        return this.text(type);
      case "qualified": {
        const read = this.names.of(type) ?? this.qualified(type);
        return { read: [read], write: [read, ...this.text(type).write] };
      }
      case "reference":
        return { read: [link], write: ["core.LinkInput", "core.DataObject"] };
      default:
        return this.wrapped(type, link);
    }
  }

  private wrapped(wrapper: DataType, link: string): Access {
    const inside = leavesOf(wrapper.content).map((leaf): Access => {
      if (leaf.kind !== "element") return { ...UNKNOWN, write: UNKNOWN_OBJECT.write };
      const { declaration } = leaf;
      if (declaration.type.generic) return UNKNOWN_OBJECT;
      if (!declaration.type.valueType) return this.object(declaration);
      const { read, write } = this.element(declaration);
      return { read, write: [...write, "core.DataObject"] };
    });
    if (wrapper.attribute(XLINK, "href")) inside.push({ read: [link], write: ["core.LinkInput"] });
    return { read: inside.flatMap(({ read }) => read), write: inside.flatMap(({ write }) => write) };
  }

  private object({ type, abstract }: Declaration): Access {
    const read = this.names.of(type);
    if (!read || !hasInterface(type)) return UNKNOWN_OBJECT;
    const fields = abstract ? "" : `, ${this.names.of(type, "Fields")}`;
    const shapes = isGeometryType(type) ? ["core.ShapeInput"] : [];
    return { read: [read], write: [`core.ObjectInput<${lineageMark(type)}${fields}>`, ...shapes] };
  }
}

/** Whether a type is a code list, which is declared by name. */
export function hasCodes(type: DataType): boolean {
  const isPart = /\.(member|item|base)(\.\d+)?$/.test(type.name);
  return !isPart && type.form === "simple" && type.valueType !== undefined && simpleValue(type.valueType).includes('"');
}

/** Whether a type is declared as an interface. A wrapper's is not, unless it is the type of an object. */
export function hasInterface(type: DataType): boolean {
  if (type.form === "object") return true;
  return (type.form === "wrapper" || type.form === "array") && !/Property|Association|Member|\.[a-z]/.test(type.name);
}

/** Any string, in a way that leaves the literals beside it to completion. */
const OPEN_STRING = "(string & {})";

/** The alternatives of a TypeScript union, each once. */
export function union(alternatives: readonly string[]): string {
  return [...new Set(alternatives)].join(" | ") || "never";
}

function listOf(item: string): string {
  return `readonly ${/^[\w.]+$/.test(item) ? item : `(${item})`}[]`;
}

/** What reading a value of a simple type gives. A code list is a union of literals. */
export function simpleValue(type: ValueType): string {
  const alternatives = alternativesOf(type);
  const hasCodes = alternatives.some((each) => /^["`]/.test(each));
  return union(alternatives.map((each) => (hasCodes && each === "string" ? OPEN_STRING : each)));
}

/** What writing takes, besides what reading gives. */
function furtherInputs(type: ValueType): string[] {
  if (type.members) return type.members.flatMap(furtherInputs);
  if (type.item) return alternativesOf(type.item).includes("number") ? ["Float64Array", "Float32Array"] : [];
  return ["dateTime", "date", "time"].includes(type.builtIn) ? ["Date"] : [];
}

function alternativesOf(type: ValueType): string[] {
  if (type.members) return type.members.flatMap(alternativesOf);
  if (type.item) return [listOf(simpleValue(type.item))];
  if (type.kind === "boolean") return ["boolean"];
  if (type.kind !== "string") return [type.kind === "temporal" ? "string" : "number"];
  for (let step: ValueType | undefined = type; step; step = step.base) {
    if (step.facets?.enumeration) return step.facets.enumeration.map((code) => JSON.stringify(code));
  }
  // AIXM opens each code list with the pattern OTHER(:(\w|_){1,58})?.
  return type.facets?.pattern?.every((pattern) => pattern.startsWith("OTHER(:"))
    ? ['"OTHER"', "`OTHER:${string}`"]
    : ["string"];
}
