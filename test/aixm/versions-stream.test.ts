import { describe, expect, it } from "vitest";
import { convert, DataSet, decode, encode, toAixm, type AixmVersion, type Diagnostic } from "../../src/index.js";
import { COUNTRY } from "./country.js";
import { feature, link, message, object, text } from "./messages.js";
import { snapshots } from "./snapshots.js";

const FORMATS = { "5.1": "aixm51", "5.1.1": "aixm511", "5.2": "aixm52" } as const;
const indexed = (files: string[], maxBytes?: number) =>
  DataSet.open(
    files.map((xml, i) => new File([xml], `${i}.xml`)),
    maxBytes ? { limits: { maxBytes } } : {},
  );

async function streamed(data: DataSet, version: AixmVersion, options = {}) {
  const [pieces, said] = [[] as Uint8Array[], [] as Diagnostic[]];
  const onDiagnostic = (found: Diagnostic) => said.push(found);
  for await (const piece of convert(data, { ...options, to: FORMATS[version], onDiagnostic })) pieces.push(piece);
  return { xml: Buffer.concat(pieces).toString(), said, count: pieces.length };
}

const withId = (xml: string, id: string) => xml.replace(/gml:id="\w+"/, `gml:id="${id}"`);
const extension = '<aixm:extension><x:More gml:id="x"><x:size>3</x:size></x:More></aixm:extension>';
const head = "<gml:name>Ours</gml:name><aixm:messageMetadata/>";
const FIRST = message([
  feature("ArrivalLeg", 1, `<aixm:angle ${link(2)}/>`),
  feature("Runway", 3, { to: "2021-01-01T00:00:00Z" }, { numbers: "2/0", from: "2021-01-01T00:00:00Z" }),
  withId(feature("AirportHeliport", 4, text("name", "CURLEW") + extension), "message"),
]).replace(/ (gml:id="\w+")>/, ` xmlns:x="urn:x" $1>${head}`);
const SECOND = message([
  feature("Runway", 5, '<aixm:associatedAirportHeliport xlink:href="#message"/>'),
  withId(feature("AirportHeliport", 6, text("name", "PLOVER")), "message"),
  feature("AngleIndication", 2, text("angle", 110)),
  feature("Runway", 3, { kind: "TEMPDELTA", from: "2022-01-01T00:00:00Z", to: "2023-01-01T00:00:00Z" }),
]);
const NEWER = message([feature("ArrivalLeg", 7, object("limitingAngle", "Angle", text("angle", 70)))], "5.2");
const WITH_KEPT = encode(toAixm([decode(FIRST), decode(SECOND)], { version: "5.2" }));

describe.each(["5.1", "5.1.1", "5.2"] as const)("convert to %s", (version) => {
  it.each([
    ["one file", [FIRST], {}],
    ["files whose ids and links cross", [FIRST, SECOND, NEWER], {}],
    ["a time", [FIRST, SECOND], { at: "2022-06-01" }],
    ["some types", [FIRST, SECOND], { types: ["ArrivalLeg", "Runway"] }],
    ["a description with features", [WITH_KEPT], { types: ["ArrivalLeg"] }],
    ["no feature", [FIRST], { at: "1999-01-01" }],
  ])("gives the bytes and the diagnostics of toAixm for %s", async (_, files, options) => {
    const documents = files.map((xml, i) => decode(xml, { file: `${i}.xml` }));
    const whole = toAixm(documents, { ...options, version });
    const { xml, said } = await streamed(await indexed(files), version, options);
    expect(xml).toBe(encode(whole));
    expect(said).toEqual(expect.arrayContaining([...whole.diagnostics]));
  });
});

it("lets a link follow an id that is changed further on, and keeps only the slices in force", async () => {
  const { xml } = await streamed(await indexed([FIRST, SECOND]), "5.1.1", { at: "2022-06-01" });
  expect(xml).toContain('<aixm:associatedAirportHeliport xlink:href="#message-2"/>');
  expect(xml).toContain('<aixm:AirportHeliport gml:id="message-2">');
  expect(xml.match(/<aixm:RunwayTimeSlice/g)).toHaveLength(3);
});

it("says where a member is that takes two steps", () => {
  const older = message([feature("Runway", 1, text("lengthAccuracy", 1, 'uom="M"'))], "5.1");
  const { diagnostics } = toAixm(decode(older, { file: "a.xml" }), { version: "5.2" });
  expect(diagnostics).toMatchObject([{ code: "version-noted", file: "a.xml", line: 2 }]);
});

describe("with a small maxBytes", () => {
  const many = (name: string) => message(Array.from({ length: 40 }, (_, i) => feature(name, i, "")));

  it("streams a larger message, which toAixm refuses", async () => {
    const data = await indexed([many("Runway")], 5000);
    expect((await streamed(data, "5.2")).count).toBeGreaterThan(40);
    expect(() => toAixm(data, { version: "5.2" })).toThrow(/limit-exceeded.*toAixm.*--max-bytes/);
  });

  it("refuses what would have to be in memory", async () => {
    await expect(streamed(await indexed([many("AngleIndication")], 5000), "5.2")).rejects.toThrow(
      /limit-exceeded.*description.*--max-bytes/,
    );
    const legacy = encode(snapshots(COUNTRY).documents[0]);
    await expect(streamed(await indexed([legacy], legacy.length * 1.5), "5.2")).rejects.toThrow(
      /limit-exceeded.*AIXM 4\.5.*--max-bytes/,
    );
    expect((await streamed(await indexed([legacy]), "5.2")).xml).toBe(
      encode(toAixm(decode(legacy), { version: "5.2" })),
    );
  });
});
