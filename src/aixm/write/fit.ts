import { SimpleType } from "../../model/facets.js";
import type { ValueType } from "../../model/index.js";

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

/** Whether a text is a value of one of AIXM's simple types. */
export function fits(text: string, type: ValueType): boolean {
  return !SimpleType.of(type).problem(text);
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

/** The most characters that a type allows. */
export function longest(type: ValueType | undefined): number | undefined {
  return type && (type.facets?.maxLength ?? longest(type.base));
}

/** Whether a text is one of the codes that a type lists, and not only one of its `OTHER:` codes. */
function isListed(text: string, type: ValueType | undefined): boolean {
  if (!type) return false;
  const { facets, members, base } = type;
  return facets?.enumeration?.includes(text) ?? members?.some((each) => isListed(text, each)) ?? isListed(text, base);
}

/**
 * A value of one version in another. `codes` are the table's pairs for it. Else a code that the target lacks becomes
 * `OTHER:CODE`, and `OTHER:CODE` becomes the code where only the target has it. Undefined if nothing comes near.
 */
export function counterpart(
  text: string,
  [from, to]: readonly [from: ValueType | undefined, to: ValueType],
  codes: readonly string[],
  isUp: boolean,
): string | undefined {
  for (const pair of codes) {
    const [older, newer] = pair.split(isUp ? /[=>]/ : "=");
    const [given, result] = isUp ? [older, newer] : [newer, older];
    if (given?.trim() === text.trim() && fits(result, to)) return result;
  }
  const code = text.startsWith("OTHER:") && text.slice("OTHER:".length);
  if (code && isListed(code, to) && !isListed(code, from)) return code;
  return text.trim().length > (longest(to) ?? Infinity) ? undefined : fitted(text, to);
}
