import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { contentKey } from "../../src/aixm/time/content.js";
import { amend, amendment, DataSet, decode, encode, withdraw } from "../../src/index.js";
import type { DataDocument, DataObject, Feature } from "../../src/index.js";
import { xmllintErrors } from "../support/corpus.js";
import { openAll, xmlFilesIn } from "../support/donlon.js";

const SCHEMA = "www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd";
const HEADER = /^(validTime|interpretation|sequenceNumber|correctionNumber|featureLifetime)$/;
const DAY = 86_400_000;
const START = Date.UTC(2025, 9, 30);
/** Every AIRAC date of two years, and the moment before it. */
const TIMES = Array.from({ length: 27 }, (_, i) => START + i * 28 * DAY).flatMap((time) => [time - 1, time]);

const dataOf = (texts: string[]) => new DataSet(texts.map((text) => decode(text)));
function statesOf(data: DataSet, id: string, times = TIMES): (string | undefined)[] {
  return times.map((time) => {
    const nodes = data.feature(id)?.stateAt(new Date(time))?.propertyNodes;
    return nodes
      ?.filter(({ name }) => !HEADER.test(name.local))
      .map(contentKey)
      .join("");
  });
}

const baseline = new DataSet(openAll(xmlFilesIn("donlon-2025/baseline")));
/** A message with one feature of the baseline, if that has it. */
const published = (id: string): string[] => baseline.feature(id)?.objects.map((object) => encode(object)) ?? [];

describe("the temporality scenarios", () => {
  const paths = xmlFilesIn("donlon-2025/temporality");
  const scenarioOf = (path: string) => basename(path).replace(/(_\d-.*)?\.xml$/, "");
  const textOf = (path: string) => encode(openAll([path])[0]);
  const commissioning = paths.filter((path) => scenarioOf(path) === "Commissioning_of_a_Feature");

  /** The call that a publisher would make: from the first time at which the published message changes anything. */
  function ourMessage(before: DataSet, after: DataSet, id: string): DataDocument {
    const [was, is] = [statesOf(before, id), statesOf(after, id)];
    const first = was.findIndex((state, i) => state !== is[i]);
    const at = new Date(first === 2 ? Date.UTC(2025, 10, 1) : TIMES[first]);
    const wanted = after.feature(id)?.stateAt(at);
    if (!wanted) return withdraw(before, id, { at });
    // Only a whole data set can say that a feature is new, or lives longer.
    if (!was[first]) return amendment(before, after, { at });
    return amend(before, id, { at }, (slice) => {
      const [source] = wanted.timeSlices;
      for (const { name, kind } of slice.dataType.properties) {
        if (kind === "attribute" || HEADER.test(name)) continue;
        const holders = source.holders(name);
        slice.set(name, undefined);
        slice.set(name, holders.at(0)?.dataNode.nil ? null : source.get(name));
        slice.holders(name).forEach((holder, i) => {
          for (const { name: attribute, value } of holders[i].dataNode.attributes)
            holder.dataNode.setAttribute(attribute, value);
        });
      }
    });
  }

  it.each(paths.map((path) => [basename(path), path]))("%s", (_, path) => {
    const steps = paths.filter((each) => scenarioOf(each) === scenarioOf(path) && each < path);
    for (const { dataNode } of decode(textOf(path)).features) {
      const id = dataNode.identifier!;
      const earlier = [...(commissioning.includes(path) ? [] : commissioning), ...steps].flatMap((each) =>
        decode(textOf(each))
          .features.filter((feature) => feature.dataNode.identifier === id)
          .map((feature) => encode(feature)),
      );
      const known = [...published(id), ...earlier];
      const [before, after] = [dataOf(known), dataOf([...known, encode(dataNode.object!)])];
      expect(statesOf(before, id)).not.toEqual(statesOf(after, id));
      const ours = encode(ourMessage(before, after, id));
      expect(statesOf(dataOf([...known, ours]), id)).toEqual(statesOf(after, id));
      if (steps.length > 0 || known.length === 0) expect(xmllintErrors(ours, SCHEMA)).toBe("");
    }
  });
});

it("an amendment leaves the old data set before its time, and gives the next from then on", () => {
  const ids = baseline
    .features({ types: ["DesignatedPoint", "NDB"] })
    .slice(0, 4)
    .map(({ id }) => id!);
  const cycle = fc.integer({ min: 1, max: 7 }).map((i) => new Date(START + i * 28 * DAY));
  const step = fc.record({
    id: fc.constantFrom(...ids),
    kind: fc.constantFrom("update", "update", "temporary", "withdraw"),
    at: cycle,
    name: fc.constantFrom("ALPHA", "BRAVO", null, undefined),
  });
  const history = fc.record({ ids: fc.subarray(ids, { minLength: 2 }), steps: fc.array(step, { maxLength: 5 }) });
  const build = ({ ids: chosen, steps }: typeof history extends fc.Arbitrary<infer T> ? T : never): string[] => {
    const texts = chosen.flatMap(published);
    for (const { id, kind, at, name } of steps) {
      const data = dataOf(texts);
      const feature: Feature | undefined = data.feature(id);
      if (!feature?.stateAt(at)) continue;
      const until = kind === "temporary" ? new Date(at.getTime() + 40 * DAY) : undefined;
      const edit = (slice: DataObject) => slice.set("name", name);
      texts.push(encode(kind === "withdraw" ? withdraw(data, id, { at }) : amend(data, id, { at, until }, edit)));
    }
    return texts;
  };
  const times = TIMES.slice(0, 22).flatMap((time) => [time, time + 12 * DAY]);
  const property = fc.property(history, history, cycle, (a, b, at) => {
    const texts = build(a);
    const [old, next] = [dataOf(texts), dataOf(build(b))];
    const amended = dataOf([...texts, encode(amendment(old, next, { at }))]);
    const [earlier, later] = [
      times.filter((time) => time < at.getTime()),
      times.filter((time) => time >= at.getTime()),
    ];
    for (const id of ids) {
      expect(statesOf(amended, id, earlier)).toEqual(statesOf(old, id, earlier));
      expect(statesOf(amended, id, later)).toEqual(statesOf(next, id, later));
    }
    expect(encode(amendment(amended, next, { at }))).not.toContain("hasMember");
  });
  fc.assert(property, { seed: 2613, numRuns: 40 });
});
