import { existsSync, readFileSync } from "node:fs";
import { formatDiagnostic } from "../src/diagnostics/index.js";
import type { ModelDefinition, SchemaDefinition } from "../src/model/definition.js";
import { renameType, type Renaming } from "../src/xsd/compile/stored.js";
import { compileSchemas } from "../src/xsd/index.js";
import { sharedPath } from "./shared-path.js";

const OGC = "http://www.opengis.net";
const ISO = "http://www.isotc211.org/2005";
const AIXM = "http://www.aixm.aero/schema";
const XLINK = "http://www.w3.org/1999/xlink";

interface Source {
  /** Paths below the folder of official schemas. */
  readonly files: readonly string[];
  /** The namespaces that the model holds, each with its customary prefix. */
  readonly prefixes: Readonly<Record<string, string>>;
  /** Adds to its first schema what could not be compiled together with it. */
  readonly complete?: (schema: SchemaDefinition) => SchemaDefinition;
}

const ogc = (...paths: string[]): string[] => paths.map((path) => `schemas.opengis.net/${path}.xsd`);
const aero = (...paths: string[]): string[] => paths.map((path) => `www.aixm.aero/schema/${path}.xsd`);

const aixm = (version: string): Source => ({
  files: aero(`${version}/AIXM_Features`, `${version}/message/AIXM_BasicMessage`),
  prefixes: { [`${AIXM}/${version}`]: "aixm", [`${AIXM}/${version}/message`]: "message" },
});
const event = (version: string, folder: string, namespaceVersion = version): Source => ({
  files: aero(`${version}/event/${folder}Event_Features`),
  prefixes: { [`${AIXM}/${namespaceVersion}/event`]: "event" },
});
const ofmx = (version: string): Source => ({
  files: [`schema.openflightmaps.org/${version}/OFMX-Snapshot.xsd`],
  prefixes: { "": "" },
});

const GML_33 = {
  xbt: "extdBaseTypes",
  exr: "extdEncRule",
  ce: "geometryCompact",
  lr: "linearRef",
  lro: "linearRefOffset",
  lrov: "linearRefOffsetVector",
  lrtr: "linearRefTowardsReferent",
  rgrid: "referenceableGrid",
  tin: "tin",
};
const ISO_19139 = ["gmd", "gco", "gsr", "gss", "gts", "gmx"];

/** Each model after those that it builds on, which need then not be read again. */
const SOURCES: Readonly<Record<string, Source>> = {
  xlink: {
    files: ["www.w3.org/1999/xlink.xsd"],
    prefixes: { [XLINK]: "xlink", "http://www.w3.org/XML/1998/namespace": "xml" },
    complete: withOldGroups,
  },
  "gml-2.1.2": { files: ogc("gml/2.1.2/gml"), prefixes: { [`${OGC}/gml`]: "gml" } },
  "wfs-1.0": {
    files: ogc("wfs/1.0.0/wfs", "wfs/1.0.0/WFS-basic", "wfs/1.0.0/WFS-transaction"),
    prefixes: { [`${OGC}/wfs`]: "wfs", [`${OGC}/ogc`]: "ogc" },
  },
  "gml-3.1.1": {
    files: ogc("gml/3.1.1/base/gml"),
    prefixes: {
      [`${OGC}/gml`]: "gml",
      "http://www.w3.org/2001/SMIL20/": "smil20",
      "http://www.w3.org/2001/SMIL20/Language": "smil20lang",
    },
  },
  "wfs-1.1": {
    files: ogc("wfs/1.1.0/wfs"),
    prefixes: { [`${OGC}/wfs`]: "wfs", [`${OGC}/ogc`]: "ogc", [`${OGC}/ows`]: "ows" },
  },
  "wfs-2.0": {
    files: ogc("wfs/2.0/wfs"),
    prefixes: { [`${OGC}/wfs/2.0`]: "wfs", [`${OGC}/fes/2.0`]: "fes", [`${OGC}/ows/1.1`]: "ows" },
  },
  "iso-19139": {
    files: ogc(...ISO_19139.map((name) => `iso/19139/20070417/${name}/${name}`)),
    prefixes: Object.fromEntries(ISO_19139.map((name) => [`${ISO}/${name}`, name])),
  },
  "gml-3.2-aixm-5.1": { files: aero("5.1/ISO_19136_Schemas/gml"), prefixes: { [`${OGC}/gml/3.2`]: "gml" } },
  "aixm-5.1": aixm("5.1"),
  "event-5.1": event("5.1", ""),
  "event-5.1-e": event("5.1", "version_5.1-e/"),
  "gml-3.2": { files: ogc("gml/3.2.1/gml"), prefixes: { [`${OGC}/gml/3.2`]: "gml" } },
  "gml-3.3": {
    files: ogc(...Object.values(GML_33).map((name) => `gml/3.3/${name}`)),
    prefixes: Object.fromEntries(Object.keys(GML_33).map((name) => [`${OGC}/gml/3.3/${name}`, `gml${name}`])),
  },
  "aixm-5.1.1": aixm("5.1.1"),
  "event-5.1.1-e": event("5.1.1", "version_5.1-e/", "5.1"),
  "event-5.1.1-f": event("5.1.1", "version_5.1.1-f/"),
  "event-5.1.1-j": event("5.1.1", "version_5.1.1-j/"),
  "event-5.1.1-k": event("5.1.1", "version_5.1.1-k/"),
  "aixm-5.2": aixm("5.2"),
  "aixm-4.5": { files: aero("4.5/AIXM-Snapshot"), prefixes: { "": "" }, complete: withUpdate },
  "ofmx-0.1": ofmx("0.1"),
  "ofmx-0.2": ofmx("0.2"),
};

/** Compiles the official schemas into the models that the package bundles, by name. Throws on any diagnostic. */
export function compileBundledModels(): Map<string, ModelDefinition> {
  const latest = new Map<string, SchemaDefinition>();
  const models = new Map<string, ModelDefinition>();
  for (const [name, source] of Object.entries(SOURCES)) {
    const schemas = compile(source, latest).map(
      (schema, index) => (index === 0 && source.complete?.(schema)) || schema,
    );
    for (const schema of schemas) latest.set(schema.namespace, schema);
    models.set(name, { format: "aerogml-model", version: 1, schemas });
  }
  return models;
}

function compile({ files, prefixes }: Source, earlier: ReadonlyMap<string, SchemaDefinition>): SchemaDefinition[] {
  const { model, diagnostics } = compileSchemas(
    files.map((file) => sharedPath("xsd", file)),
    {
      load: (location) => (existsSync(location) ? readFileSync(location) : undefined),
      catalogs: [sharedPath("xsd", "catalog.xml")],
      provided: (namespace) => (namespace in prefixes ? undefined : earlier.get(namespace)),
      prefixes,
    },
  );
  if (diagnostics.length > 0) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return Object.keys(prefixes).map((namespace) => {
    const schema = model.schemas.find((candidate) => candidate.namespace === namespace);
    if (!schema) throw new Error(`${files.join(", ")} did not define ${namespace}`);
    // None of their fixed values is a QName.
    const slim = (key: string, value: unknown): unknown =>
      (key === "documentation" && typeof value === "string") || (key === "bindings" && !Array.isArray(value))
        ? undefined
        : value;
    return JSON.parse(JSON.stringify({ ...schema, locations: undefined }, slim)) as SchemaDefinition;
  });
}

/** Older schemas name the attribute groups of the OGC's own XLink schema, which the W3C's has replaced. */
function withOldGroups(xlink: SchemaDefinition): SchemaDefinition {
  const [old] = compile({ files: ogc("xlink/1.0.0/xlinks"), prefixes: { [XLINK]: "xlink" } }, new Map());
  return { ...xlink, attributeGroups: { ...xlink.attributeGroups, ...old.attributeGroups } };
}

/**
 * AIXM 4.5's update includes the same files as its snapshot, but gives every element an attribute `chg`. So each complex
 * type has a twin for updates, and a snapshot's values stay plain.
 */
function withUpdate(snapshot: SchemaDefinition): SchemaDefinition {
  const [update] = compile({ files: aero("4.5/AIXM-Update"), prefixes: { "": "" } }, new Map());
  const twin = (name: string): string =>
    name in snapshot.types && !update.types[name].simple ? `${name}.update` : name;
  const renaming: Renaming = { reference: twin, elementNamespace: (namespace) => namespace };
  const types = Object.entries(update.types).map(([name, type]) => [twin(name), renameType(type, renaming)]);
  const elements = { ...snapshot.elements, ...update.elements };
  return { ...snapshot, elements, types: { ...snapshot.types, ...Object.fromEntries(types) } };
}
