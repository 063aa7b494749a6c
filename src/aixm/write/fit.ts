import { normaliseSpace, parseValue, type Facets, type ValueType } from "../../model/index.js";

/** Letters that Unicode does not take apart into a plain one and an accent. */
const SPELT_OUT: Readonly<Record<string, string>> = {
  Æ: "AE",
  Œ: "OE",
  Ø: "O",
  Ł: "L",
  Đ: "D",
  Ð: "D",
  Þ: "TH",
  "’": "'",
  "‘": "'",
  "–": "-",
  "—": "-",
};

const patterns = new Map<string, RegExp>();

/** Whether a text is a value of one of AIXM's simple types. */
export function fits(text: string, type: ValueType): boolean {
  if (type.members && !type.members.some((member) => fits(text, member))) return false;
  if (parseValue(text, type) === undefined) return false;
  const normal = normaliseSpace(text, type.whiteSpace);
  for (let step: ValueType | undefined = type; step; step = step.base) {
    if (step.facets && !type.item && !obeys(normal, step.facets)) return false;
  }
  return true;
}

/**
 * The text if it fits; else the nearest that does: in capitals without accents, cut to its length, or as one of the
 * `OTHER:` codes that every list of AIXM has. Undefined if there is none.
 */
export function fitted(text: string, type: ValueType): string | undefined {
  if (fits(text, type)) return text;
  if (type.kind !== "string" && type.kind !== "union") return undefined;
  const bare = text.trim().toUpperCase().normalize("NFKD").replace(/\p{M}/gu, "");
  const plain = bare.replace(/[^ -~]/gu, (letter) => SPELT_OUT[letter] ?? (/\p{L}/u.test(letter) ? "?" : " "));
  const cut = plain.replace(/[`~]/g, " ").slice(0, longest(type)).trim();
  return [cut, `OTHER:${plain.replace(/\W/g, "_").slice(0, 58)}`].find(
    (each) => /[A-Z\d]/.test(plain) && fits(each, type),
  );
}

function longest(type: ValueType | undefined): number | undefined {
  return type && (type.facets?.maxLength ?? longest(type.base));
}

function obeys(text: string, facets: Facets): boolean {
  const { enumeration, pattern, length, minLength = length ?? 0, maxLength = length ?? Infinity } = facets;
  const [size, number] = [[...text].length, Number(text)];
  if (enumeration?.includes(text) === false || size < minLength || size > maxLength) return false;
  if (number < Number(facets.minInclusive) || number > Number(facets.maxInclusive)) return false;
  if (number <= Number(facets.minExclusive) || number >= Number(facets.maxExclusive)) return false;
  return pattern?.some((each) => compiled(each).test(text)) ?? true;
}

/** AIXM's own patterns mean the same in JavaScript, but that `\w` there knows only ASCII. */
function compiled(pattern: string): RegExp {
  let regex = patterns.get(pattern);
  if (!regex)
    patterns.set(pattern, (regex = new RegExp(`^(?:${pattern.replaceAll("(\\w|_)", "[\\w\\u00c0-\\uffff]")})$`)));
  return regex;
}
