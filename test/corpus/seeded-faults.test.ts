import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { decode, encode, validate, type DataNode } from "../../src/index.js";
import { corpusFiles, runTool, sharedPath } from "../support/corpus.js";

const folder = mkdtempSync(join(tmpdir(), "aerogml-faults-"));
afterAll(() => rmSync(folder, { recursive: true }));

const hasText = (node: DataNode) => node.type.valueType !== undefined && node.text !== "";
const next = (node: DataNode) => node.parent!.children[node.parent!.children.indexOf(node) + 1];
const hasCodes = (node: DataNode) => JSON.stringify(node.type.valueType).includes('"enumeration"');

/** For each kind of fault: the elements that can have it, and how to put it in. */
const FAULTS: Record<string, [(node: DataNode) => unknown, (node: DataNode) => void]> = {
  code: [(node) => hasText(node) && hasCodes(node), (node) => node.setText(`${node.text}X`)],
  pattern: [
    (node) => hasText(node) && !hasCodes(node) && JSON.stringify(node.type.valueType).includes('"pattern"'),
    (node) => node.setText(`${node.text.slice(1)}\u00e9`),
  ],
  number: [
    (node) => hasText(node) && ["decimal", "integer", "double", "list"].includes(node.type.valueType!.kind),
    (node) => node.setText(node.text.replace(/\d/, "1,$&")),
  ],
  unit: [
    (node) => node.attribute("uom"),
    (node) => node.setAttribute({ namespace: "", prefix: "", local: "uom" }, "a b"),
  ],
  missing: [(node) => node.property?.minOccurs, (node) => node.remove()],
  extra: [
    (node) => node.property?.maxOccurs === 1 && !node.child(),
    (node) => node.parent!.insert(node.clone(), next(node)),
  ],
  swapped: [
    (node) => next(node) && next(node).property !== node.property,
    (node) => node.parent!.replace([node, next(node)], [next(node), node]),
  ],
};

const inside = (node: DataNode): DataNode[] => node.children.flatMap((child) => [child, ...inside(child)]);

test("each of over 200 single faults that xmllint finds is reported at xmllint's line", async () => {
  const schema = "www.aixm.aero/schema/5.1.1/AIXM_Features.xsd";
  const valid = corpusFiles()
    .filter(({ name, schemaValid }) => name.startsWith("donlon-2025/baseline/") && schemaValid === "yes")
    .map(({ path }) => encode(decode(readFileSync(path)).features[0]))
    .filter((xml) => xml.length < 20_000);
  const faulty = new Map<string, string>();
  for (const [kind, [canHave, putIn]] of Object.entries(FAULTS)) {
    let made = 0;
    for (const [file, place] of fc.sample(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat())), {
      seed: 19136 + faulty.size,
      numRuns: 400,
    })) {
      const document = decode(valid[file % valid.length]);
      const candidates = inside(document.rootNode).filter(canHave);
      if (candidates.length === 0) continue;
      putIn(candidates[place % candidates.length]);
      faulty.set(join(folder, `${kind}-${made}.xml`), encode(document, { reformat: true }));
      if (++made === 40) break;
    }
  }
  for (const [path, xml] of faulty) writeFileSync(path, xml);
  const { stderr } = runTool("xmllint", [
    "--nonet",
    "--noout",
    "--schema",
    sharedPath("xsd", schema),
    ...faulty.keys(),
  ]);
  const lines = new Map<string, number>();
  for (const [, path, line] of stderr.matchAll(/^(\S+\.xml):(\d+): /gm))
    if (!lines.has(path)) lines.set(path, Number(line));

  const disagreements = [];
  for (const [path, xml] of faulty) {
    const errors = (await validate(decode(xml), { schemaOnly: true })).filter(({ severity }) => severity === "error");
    if (errors[0]?.line !== lines.get(path)) disagreements.push({ path, line: lines.get(path), errors });
  }
  expect(disagreements).toEqual([]);
  expect(lines.size).toBeGreaterThanOrEqual(200);
  for (const kind of Object.keys(FAULTS))
    expect([...lines.keys()].filter((path) => path.includes(`/${kind}-`)).length).toBeGreaterThan(15);
});
