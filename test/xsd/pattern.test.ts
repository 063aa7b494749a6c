import fc from "fast-check";
import { expect, test } from "vitest";
import { Pattern } from "../../src/model/pattern/pattern.js";

// By XML Schema Part 2, appendix F.
test.each([
  ["a|b", ["a", "b"], ["ab", ""]],
  ["^a$", ["^a$"], ["a"]],
  ["\\d{2,3}", ["12", "\u0663\u0664"], ["1", "1234"]],
  ["\\w+", ["a\u00e9+5"], ["a_", "a b", "a-"]],
  ["\\i\\c*", ["_a.1", "a:b"], ["1a", "a b"]],
  ["[a-z-[aeiou]]+", ["xyz"], ["xaz"]],
  ["[^\\s-[a]]", ["b"], ["a", " "]],
  ["[\\S]\\s", ["\u00a0 "], ["a\u00a0"]],
  ["[+-]?[-a]", ["+-", "a"], [",a"]],
  [".", ["\u2028", "\u{1f600}"], ["\n", "ab"]],
  ["\\p{IsBasicLatin}\\P{Lu}", ["Aa"], ["\u00e9a", "aA"]],
  ["(a?){3}b{0}", ["", "aaa"], ["aaaa", "b"]],
  ["(|a)\\.\\{", [".{", "a.{"], ["ab{"]],
])("%s", (written, matches, misses) => {
  const pattern = Pattern.of([written])!;
  for (const engine of [pattern, new RegExp(pattern.source, "u")]) {
    expect([...matches, ...misses].filter((text) => engine.test(text))).toEqual(matches);
  }
});

test.each(["(a", "a)", "[a", "[z-a]", "*", "a{3,2}", "a{", "\\b", "\\p{IsNoSuchBlock}", "(".repeat(1e5)])(
  "unreadable pattern %#",
  (written) => {
    expect(Pattern.of([written])).toBeUndefined();
  },
);

test("a pattern that makes backtracking explode, and a large count, take linear time", () => {
  const designator = Pattern.of(["([A-Z]|[0-9])+([ \\+\\-/]*([A-Z]|[0-9])+)*"])!;
  expect(designator.test(`${"A".repeat(100_000)}!`)).toBe(false);
  expect(Pattern.of(["a{1,999999999}"])!.test("a".repeat(30_000))).toBe(true);
});

test("random patterns agree with JavaScript's engine", () => {
  const { pattern } = fc.letrec<{ pattern: string; atom: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "b", "[ab]"),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    pattern: fc
      .array(fc.tuple(tie("atom"), fc.constantFrom("", "", "?", "*", "+", "{2}", "{0,2}", "{2,}", "|")), {
        maxLength: 3,
      })
      .map((pieces) => pieces.flat().join("")),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 6 }), { minLength: 8 });
  fc.assert(
    fc.property(pattern, texts, (written, samples) => {
      const [ours, theirs] = [Pattern.of([written])!, new RegExp(`^(?:${written})$`)];
      expect(samples.map((text) => ours.test(text))).toEqual(samples.map((text) => theirs.test(text)));
    }),
    { seed: 19136, numRuns: 400 },
  );
});
