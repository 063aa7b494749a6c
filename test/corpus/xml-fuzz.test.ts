import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runTool } from "../support/corpus.js";
import { fuzzRuns, mutants } from "../xml/mutate.js";
import { opening, outcome } from "../xml/support.js";

const BATCH = 2000;
const LENIENCIES = ["declaration-misplaced", "encoding-mismatch"];

/** The other differences that docs/conformance.md lists: our verdict, and what the document then has. */
const LISTED: [verdict: RegExp, document: RegExp][] = [
  [/^accepted/, /<!ENTITY[^"]*SYSTEM\s*"[^"]*#/],
  [/^accepted/, /PUBLIC[^]*<!ENTITY[^"]*"[^"]*&[^#]/],
  [/^the encoding .* is not supported/, /encoding=/],
  [/^"]]>" is not allowed/, /<!ENTITY \w+ ("[^"]*|'[^']*)]]>/],
  [/^the attribute "xmlns:\w+" is repeated/, /xmlns:\w+=''/],
  [/^expected the root element, but found "\["/, /<!DOCTYPE[^[]*>\[/],
  [/^expected nothing after the root element, but found U\+0000/, /\0/],
];

/** The numbers of the documents that libxml2 accepts. It writes each one's answer to a query, and nothing for the rest. */
function accepted(folder: string, documents: Uint8Array[]): Set<number> {
  const marker = join(folder, "marker.xml");
  writeFileSync(marker, "<marker/>");
  const files = documents.flatMap((bytes, i) => {
    writeFileSync(join(folder, `${i}.xml`), bytes);
    return [join(folder, `${i}.xml`), marker];
  });
  const { stdout } = runTool("xmllint", ["--nonet", "--xpath", "count(/marker)", ...files]);
  const answers = stdout.replace(/\s/g, "").split("1").slice(0, -1);
  expect(answers).toHaveLength(documents.length);
  return new Set(answers.flatMap((answer, i) => (answer === "0" ? [i] : [])));
}

test("the verdict on a mutated document is libxml2's, but for the listed leniencies", { timeout: 0 }, () => {
  const folder = mkdtempSync(join(tmpdir(), "aerogml-fuzz-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const differences: string[] = [];
  const all = [...mutants(fuzzRuns(4000))];
  for (let at = 0; at < all.length; at += BATCH) {
    const documents = all.slice(at, at + BATCH);
    const theirs = accepted(folder, documents);
    expect(theirs.size).toBeGreaterThan(0);
    documents.forEach((bytes, i) => {
      const { error, warnings } = outcome(bytes, opening(1));
      if (theirs.has(i) === !error || warnings.some(({ code }) => LENIENCIES.includes(code))) return;
      const [verdict, text] = [error?.message ?? "accepted", String.fromCharCode(...bytes)];
      if (!LISTED.some(([ours, has]) => ours.test(verdict) && has.test(text)))
        differences.push(`${verdict}: ${JSON.stringify(text)}`);
    });
  }
  expect(differences).toEqual([]);
});
