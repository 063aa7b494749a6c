import { expect, test } from "vitest";
import { validate } from "../../src/index.js";
import { openDataSet } from "../../src/node/index.js";
import { sharedPath } from "../support/corpus.js";
import { xmlFilesIn } from "../support/donlon.js";

const RULE =
  /^(link-|sequence-|unit-missing|reference-missing|designator-|runway-|route-|arc-radius|position-(far|moved)|notam-coverage|schedule-overlap)/;

test("the rules find the faults of Donlon's baseline, and both of DN_SAA.ACT_4", async () => {
  const notam = xmlFilesIn("donlon-2025/digital-notam").filter((path) => path.includes("DN_SAA.ACT_4"));
  const data = await openDataSet([sharedPath("corpus", "donlon-2025/baseline"), ...notam]);
  const found = (await validate(data, { rules: true })).filter(({ code }) => RULE.test(code));
  data.close();
  const messages = (code: string) => found.filter((each) => each.code === code).map(({ message }) => message);
  // In km: as the file gives them, and between the linked points by GeodSolve.
  expect(messages("route-length").map((message) => message.match(/[\d.]+/g)!.join(" "))).toEqual([
    ...["478 484.9", "447 355", "165 160.4", "38 44.1", "387 401.7", "387 578.3", "66 61.1", "432 443.2", "510 495.9"],
    ...["771.6 484.9", "446 355", "667 679.3", "478 484.9"],
  ]);
  expect(
    found
      .filter(({ code }) => code !== "route-length")
      .map(({ code }) => code)
      .sort(),
  ).toEqual(["notam-coverage", "position-moved", "route-extent", "unit-missing"]);
  expect(messages("position-moved")[0]).toMatch(/EAV13 .* 33\.\d+ W to .* 33\.\d+ E/);
});
