type Ranges = readonly (readonly [first: number, last: number])[];

const SPACE: Ranges = [
  [0x9, 0xa],
  [0xd, 0xd],
  [0x20, 0x20],
];

/** `NameStartChar` of XML 1.0, fifth edition, without the colon. */
// prettier-ignore
const NAME_START: Ranges = [
  [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x2ff], [0x370, 0x37d], [0x37f, 0x1fff],
  [0x200c, 0x200d], [0x2070, 0x218f], [0x2c00, 0x2fef], [0x3001, 0xd7ff], [0xf900, 0xfdcf], [0xfdf0, 0xfffd],
  [0x10000, 0xeffff],
];
const NAME_REST: Ranges = [
  [0x2d, 0x2e],
  [0x30, 0x39],
  [0xb7, 0xb7],
  [0x300, 0x36f],
  [0x203f, 0x2040],
];
const COLON: Ranges = [[0x3a, 0x3a]];

/** The Unicode blocks of the scripts in common use. JavaScript knows scripts, but no blocks. */
// prettier-ignore
const BLOCKS: Readonly<Record<string, Ranges[number]>> = {
  BasicLatin: [0, 0x7f], "Latin-1Supplement": [0x80, 0xff], "LatinExtended-A": [0x100, 0x17f],
  "LatinExtended-B": [0x180, 0x24f], IPAExtensions: [0x250, 0x2af], SpacingModifierLetters: [0x2b0, 0x2ff],
  CombiningDiacriticalMarks: [0x300, 0x36f], Greek: [0x370, 0x3ff], Cyrillic: [0x400, 0x4ff],
  Armenian: [0x530, 0x58f], Hebrew: [0x590, 0x5ff], Arabic: [0x600, 0x6ff], Devanagari: [0x900, 0x97f],
  Thai: [0xe00, 0xe7f], Georgian: [0x10a0, 0x10ff], LatinExtendedAdditional: [0x1e00, 0x1eff],
  GreekExtended: [0x1f00, 0x1fff], GeneralPunctuation: [0x2000, 0x206f], CurrencySymbols: [0x20a0, 0x20cf],
  CJKSymbolsandPunctuation: [0x3000, 0x303f], Hiragana: [0x3040, 0x309f], Katakana: [0x30a0, 0x30ff],
  CJKUnifiedIdeographs: [0x4e00, 0x9fff], HangulSyllables: [0xac00, 0xd7af],
  HalfwidthandFullwidthForms: [0xff00, 0xffef],
};

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** One character, as it must be written in a JavaScript regular expression, inside brackets or outside. */
export function literal(character: string): string {
  if (/[\^$\\.*+?()[\]{}|/]/.test(character)) return `\\${character}`;
  return /[ -,.-~]/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** The inside of a JavaScript class for an escape such as `\w`, given its letter. Undefined if there is none. */
export function escapeClass(letter: string): string | undefined {
  const negated = letter !== letter.toLowerCase();
  switch (letter.toLowerCase()) {
    case "s":
      return spell(SPACE, negated);
    case "i":
      return spell([...NAME_START, ...COLON], negated);
    case "c":
      return spell([...NAME_START, ...COLON, ...NAME_REST], negated);
    case "d":
      return negated ? "\\P{Nd}" : "\\p{Nd}";
    case "w":
      return negated ? "\\p{P}\\p{Z}\\p{C}" : "\\p{L}\\p{M}\\p{N}\\p{S}";
    default:
      return undefined;
  }
}

/** The inside of a JavaScript class for `\p{name}`, or for `\P{name}` if negated. Undefined if it is not known. */
export function propertyClass(name: string, negated: boolean): string | undefined {
  if (CATEGORY.test(name)) return `\\${negated ? "P" : "p"}{${name}}`;
  return name.startsWith("Is") && Object.hasOwn(BLOCKS, name.slice(2))
    ? spell([BLOCKS[name.slice(2)]], negated)
    : undefined;
}

/** A JavaScript pattern for an XML name with no colon. */
export function localNamePattern(): string {
  return `[${spell(NAME_START, false)}][${spell([...NAME_START, ...NAME_REST], false)}]*`;
}

function spell(ranges: Ranges, negated: boolean): string {
  const end = (code: number): string => literal(String.fromCodePoint(code));
  return (negated ? complement(ranges) : ranges).map(([first, last]) => `${end(first)}-${end(last)}`).join("");
}

function complement(ranges: Ranges): Ranges {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [first, last] of [...ranges.toSorted((a, b) => a[0] - b[0]), [0x110000, 0x110000]]) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return gaps;
}
