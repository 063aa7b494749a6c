import { isUtf8 } from "node:buffer";
import { expect, test } from "vitest";
import { encodeText, type Frame, type FramePolicy, type Outline } from "../../src/xml/index.js";
import { fuzzRuns, mutants } from "./mutate.js";
import { joined, outcome } from "./support.js";

const size = ({ children, attributes }: Outline): number =>
  children.reduce((sum, child) => sum + size(child), 1 + attributes.length);
const lookingAhead: FramePolicy<number> = { roleOf: size, opens: (role) => role > 4 };

function contents(frame: Frame<number>) {
  const { kind, offset, line, column, lead, text } = frame;
  const keys = frame.kind === "element" && [frame.attributeValues("id"), frame.elementTexts("identifier")];
  const element = frame.kind === "element" && [frame.parse(), frame.span(1), frame.position(1)];
  return [kind, offset, line, column, lead, text, frame.leadContent(), "role" in frame && frame.role, keys, element];
}

test(
  "a mutated document gives our own error, or frames that parse and join to it, whatever the chunks",
  { timeout: 0 },
  () => {
    const verdicts = new Set<boolean>();
    let runs = 0;
    for (const bytes of mutants(fuzzRuns(2000))) {
      const label = JSON.stringify(String.fromCharCode(...bytes));
      const whole = outcome(bytes, lookingAhead);
      const chunked = outcome(bytes, lookingAhead, 1 + (runs++ % 13), { watched: ["id", "identifier"] });
      verdicts.add(!whole.error);
      if (!whole.error) expect(encodeText(joined(whole.frames), whole.encoding), label).toEqual(bytes);
      // A stream reads as UTF-8 what comes before the first byte that is not.
      if (!isUtf8(bytes)) continue;
      expect(chunked.error, label).toEqual(whole.error);
      if (!whole.error)
        expect(JSON.stringify(chunked.frames.map(contents)), label).toBe(JSON.stringify(whole.frames.map(contents)));
    }
    expect(verdicts.size).toBe(2);
  },
);
