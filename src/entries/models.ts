/**
 * Reads, edits and writes with only the models that a program names, for the smallest bundle.
 * @module aerogml/models
 */
import type * as Aixm45 from "../../schemas/types/aixm-4.5.js";
import type * as Aixm511 from "../../schemas/types/aixm-5.1.1.js";
import type * as Aixm51 from "../../schemas/types/aixm-5.1.js";
import type * as Aixm52 from "../../schemas/types/aixm-5.2.js";
import type * as Gml31 from "../../schemas/types/gml-3.1.1.js";
import type * as Gml32 from "../../schemas/types/gml-3.2.js";
import type * as Ofmx from "../../schemas/types/ofmx-0.2.js";
import { aixm5Basics, registerAixm } from "../aixm/basics.js";
import { aixm5Format } from "../aixm/index.js";
import { aixm45Format } from "../aixm45/index.js";
import {
  decodeWith,
  readFeaturesWith,
  type ByteStream,
  type DecodeOptions,
  type FeatureReader,
  type ReadFeaturesOptions,
} from "../codec/index.js";
import { CrsTable } from "../crs/index.js";
import { DataSet as CoreDataSet, registerFormats } from "../dataset/index.js";
import { formatsOf } from "../dataset/format.js";
import { AerogmlError, argumentError, checkOptions } from "../diagnostics/index.js";
import { registerGml } from "../gml/index.js";
import { GML, GML32, ObjectRegistry, SchemaCatalog, Vocabulary } from "../model/index.js";
import type {
  DataDocument,
  DataModel,
  ElementTypes,
  ModelDefinition,
  SchemaHints,
  SchemaSource,
} from "../model/index.js";
import {
  aixm45Sources,
  aixm511Sources,
  aixm51Sources,
  aixm52Sources,
  aixmNamespaces,
  eventSources,
  isAixm45,
  isOfmx,
  ofmxSources,
} from "./aixm-sources.js";
import { gmlCrsTable } from "./gml-catalog.js";
import {
  gml31Sources,
  gml32Sources,
  GML33_NAMESPACES,
  metadataSources,
  wfsSources,
  xlinkSources,
} from "./gml-sources.js";

export * from "./core.js";
export { createCrsTable } from "./crs-tables.js";

/** One of the bundled models, with the models and classes that it needs. `Elements` types its vocabulary. */
export interface BundledModel<Elements = unknown> {
  /** As it is exported. */
  readonly name: string;
  /** Only a type: it has no value. */
  readonly elements?: Elements;
  /** @internal */
  readonly sources: readonly (() => SchemaSource[])[];
  /** @internal */
  readonly register?: (registry: ObjectRegistry) => void;
  /** @internal Those of its vocabulary. */
  readonly namespaces?: () => readonly string[];
  /** @internal What tells it from other models without a namespace. */
  readonly root?: string;
}

/** GML 3.1.1, and GML 2. */
export const GML_31: BundledModel<Gml31.Elements> = {
  name: "GML_31",
  sources: [gml31Sources],
  namespaces: () => [GML],
};

/** GML 3.2, and what 3.3 adds. */
export const GML_32: BundledModel<Gml32.Elements> = {
  name: "GML_32",
  sources: [gml32Sources],
  namespaces: () => [GML32, ...GML33_NAMESPACES],
};

/** The collections of WFS 1.0, 1.1 and 2.0. Name a version of GML beside it. */
export const WFS: BundledModel = { name: "WFS", sources: [wfsSources] };

/** The metadata of ISO 19139. Without it, metadata is kept as generic content. */
export const ISO_19139: BundledModel = { name: "ISO_19139", sources: [metadataSources] };

/** The events of Digital NOTAM, in every version. Name a version of AIXM beside it. */
export const DIGITAL_NOTAM: BundledModel = { name: "DIGITAL_NOTAM", sources: [eventSources] };

/** AIXM 5.1, with GML 3.2. */
export const AIXM_51: BundledModel<Aixm51.Elements> = {
  name: "AIXM_51",
  sources: [aixm51Sources, gml32Sources],
  register: registerAixm5,
  namespaces: () => aixmNamespaces("5.1"),
};

/** AIXM 5.1.1, with GML 3.2. */
export const AIXM_511: BundledModel<Aixm511.Elements> = {
  name: "AIXM_511",
  sources: [aixm511Sources, gml32Sources],
  register: registerAixm5,
  namespaces: () => aixmNamespaces("5.1.1"),
};

/** AIXM 5.2, with GML 3.2. */
export const AIXM_52: BundledModel<Aixm52.Elements> = {
  name: "AIXM_52",
  sources: [aixm52Sources, gml32Sources],
  register: registerAixm5,
  namespaces: () => aixmNamespaces("5.2"),
};

/** The snapshots and updates of AIXM 4.5. */
export const AIXM_45: BundledModel<Aixm45.Elements> = {
  name: "AIXM_45",
  sources: [aixm45Sources],
  register: registerAixm45,
  namespaces: () => [""],
  root: "AIXM-Snapshot",
};

/** OFMX 0.1 and 0.2. */
export const OFMX: BundledModel<Ofmx.Elements> = {
  name: "OFMX",
  sources: [ofmxSources],
  register: registerAixm45,
  namespaces: () => [""],
  root: "OFMX-Snapshot",
};

/** The `DataSet` of the main entry, but for `open`. It brings the airspaces, schedules and rules of AIXM 5 into the bundle. */
export class DataSet extends CoreDataSet {
  /**
   * @param documents - From a reader's `decode`.
   * @throws `argument-invalid` for anything else.
   */
  constructor(documents: Iterable<DataDocument>) {
    super(documents, [aixm5Format]);
  }
}

/** What `aixm5Format` has beyond `aixm5Basics`. A data set brings these, and a document alone refuses work that needs one. */
const AIXM5_TOOLS = [
  "airspaces",
  "check",
  "comparison",
  "derive",
  "geometry",
  "needs",
  "rules",
  "schedules",
  "snapshot",
  "table",
];

function registerAixm5(registry: ObjectRegistry): void {
  const get = (): never => {
    throw new AerogmlError("model-missing", "for this, put the documents of createReader into a DataSet first");
  };
  registerAixm(registry);
  registerFormats(registry, [
    ...formatsOf(registry),
    Object.create(aixm5Basics, Object.fromEntries(AIXM5_TOOLS.map((name) => [name, { get }]))),
  ]);
}

function registerAixm45(registry: ObjectRegistry): void {
  registerFormats(registry, [...formatsOf(registry), aixm45Format]);
}

/** What a reader knows besides its models. */
export interface ReaderOptions {
  /**
   * From `createCrsTable`, which adds the EPSG table to the bundle. Without it, every EPSG CRS has the right axes and
   * units, and only the commonest can be transformed.
   */
  readonly crsTable?: CrsTable;
}

/** The functions of the main entry, with only some models. They throw `model-missing` for a document that needs another. */
export interface Reader {
  decode(input: Uint8Array | string, options?: DecodeOptions): DataDocument;
  readFeatures(source: ByteStream, options?: ReadFeaturesOptions): FeatureReader;
  /** Builds and recognises the elements of one of its models of AIXM, OFMX or GML. */
  vocabulary<Elements extends Record<keyof Elements, ElementTypes>>(
    model: BundledModel<Elements>,
  ): Vocabulary<Elements>;
}

/**
 * Makes `decode` and `readFeatures` for the models that you name, so that a bundler leaves out all others.
 * @param models - Such as `[AIXM_511, DIGITAL_NOTAM]`.
 * @param options - A table of CRSs.
 * @throws `argument-invalid` for anything but a list of the models that this entry point exports.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { AIXM_511, createReader, encode } from "aerogml/models";
 *
 * const { decode, vocabulary } = createReader([AIXM_511]);
 * const aixm = vocabulary(AIXM_511);
 * const document = decode(readFileSync("samples/airspaces.xml"));
 * for (const feature of document.features) if (aixm.is(feature, "Airspace")) feature.timeSlice[0].set("name", "A");
 * console.log(encode(document).length);
 * ```
 */
export function createReader(models: readonly BundledModel[], options?: ReaderOptions): Reader {
  if (!Array.isArray(models) || models.length === 0 || !models.every((model) => Array.isArray(model?.sources)))
    throw argumentError("createReader", "models", "a list such as [AIXM_511]", models);
  checkOptions("createReader", options, { crsTable: "object" });
  const crsTable = options?.crsTable ?? gmlCrsTable();
  if (!(crsTable instanceof CrsTable)) throw argumentError("createReader", "crsTable", "from createCrsTable", crsTable);
  const catalog = new ChosenCatalog(models, crsTable);
  return {
    decode: (input, decoding) => decodeWith(catalog, input, decoding),
    readFeatures: (source, reading) => readFeaturesWith(catalog, source, reading),
    vocabulary(model) {
      const namespaces = models.includes(model) ? model.namespaces?.() : undefined;
      if (!namespaces)
        throw argumentError(
          "vocabulary",
          "model",
          "one of the reader's models of AIXM, OFMX or GML",
          model?.name ?? model,
        );
      const root = { namespace: namespaces[0], local: model.root ?? "", prefix: "" };
      return new Vocabulary(() => catalog.modelFor({ root, namespaces: [root.namespace], locations: "" }), namespaces);
    },
  };
}

/** Refuses a document whose model was left out, which would otherwise be read as generic content with no meaning. */
class ChosenCatalog extends SchemaCatalog {
  readonly #names: ReadonlySet<string>;

  constructor(models: readonly BundledModel[], crsTable: CrsTable) {
    const registry = new ObjectRegistry();
    registerGml(registry, crsTable);
    for (const register of new Set(models.map((model) => model.register))) register?.(registry);
    const lists = new Set([xlinkSources, ...models.flatMap(({ sources }) => sources)]);
    // The first source that applies wins, so the defaults come last.
    super(
      [...lists].flatMap((list) => list()).sort((a, b) => Number(!a.applies) - Number(!b.applies)),
      registry,
    );
    this.#names = new Set([...models.map(({ name }) => name), ...(lists.has(gml32Sources) ? ["GML_32"] : [])]);
  }

  override modelFor(hints?: SchemaHints, userModels?: readonly ModelDefinition[]): DataModel {
    const missing =
      hints && neededBy(hints).find((names) => names.length > 0 && !names.some((name) => this.#names.has(name)));
    if (missing)
      throw new AerogmlError(
        "model-missing",
        `the document needs ${missing.join(" or ")}, which createReader was not given`,
      );
    return super.modelFor(hints, userModels);
  }
}

/** For each standard, the models of which a document needs one. A root often declares more versions than it uses. */
function neededBy(hints: SchemaHints): string[][] {
  const declared = (name: string, ...namespaces: string[]): string[] =>
    namespaces.some((namespace) => hints.namespaces.includes(namespace)) ? [name] : [];
  if (isAixm45(hints) || isOfmx(hints)) return [[isOfmx(hints) ? "OFMX" : "AIXM_45"]];
  return [
    (["5.1", "5.1.1", "5.2"] as const).flatMap((version) =>
      declared(`AIXM_${version.replaceAll(".", "")}`, ...aixmNamespaces(version).slice(0, 2)),
    ),
    [...declared("GML_31", GML), ...declared("GML_32", GML32)],
  ];
}
