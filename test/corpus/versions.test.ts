import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { DataSet, decode, diff, encode, toAixm, type AixmVersion, type DataDocument } from "../../src/index.js";
import { sharedPath, xmllintErrors } from "../support/corpus.js";
import { openAll, xmlFilesIn } from "../support/donlon.js";

const schemaOf = (version: string) => `www.aixm.aero/schema/${version}/message/AIXM_BasicMessage.xsd`;
const open = (...path: string[]) => decode(readFileSync(sharedPath("corpus", ...path)));
const SAME = { added: [], removed: [], changed: [] };

it.each(["5.1", "5.2"] as const)(
  "takes Donlon's baseline to %s, valid, and back with no difference",
  async (version) => {
    const data = new DataSet(openAll(xmlFilesIn("donlon-2025/baseline")));
    const xml = encode(toAixm(data, { version }));
    expect(xmllintErrors(xml, schemaOf(version))).toBe("");
    expect(await diff(data, toAixm(decode(xml), { version: "5.1.1" }))).toEqual(SAME);
  },
  120_000,
);

it.each(["5.1", "5.2"] as const)("takes a Digital NOTAM to %s and back, with its event", async (version) => {
  const [notam] = openAll(xmlFilesIn("donlon-2025/digital-notam").filter((path) => path.includes("SAA.ACT_1")));
  const back = toAixm(decode(encode(toAixm(notam, { version }))), { version: "5.1.1" });
  expect(await diff(notam, back)).toEqual(SAME);
});

describe.each(["5.1", "5.2"] as const)("to %s", (version) => {
  it.each(["ofmx-aipp/LS_NOTAM_2022-04-23.ofmx", "sia-france-aixm45/AIXM4.5_SIA-FR_sample.xml"])(
    "%s is valid",
    (file) => {
      expect(xmllintErrors(encode(toAixm(open(file), { version })), schemaOf(version))).toBe("");
    },
  );
});

const FOLDER = "eurocontrol-mapping-52-511";

/** Each output, with the input of the other version whose name is nearest. */
function pairs(): { name: string; input: string[]; output: string[]; version: AixmVersion }[] {
  const words = (file: string) => new Set(file.replace(/input|ou?t?put|wip/gi, "").match(/[A-Za-z]+/g));
  const apart = (a: Set<string>, b: Set<string>) => [...a, ...b].filter((word) => !a.has(word) || !b.has(word)).length;
  return readdirSync(sharedPath("corpus", FOLDER)).flatMap((folder) => {
    const files = readdirSync(sharedPath("corpus", FOLDER, folder)).sort();
    return files.flatMap((output) => {
      const isUp = output.includes("5.2");
      const [input] = files
        .filter((file) => /input/i.test(file) && file.includes("5.2") !== isUp)
        .sort((a, b) => apart(words(a), words(output)) - apart(words(b), words(output)));
      if (!input || /input/i.test(output)) return [];
      const name = `${folder.slice(5)} ${isUp ? "up" : "down"}`;
      return {
        name,
        input: [FOLDER, folder, input],
        output: [FOLDER, folder, output],
        version: isUp ? "5.2" : "5.1.1",
      };
    });
  });
}

/**
 * Every value and attribute of the features, with its path. The samples word their mapping notes freely, and differ
 * from their inputs in ids, in the identifiers of objects and in `interpretation`, so these do not count.
 */
function valuesOf({ features }: DataDocument): string[] {
  const visit = (node: DataDocument["rootNode"], outer: string): string[] => {
    const { local } = node.name;
    const isNote = local === "annotation" && node.child()?.child("purpose")?.text.endsWith("_MAPPING");
    if (isNote || local === "interpretation" || (local === "identifier" && outer.includes("timeSlice"))) return [];
    const attributes = node.attributes
      .filter(({ name }) => !/^(id|schemaLocation)$/.test(name.local) && !name.namespace.includes("xmlns"))
      .map(({ name, value }) => `${name.local}=${value}`);
    const own = `${outer}/${local} ${attributes.sort().join()} ${node.text.trim().replace(/\s+/g, " ")}`;
    return [own, ...node.children.flatMap((child) => visit(child, `${outer}/${local}`))];
  };
  return features.flatMap(({ dataNode }) => visit(dataNode, "")).sort();
}

/** The pairs that do not match, by the reason. */
const UNMATCHED = {
  "the output has values that its input lacks, or other ones":
    "320 down, 337 up, 430 up, 431 up, 434 up, 453 down, 467 down, 472 up, 473 down, 492 down, 503 up, 504 up, 509 up, 538 up, 545 up, 548 up, 558 up, 576 down, 584 down, 589 up, 590 up, 607 up",
  "the output drops what the target can hold": "431 down, 504 down, 521 down, 532 down, 590 down, 608 down",
  "the output has a feature that 5.2 lacks": "142 up",
  "another sample does the opposite": "543 up, 572 up, 573 down, 588 down",
  "the output has a note with another purpose": "322 down, 593 up",
  "the output makes a surface of a point": "538 down, 566 down",
  "the output keeps the name of a link whose target has changed its type": "515 down, 515 up",
};

it("gives the outputs of EUROCONTROL's mapping samples", () => {
  const all = pairs();
  const unmatched = all.filter(({ input, output, version }) => {
    const ours = valuesOf(toAixm(open(...input), { version }));
    expect(ours).not.toEqual([]);
    return ours.join("\n") !== valuesOf(open(...output)).join("\n");
  });
  const names = [...new Set(unmatched.map(({ name }) => name))];
  expect(names.sort()).toEqual(Object.values(UNMATCHED).join(", ").split(", ").sort());
  expect([all.length, all.length - unmatched.length]).toEqual([99, 54]);
  const up = (list: typeof all) => list.filter(({ version }) => version === "5.2").length;
  expect([up(all), up(all) - up(unmatched)]).toEqual([28, 6]);
});
