export const XSD = "http://www.w3.org/2001/XMLSchema";
export const XML = "http://www.w3.org/XML/1998/namespace";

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

const BUILT_IN_TYPE =
  /^(any(Simple)?Type|string|boolean|decimal|float|double|duration|dateTime|time|date|g(YearMonth|Year|MonthDay|Day|Month)|(hex|base64)Binary|anyURI|QName|NOTATION|normalizedString|token|language|NMTOKENS?|(NC)?Name|ID|IDREFS?|ENTIT(Y|IES)|integer|(nonPositive|negative|nonNegative|positive)Integer|long|int|short|byte|unsigned(Long|Int|Short|Byte))$/;

/** Whether XML Schema 1.0 itself defines this type. */
export function isBuiltInType(name: ExpandedName): boolean {
  const { namespace, local } = splitName(name);
  return namespace === XSD && BUILT_IN_TYPE.test(local);
}

/** Whether `text` can be the name of a component: an XML name with no colon. */
export function isLocalName(text: string): boolean {
  return /^[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}_.\u00b7\u203f\u2040-]*$/u.test(text);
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
