import { AerogmlError, argumentError, DEFAULT_LIMITS, limitError, quote } from "../../diagnostics/index.js";
import { asModelDefinition, DataDocument, schemaHints } from "../../model/index.js";
import type { DataNode, SchemaCatalog, SchemaDefinition } from "../../model/index.js";
import { checkConformance, reportFinding } from "../conformance.js";
import { bytesOf } from "../decode.js";
import { checkDecodeOptions, type DecodeOptions } from "../options.js";
import { Place, type JsonDocument, type JsonValue } from "./form.js";
import { infoFromJson } from "./document-info.js";
import { KeyScope } from "./keys.js";
import { parseJson } from "./parse.js";
import { attributesAt, declarationsAt, ElementReader } from "./read-element.js";

/** Builds a document from the JSON form, given as data, as text or as bytes. */
export function fromJsonWith(
  catalog: SchemaCatalog,
  input: JsonDocument | string | Uint8Array | ArrayBuffer,
  given?: DecodeOptions,
): DataDocument {
  const options = checkDecodeOptions("fromJSON", given);
  const { file = "", limits } = options;
  const text = typeof input === "string" ? input : bytesOf(input);
  if (text === undefined && (typeof input !== "object" || input === null)) {
    throw argumentError("fromJSON", "the input", "the JSON form as data, text or bytes", input);
  }
  const maxBytes = limits?.maxBytes ?? DEFAULT_LIMITS.maxBytes;
  if (text && text.length > maxBytes) throw limitError("maxBytes", maxBytes, "the size of the document", { file });
  const value = text === undefined ? (input as unknown as JsonValue) : parseJson(text, file);
  const { document } = readForm(catalog, new Place(value, file), options);
  reportDepartures(document.rootNode, new Set());
  return document;
}

/** A document, with the reader that built it. */
interface ReadForm {
  readonly document: DataDocument;
  readonly reader: ElementReader;
}

export function readForm(catalog: SchemaCatalog, top: Place, options: DecodeOptions): ReadForm {
  checkFormat(top);
  const given = options.schemas ?? [];
  const isGiven = ({ namespace }: SchemaDefinition): boolean =>
    given.some(({ schemas }) => schemas.some((each) => each.namespace === namespace));
  const carried = top
    .at("models")
    .items()
    .map(({ value }) => asModelDefinition(value));
  if (carried.length === 0) return readDocument(top, catalog, options);
  try {
    const needed = carried.filter(({ schemas }) => !schemas.every(isGiven));
    return readDocument(top, catalog, { ...options, schemas: [...needed, ...given] });
  } catch (error) {
    if (error instanceof AerogmlError) throw error;
    return top.at("models").fail("a model is damaged; `checkModel` of aerogml/xsd tells where");
  }
}

function readDocument(top: Place, catalog: SchemaCatalog, options: DecodeOptions): ReadForm {
  const { file } = top;
  const keys = Object.keys(top.at("root").object());
  if (keys.length !== 1) top.at("root").fail(`expected one element under its name, found ${keys.length}`);
  const place = top.at("root").at(keys[0]);
  const scope = new KeyScope().with(declarationsAt(place));
  const written = keys[0].includes(":") ? keys[0] : `${place.at("$prefix").optionalString() ?? ""}:${keys[0]}`;
  const name = scope.qualified(written) ?? place.fail(`the prefix of ${quote(written)} is not declared`);
  place.localName(name.local);

  const model = catalog.modelFor(
    schemaHints({ name, attributes: attributesAt(place, scope, undefined, false) }),
    options.schemas,
  );
  for (const namespace of top
    .at("schemas")
    .items()
    .map((item) => item.string())) {
    if (model.schema(namespace)) continue;
    const message = `this JSON was written with the schema of ${quote(namespace)}; give that schema again`;
    throw new AerogmlError("json-schema-missing", message, { file });
  }
  const reader = new ElementReader(model, { ...DEFAULT_LIMITS, ...options.limits });
  const root = reader.element(name, place, top.at("$lexical"), scope);
  const document = new DataDocument(root, options);
  document.model = model;
  document.info = infoFromJson(top.at("xml"));
  return { document, reader };
}

function checkFormat(top: Place): void {
  const { file } = top;
  if (top.at("format").value !== "aerogml") {
    const isGeoJson = top.at("features").value !== undefined || top.at("geometry").value !== undefined;
    const what = isGeoJson ? "GeoJSON" : top.at("format").value === "aerogml-model" ? "a compiled schema" : "JSON";
    throw new AerogmlError(
      "json-foreign",
      `this is ${what}, but not aerogml's JSON form, whose "format" is "aerogml"`,
      { file },
    );
  }
  const version = top.at("version");
  if (typeof version.value !== "number") version.expected("the number of the format's version");
  if (version.value !== 1) {
    throw new AerogmlError(
      "json-foreign",
      `version ${version.value} of the JSON form is unknown; upgrade aerogml to read it`,
      { file },
    );
  }
}

/** The warnings that decoding the same document from XML would give. */
function reportDepartures(node: DataNode, ids: Set<string>): void {
  const holdsFeatures = node.parent === undefined || /members?$/i.test(node.name.local);
  checkConformance(node, ids, holdsFeatures, reportFinding);
  for (const child of node.elements) reportDepartures(child, ids);
}
