import { latin1 } from "./support.js";

/** A longer run sets these; see scripts/fuzz.ts. */
export const fuzzRuns = (usual: number) => Number(process.env.FUZZ_RUNS ?? usual);
export const FUZZ_SEED = Number(process.env.FUZZ_SEED ?? 1);

// Bytes are spelt as Latin-1 here, so that a mutation can break a character in half.
const SEEDS = [
  `<?xml version="1.0" encoding="UTF-8"?>\n<!-- a -->\n<c:all xmlns:c="urn:c" xmlns="urn:d" id='1'>\r\n <c:one><t c:id="a&amp;b" x="1\t2">caf\xc3\xa9 &#65;&#x1F600;<![CDATA[ <&]] ]]></t></c:one>\n <c:one><t/> <?p q?><identifier>i</identifier></c:one >\n</c:all>\n<?end?>`,
  `<r><a><b xml:space="preserve"> <i/> </b>text<!--c--><b id=""/></a><a></a>&lt;<a b='"' c="'">]]&gt;</a></r>`,
  `<?xml version="1.0" standalone="yes"?><!DOCTYPE r [<!ENTITY e "x&#38;#60;y"><!ENTITY f '&e;&e;'><!-- ' --><!ELEMENT r (a|(b,c?)+)*><!ELEMENT a (#PCDATA|b)*><!ATTLIST a k (x|y) "x" id ID #IMPLIED>]><r><a v="&f;">&f;</a><b/></r>`,
  `<!DOCTYPE r PUBLIC "-//a" "r.dtd" [<!ENTITY m "<b id='1'>t</b>"><!ENTITY x SYSTEM "x.xml"><!NOTATION n PUBLIC "n"><!ENTITY % p "<!ENTITY q 'z'>"> %p; <?i j?>]><r><a>&m;&q;</a>&m;&x;</r>`,
];

const PIECES = [
  ...`<>&;"'/=:!?-[]%#\0\x01\t\n\r 1a`,
  ...["--", "]]>", "<!--", "-->", "<![CDATA[", "<?", "?>", "<?xml ", "</a>", "<a>", "<a/>", ' id="2"', " xmlns:c=''"],
  ...["&#0;", "&#13;", "&#xD800;", "&e;", "&f;", "&m;", "&amp;", "\xef\xbf\xbe", "\xc3\x97", "\xcc\x80", "\xe9"],
  ...["\xed\xa0\x80", "\xf0\x9f\x98\x80", "<!DOCTYPE r>", "<constructor __proto__='1'/>"],
];

/** The same documents for the same seed, each a few edits away from a well-formed one. */
export function* mutants(count: number, seed = FUZZ_SEED): Generator<Uint8Array> {
  let state = seed;
  const below = (limit: number) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  for (let i = 0; i < count; i++) {
    let text = SEEDS[i % SEEDS.length];
    for (let edits = 1 + below(2); edits > 0; edits--) {
      const [at, from] = [below(text.length), below(text.length)];
      const insert = [
        PIECES[below(PIECES.length)],
        PIECES[below(PIECES.length)],
        "",
        text.slice(from, from + below(20)),
      ];
      text = text.slice(0, at) + insert[below(4)] + text.slice(at + [0, 0, 1, below(12)][below(4)]);
    }
    yield latin1(below(40) === 0 ? text.slice(0, below(text.length)) : text);
  }
}
