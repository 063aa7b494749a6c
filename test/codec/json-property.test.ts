import fc from "fast-check";
import { expect, test } from "vitest";
import { modelOfRoot } from "../../src/entries/catalog.js";
import { decode, encode, fromJSON, toJSON, validate } from "../../src/index.js";
import { SimpleType } from "../../src/model/facets.js";
import { headsOf, wildcardAllows } from "../../src/model/index.js";
import type { DataModel, Declaration, Particle, ValueType } from "../../src/model/index.js";
import { escapeAttribute, escapeText } from "../../src/xml/index.js";
import { FUZZ_SEED, fuzzRuns } from "../xml/mutate.js";

const TEXTS = [
  ...[
    "",
    "A",
    "AB",
    "ABC",
    "ABCD",
    "AB CD",
    " a  b ",
    "]]> </script> \"'&",
    "line\nbreak\r",
    "\u00dc\u{1f600}",
    "OTHER:X",
    "en",
    "urn:x",
  ],
  ...[
    "0",
    "08",
    "1",
    "+1",
    "-0",
    "1.50",
    "12.5",
    "1e3",
    "INF",
    "NaN",
    "1.2345678901234567890123",
    "1 2.0",
    "10 20 30",
    "true",
  ],
  ...[
    "2026-01-13",
    "2026-01-13T24:00:00Z",
    "20010-01-01T00:00:00",
    "2026",
    "P1D",
    "12:00",
    "01-01",
    "520000N",
    "0080000E",
  ],
];

const codesOf = (type?: ValueType): string[] =>
  type ? [...(type.facets?.enumeration ?? []), ...codesOf(type.base), ...(type.members ?? []).flatMap(codesOf)] : [];

const globalsOf = (model: DataModel, namespaces: string[]) =>
  namespaces
    .flatMap((namespace) =>
      Object.keys(model.schema(namespace)!.elements).map((local) => model.element(namespace, local)!),
    )
    .filter(({ abstract, type }) => !abstract && !type.abstract);

/** Writes a random instance by walking the content models. A dead end makes fast-check draw again. */
class Generator {
  private budget = 40;
  private ids = 0;

  constructor(
    private readonly globals: Declaration[],
    private readonly random: Iterator<number>,
  ) {}

  element(declaration: Declaration, depth = 0): string {
    fc.pre(depth < 25 && !declaration.type.abstract);
    const { name, type, nillable } = declaration;
    const isNil = nillable && this.pick([true, false, false, false]);
    const attributes = type.attributes
      .filter(({ required }) => required || this.pick([true, false, false]))
      .map(({ declaration: each }, index) => {
        const { namespace, local, prefix } = each.name;
        const start = !namespace ? "" : prefix === "xml" ? "xml:" : `xmlns:a${index}="${namespace}" a${index}:`;
        return ` ${start}${local}="${escapeAttribute(this.text(each))}"`;
      });
    if (isNil) attributes.push(' xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"');
    const content = isNil
      ? ""
      : type.valueType
        ? escapeText(this.text(declaration))
        : type.content
          ? this.particle(type.content, depth)
          : "";
    const prefix = name.namespace && this.pick(["", "p", "q"]);
    const tag = prefix ? `${prefix}:${name.local}` : name.local;
    const comment = this.pick(["", "", "", "<!--c-->", "<?p i?>"]);
    return `<${tag} xmlns${prefix && `:${prefix}`}="${name.namespace}"${attributes.join("")}>${comment}${content}</${tag}>`;
  }

  pick<T>(options: readonly T[]): T {
    fc.pre(options.length > 0);
    return options[this.random.next().value % options.length];
  }

  private particle(particle: Particle, depth: number): string {
    const extra = depth < 8 && this.budget > 0 ? this.pick("particles" in particle ? [0, 1, 1] : [0, 0, 1, 2]) : 0;
    const count = Math.min(particle.minOccurs + extra, particle.maxOccurs);
    return Array.from({ length: count }, (_, index) =>
      this.occurrence(particle, depth, index < particle.minOccurs),
    ).join("");
  }

  private occurrence(particle: Particle, depth: number, required: boolean): string {
    if ("particles" in particle) {
      const parts = particle.kind === "choice" ? [this.pick(particle.particles)] : particle.particles;
      return parts.map((part) => this.particle(part, depth)).join("");
    }
    this.budget--;
    const options =
      particle.kind === "any"
        ? this.globals.filter(({ name }) => wildcardAllows(particle.wildcard, name.namespace))
        : [particle.declaration, ...this.globals.filter((each) => headsOf(each).includes(particle.declaration))];
    const concrete = options.filter(({ abstract }) => !abstract);
    return concrete.length > 0 || required ? this.element(this.pick(concrete), depth + 1) : "";
  }

  private text({ type: { valueType }, fixed, defaultText }: Declaration): string {
    if (fixed) return defaultText!;
    if (valueType!.builtIn === "ID") return `id${this.ids++}`;
    return this.pick(
      [...TEXTS, ...codesOf(valueType).slice(0, 3)].filter((text) => !SimpleType.of(valueType!).problem(text)),
    );
  }
}

const GML32 = "http://www.opengis.net/gml/3.2";
const AIXM = "http://www.aixm.aero/schema/5.1.1";

test.each([
  ["GML 3.1", ["http://www.opengis.net/gml"], ""],
  ["GML 3.2", [GML32], ""],
  ["AIXM 5.1.1", [AIXM, GML32], ""],
  ["AIXM 4.5", [""], "AIXM-Snapshot"],
])("random valid instances of %s survive XML, objects, JSON and XML", async (_, namespaces, root) => {
  const globals = globalsOf(modelOfRoot(namespaces[0], root), namespaces);
  const roots = globals.filter(({ name, type }) => name.namespace === namespaces[0] && type.content);
  const survives = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), async (random) => {
    const generator = new Generator(globals, random);
    const xml = generator.element(generator.pick(roots));
    const document = decode(xml);
    expect(
      (await validate(document, { schemaOnly: true })).filter(({ severity }) => severity === "error"),
      xml,
    ).toEqual([]);
    const back = encode(fromJSON(JSON.stringify(toJSON(document))));
    expect(back.replace(/>\n */g, ">").replace(/<([^\s>]+)([^<>]*)\/>/g, "<$1$2></$1>")).toBe(
      xml.replace(/>\n */g, ">"),
    );
  });
  await fc.assert(survives, { seed: FUZZ_SEED, numRuns: Math.ceil(fuzzRuns(2000) / 50) });
});
