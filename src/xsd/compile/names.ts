import { builtInValueType, isLocalName, XML, XS as XSD } from "../../model/index.js";

export { isLocalName, XML, XSD };

/** `{namespace}local`: how the compiler refers to components until it emits a schema. */
export type ExpandedName = string;

export function expandedName(namespace: string, local: string): ExpandedName {
  return `{${namespace}}${local}`;
}

export function splitName(name: ExpandedName): { namespace: string; local: string } {
  const end = name.lastIndexOf("}");
  return { namespace: name.slice(1, end), local: name.slice(end + 1) };
}

export const ANY_TYPE = `{${XSD}}anyType`;
export const ANY_SIMPLE_TYPE = `{${XSD}}anySimpleType`;

/** Whether XML Schema 1.0 itself defines this type. */
export function isBuiltInType(name: ExpandedName): boolean {
  const { namespace, local } = splitName(name);
  return namespace === XSD && (name === ANY_TYPE || builtInValueType(local) !== undefined);
}

/** `base` itself if it is free, else with the first number that makes it so. */
export function freeName(base: string, isTaken: (name: string) => boolean, separator = ""): string {
  let name = base;
  for (let n = 2; isTaken(name); n++) name = `${base}${separator}${n}`;
  return name;
}

/** A copy without the members that are undefined, which the stored form leaves out. */
export function compact<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined)) as T;
}
