import { isUtf8 } from "node:buffer";
import { expect, test } from "vitest";
import { encodeText, type SplitPolicy, type Outline } from "../../src/xml/index.js";
import { fuzzRuns, mutants } from "./mutate.js";
import { outcome } from "./support.js";

const size = ({ children, attributes }: Outline): number =>
  children.reduce((sum, child) => sum + size(child), 1 + attributes.length);
const lookingAhead: SplitPolicy<number> = { roleOf: size, opens: (role) => role > 4 };

function contents({ tree, leadContent, ...part }: ReturnType<typeof outcome>["parts"][number], index: number) {
  return [part, index > 0 && leadContent(), part.kind === "member" && tree()];
}

test(
  "a mutated document gives our own error, or parts that parse and join to it, whatever the chunks",
  { timeout: 0 },
  () => {
    const verdicts = new Set<boolean>();
    let runs = 0;
    for (const bytes of mutants(fuzzRuns(2000))) {
      const label = JSON.stringify(String.fromCharCode(...bytes));
      const whole = outcome(bytes, lookingAhead);
      const chunked = outcome(bytes, lookingAhead, 1 + (runs++ % 13));
      verdicts.add(!whole.error);
      if (!whole.error) expect(encodeText(whole.text, whole.encoding), label).toEqual(bytes);
      // A stream reads as UTF-8 what comes before the first byte that is not.
      if (!isUtf8(bytes)) continue;
      expect(chunked.error, label).toEqual(whole.error);
      if (!whole.error)
        expect(JSON.stringify(chunked.parts.map(contents)), label).toBe(JSON.stringify(whole.parts.map(contents)));
    }
    expect(verdicts.size).toBe(2);
  },
);
