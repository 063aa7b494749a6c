import { escapeClass, localNamePattern } from "../pattern/character-classes.js";

const YEAR = String.raw`-?(?:[1-9]\d{4,}|(?!0000)\d{4})`;
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const COMMON_DAY = String.raw`(?:${MONTH}-(?:0[1-9]|1\d|2[0-8])|(?!02)${MONTH}-(?:29|30)|(?:0[13578]|1[02])-31)`;
const BY_FOUR = "(?:0[48]|[2468][048]|[13579][26])";
const LEAP_YEAR = String.raw`(?=-?\d*(?:${BY_FOUR}|(?:00|${BY_FOUR})00)-)${YEAR}`;
const DATE = `(?:${YEAR}-${COMMON_DAY}|${LEAP_YEAR}-02-29)`;
const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;
const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`;
const DOUBLE = String.raw`${DECIMAL}(?:[eE][+-]?\d+)?|-?INF|NaN`;

const LEXICAL_FORMS: Readonly<Record<string, () => string>> = {
  boolean: () => "true|false|1|0",
  decimal: () => DECIMAL,
  integer: () => String.raw`[+-]?\d+`,
  float: () => DOUBLE,
  double: () => DOUBLE,
  duration: () =>
    String.raw`-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:(?:\d+(?:\.\d*)?|\.\d+)S)?)?`,
  dateTime: () => `${DATE}T${TIME}${ZONE}`,
  date: () => DATE + ZONE,
  time: () => TIME + ZONE,
  gYearMonth: () => `${YEAR}-${MONTH}${ZONE}`,
  gYear: () => YEAR + ZONE,
  gMonthDay: () => `--(?:${COMMON_DAY}|02-29)${ZONE}`,
  gDay: () => `---${DAY}${ZONE}`,
  gMonth: () => `--${MONTH}${ZONE}`,
  hexBinary: () => "(?:[0-9a-fA-F]{2})*",
  base64Binary: () => "[A-Za-z0-9+/ ]*(?:= ?){0,2}",
  // Nearly any text is a URI once it is escaped; not so a bad escape, a second fragment or a bad scheme.
  anyURI: () => "(?![^#]*#[^#]*#)(?!.*%(?![0-9a-fA-F]{2}))(?:[A-Za-z][A-Za-z0-9+.-]*:|(?![^/?#:]*:))[^]*",
  language: () => "[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*",
  NMTOKEN: () => `[${escapeClass("c")}]+`,
  Name: () => `[${escapeClass("i")}][${escapeClass("c")}]*`,
  NCName: localNamePattern,
  QName: () => `(?:${localNamePattern()}:)?${localNamePattern()}`,
};

const RANGES: Readonly<Record<string, { minimum?: number; maximum?: number }>> = {
  nonPositiveInteger: { maximum: 0 },
  negativeInteger: { maximum: -1 },
  nonNegativeInteger: { minimum: 0 },
  positiveInteger: { minimum: 1 },
  long: { minimum: -(2 ** 63), maximum: 2 ** 63 },
  int: { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  short: { minimum: -32768, maximum: 32767 },
  byte: { minimum: -128, maximum: 127 },
  unsignedLong: { maximum: 2 ** 64 },
  unsignedInt: { maximum: 2 ** 32 - 1 },
  unsignedShort: { maximum: 65535 },
  unsignedByte: { maximum: 255 },
};

/** The pattern that a built-in type adds to its base's. */
export function lexicalPattern(builtIn: string): string | undefined {
  return Object.hasOwn(LEXICAL_FORMS, builtIn) ? `^(?:${LEXICAL_FORMS[builtIn]()})$` : undefined;
}

/** The bounds that a built-in type adds to its base's. */
export function builtInRange(builtIn: string): { minimum?: number; maximum?: number } {
  return Object.hasOwn(RANGES, builtIn) ? RANGES[builtIn] : {};
}
