import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  AerogmlError,
  DataObject,
  decode,
  encode,
  encodeToBytes,
  GmlShape,
  loadProjections,
  validate,
} from "../../src/index.js";
import type { DataDocument, DataNode } from "../../src/index.js";
import { objectOf } from "../../src/model/index.js";
import { corpusFiles } from "../support/corpus.js";

const files = corpusFiles()
  .filter(({ wellFormed }) => wellFormed)
  .map((file) => ({ ...file, bytes: readFileSync(file.path) }));

await loadProjections();

function open(bytes: Uint8Array): DataDocument | undefined {
  try {
    return decode(bytes);
  } catch (error) {
    if (error instanceof AerogmlError) return undefined;
    throw error;
  }
}

const subtree = (node: DataNode): DataNode[] => [node, ...node.children.flatMap(subtree)];

/** Each outermost geometry: its CRS, and its extent in three dimensions. */
function placesIn(node: DataNode, withEnvelopes = true): string[] {
  if (!withEnvelopes && node.name.local === "boundedBy" && /^(Envelope|Box)/.test(node.child()?.name.local ?? ""))
    return [];
  const object = objectOf(node);
  if (!(object instanceof GmlShape)) return node.children.flatMap((child) => placesIn(child, withEnvelopes));
  const geometry = object.evaluate();
  if (!geometry) return ["none"];
  const { x, y, z, width, height, depth } = object.bounds;
  // Shapes have x east, so these two differ only in how the file orders its numbers.
  const crs = geometry.srs?.crs?.id.replace("OGC:CRS84", "EPSG:4326") ?? geometry.srs?.name;
  return [`${crs} ${[x, y, z, width, height, depth]}`];
}

function linksOutside(feature: DataNode): boolean {
  const nodes = subtree(feature);
  const ids = new Set(nodes.map(({ id }) => `#${id}`));
  const inGeometry = (node?: DataNode): boolean =>
    !!node && (objectOf(node) instanceof GmlShape || inGeometry(node.parent));
  return nodes.some((node) => node.href !== undefined && !ids.has(node.href) && inGeometry(node));
}

test("on every file, setting each value again changes no byte, and each feature alone keeps its geometry", () => {
  const faults: string[] = [];
  const seen = new Set<unknown>();
  let [values, features] = [0, 0];
  for (const { name, bytes } of files) {
    const document = open(bytes);
    if (!document) continue;
    for (const node of subtree(document.root.dataNode)) {
      const object = objectOf(node);
      const undeclared = new Set(node.children.filter(({ property }) => !property).map(({ name }) => name.local));
      if (node.type.generic) for (const { name } of node.attributes) undeclared.add(name.local);
      // What is absent is the same in every object of a type.
      const written = new Set([
        ...node.children.map(({ property }) => property),
        ...node.attributes.map(({ name }) => node.type.attribute(name.namespace, name.local)),
      ]);
      const declared = seen.has(node.type) ? [...written].filter(Boolean) : node.type.properties;
      seen.add(node.type);
      for (const key of [...declared, ...undeclared]) object.set(key, object.get(key));
      values += declared.length + undeclared.size;
    }
    if (document.root.dataNode.revision > 0 || Buffer.compare(encodeToBytes(document), bytes))
      faults.push(`${name}: changed`);

    for (const { dataNode } of document.features) {
      const before = placesIn(dataNode);
      if (before.length === 0 || linksOutside(dataNode)) continue;
      features++;
      const after = placesIn(decode(encode(objectOf(dataNode))).root.dataNode);
      const at = before.findIndex((place, i) => place !== after[i]);
      if (at >= 0) faults.push(`${name}:${dataNode.location.line}: ${before[at]} became ${after[at]}`);
    }
  }
  expect(faults).toEqual([]);
  expect([values > 3e5, features > 1500]).toEqual([true, true]);
});

test("random edits, copies and failed transactions keep documents true", async () => {
  const usable = files.filter(({ bytes }) => {
    const features = bytes.length < 30_000 ? (open(bytes)?.features ?? []) : [];
    return features[0]?.dataNode.parent && !features.some(({ dataNode }) => linksOutside(dataNode));
  });
  const valid = usable.filter(({ schemaValid }) => schemaValid === "yes");
  const file = fc.oneof(...[usable, valid].map((list) => fc.constantFrom(...list.map(({ name }) => name))));
  const kinds = ["copy", "import", "clone", "remove", "move", "repeat", "drop", "text", "translate"] as const;
  const step = fc.record({ kind: fc.constantFrom(...kinds), a: fc.nat(), b: fc.nat(), fails: fc.boolean() });
  const pick = <T>(list: readonly T[], n: number): T | undefined => list[n % list.length];
  const errorsIn = async (document: DataDocument) =>
    (await validate(document, { schemaOnly: true }))
      .filter(({ severity }) => severity === "error")
      .map(({ message }) => message);
  const made = new Map<string, number>();

  const property = fc.asyncProperty(
    file,
    file,
    fc.array(step, { minLength: 3, maxLength: 8 }),
    async (ownName, foreignName, steps) => {
      const [own, foreign] = [ownName, foreignName].map((name) => files.find((each) => each.name === name)!);
      const [document, other] = [decode(own.bytes), decode(foreign.bytes)];
      let isValid = own.schemaValid === "yes" && (await errorsIn(document)).length === 0;
      const placesOf = ({ dataNode }: DataObject) => placesIn(dataNode, false);
      let expected = new Map(document.features.map((feature) => [feature, placesOf(feature)]));

      for (const { kind, a, b, fails } of steps) {
        const [text, earlier, wasValid] = [encode(document), new Map(expected), isValid];
        const feature = pick(document.features, a)!;
        const nodes = subtree(feature.dataNode);
        const properties = nodes.flatMap((node) => {
          const object = objectOf(node);
          return object instanceof GmlShape || nodes.some((n) => n === node.parent && objectOf(n) instanceof GmlShape)
            ? []
            : object.dataType.properties
                .filter((each) => each.kind === "element" && object.has(each))
                .map((each) => [object, each] as const);
        });
        const insert = (source: DataObject, original = source) => {
          const places = placesOf(original);
          // Geometry with no CRS takes that of its new place, with a warning.
          const added = document.add(source);
          expected.set(added, places.some((place) => place.startsWith("undefined")) ? placesOf(added) : places);
        };
        const edits = {
          copy: () => insert(feature),
          clone: () => insert(feature.clone(), feature),
          import: () => {
            insert(pick(other.features, b)!);
            isValid &&= foreign.schemaValid === "yes" && foreign.schemas.join() === own.schemas.join();
          },
          remove: () => document.features.length > 1 && (document.remove(feature), expected.delete(feature)),
          move: () => (
            document.remove(feature),
            expected.delete(feature),
            insert(feature),
            expected.set(document.features.find((each) => !earlier.has(each)) ?? feature, earlier.get(feature)!)
          ),
          repeat: () => {
            const [object, list] =
              pick(
                properties.filter(([object, each]) => each.maxOccurs === Infinity && object.get(each).length > 0),
                b,
              ) ?? [];
            if (!object) return;
            const [value] = object.get(list);
            const added = object.add(list, value);
            if (value instanceof DataObject) expect(placesOf(added)).toEqual(placesOf(value));
            expected.set(feature, placesOf(feature));
          },
          drop: () => {
            const [object, optional] =
              pick(
                properties.filter(
                  ([, each]) =>
                    /^(annotation|name|description|txtRmk|boundedBy)$/.test(each.name) && each.minOccurs === 0,
                ),
                b,
              ) ?? [];
            if (object && object.holders(optional).every((holder) => placesOf(holder).length === 0))
              object.set(optional, undefined);
          },
          text: () => {
            const [object, free] =
              pick(
                properties.filter(([, each]) => /^(name|txtName|txtRmk|note)$/.test(each.name) && !each.enumeration),
                b,
              ) ?? [];
            object?.set(free, free.repeated ? ["A & B"] : "A & B");
          },
          translate: () => {
            const shape = pick(
              nodes.map(objectOf).filter((each) => /^(Elevated)?Point$/.test(each.elementName) && each.evaluate?.()),
              b,
            );
            shape?.translate2D(0.001, 0.001);
            expected.set(feature, placesOf(feature));
          },
        };
        try {
          document.transaction(() => {
            edits[kind]();
            if (fails) throw new AerogmlError("value-refused", "on purpose");
          });
          made.set(kind, (made.get(kind) ?? 0) + Number(encode(document) !== text));
        } catch (error) {
          if (!(error instanceof AerogmlError)) throw error;
          [expected, isValid] = [earlier, wasValid];
          expect(encode(document)).toBe(text);
        }

        const again = decode(encode(document));
        expect(JSON.stringify(again.root)).toBe(JSON.stringify(document.root));
        expect(document.features.map(placesOf)).toEqual(document.features.map((each) => expected.get(each)));
        expect(again.features.map(placesOf)).toEqual(document.features.map(placesOf));
        if (isValid) expect(await errorsIn(again)).toEqual([]);
      }
      expect(other.root.dataNode.revision).toBe(0);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 14),
    numRuns: Number(process.env.RUNS ?? 60),
    endOnFailure: true,
  });
  expect(kinds.filter((kind) => !made.get(kind))).toEqual([]);
});
