import type { VerticalLimit, VerticalLimits } from "../ais/index.js";
import { crs84, unknownCrsError, wgs84, type NamedCrs } from "../crs/index.js";
import { Pacer, timeText, type EvaluationContext, type FeatureState, type GeometryOptions } from "../dataset/index.js";
import { DEFAULT_LIMITS, diagnostic, type DiagnosticCode, type Severity } from "../diagnostics/index.js";
import { attemptGeometry, GeometryFault, isGeometryNode, type Geometry } from "../gml/index.js";
import { wrappersOf, type DataDocument, type DataNode, type QualifiedName } from "../model/index.js";
import { meetsBox } from "./box.js";
import { geometryNames, isPrototype } from "./choose-geometry.js";
import type { GeoJSONFeature } from "./geojson.js";
import type { ExportInput } from "./input.js";
import { JsonWriter } from "./json-writer.js";
import { OutputCrs } from "./output-crs.js";
import { placementOf, type Placement } from "./placement.js";
import { besideCoordinates, writeAttributes, writeProperties } from "./properties.js";
import { RemarkLog, type Remark } from "./remarks.js";
import { SimpleGeometryBuilder, type Note, type SimpleGeometry } from "./simple-geometry.js";
import { addText, RowBuilder, type Cell, type Row } from "./table/row.js";
import { isTopology } from "./topology.js";

/** A feature as every format gets it. */
export interface ExportedFeature {
  readonly state: FeatureState;
  /** What its links are followed in. */
  readonly context: EvaluationContext;
  /** Its exact shapes, each in its own CRS. Plain GML of straight edges has none. */
  readonly parts: readonly Geometry[];
  readonly geometry: SimpleGeometry | undefined;
  /** Of an airspace, or with `volumes` of one of its layers. */
  readonly limits: VerticalLimits | undefined;
  /** Why no geometry could be derived for it. */
  readonly reason: string | undefined;
  /** Any evaluated geometry of it in the output's coordinates. */
  simplify(part: Geometry): SimpleGeometry | undefined;
  /** Says, once for the whole output, what its format cannot hold. */
  limited(message: string, severity?: Severity): void;
  /** As in a flat table. It is worked out on each call. */
  row(): Row;
  /** As in GeoJSON. They are worked out on each call. */
  properties(): GeoJSONFeature["properties"];
  writeProperties(json: JsonWriter): void;
}

const SUMMED_UP =
  "a flat table sums up repeated objects in text, and has no nil reasons and no ids of inner objects; --to json keeps all";
const WGS84_IDS = /^(OGC:CRS84|EPSG:(4326|4979)$)/;

/** Converts the features of one output, one at a time. It holds none of them. */
export class FeatureConverter {
  /** For a caller that wants only the extent: a shape may stand as the corners of its bounds. */
  extentOnly = false;

  readonly #geometryOptions: GeometryOptions;
  readonly #geometryNames: readonly string[] | undefined;
  readonly #target: NamedCrs | undefined;
  /** By the names of CRSs, for the document at hand. */
  readonly #outputs = new Map<string | undefined, OutputCrs>();
  #document: DataDocument | undefined;
  readonly #remarked = new Set<string>();
  /** The last feature whose wrappers were remarked on. */
  #wrapped: { name: QualifiedName; wrapper: QualifiedName | undefined; outer: object | undefined } | undefined;
  #json: JsonWriter | undefined;
  /** The geometry at hand. */
  #node: DataNode | undefined;

  /** Throws an `AerogmlError` for a `targetCrs` that is not known. */
  constructor(
    private readonly input: ExportInput,
    private readonly remark: (remark: Remark) => void,
  ) {
    const { tolerance, crs, axisOrder, crsTable, keepCrs, targetCrs } = input.options;
    this.#geometryNames = input.options.geometry === undefined ? undefined : [input.options.geometry].flat();
    const defaultCrsTable = input.setup.crsTable;
    this.#geometryOptions = { tolerance, crs, axisOrder, crsTable, defaultCrsTable, report: input.reporter };
    this.#target = keepCrs ? undefined : (crsTable ?? defaultCrsTable).resolve(targetCrs ?? "CRS:84");
    if (this.#target && !this.#target.crs) throw unknownCrsError(this.#target.name);
  }

  /** The chosen features at one place of the input. Only input past a limit throws. */
  featuresAt(place: number): ExportedFeature[] {
    const states = this.input.statesAt(place);
    return states.length === 1 ? this.featuresOf(states[0]) : states.flatMap((state) => this.featuresOf(state));
  }

  /** One feature, or one for each layer; none outside the box. */
  featuresOf(state: FeatureState): ExportedFeature[] {
    const features: ExportedFeature[] = [];
    const context = state.context(this.#geometryOptions);
    const whole = placementOf(state, context, this.#geometryNames);
    for (const [placement, limits] of this.#layersOf(state, whole, context)) {
      const geometry = this.#write(placement, context);
      if (this.#isInBox(placement, geometry))
        features.push(this.#exported(state, placement, geometry, limits, context));
    }
    if (features.length > 0) this.#remarkOn(state);
    return features;
  }

  /** An airspace's layers if they are asked for, and else the whole. Only an airspace has limits. */
  #layersOf(
    state: FeatureState,
    whole: Placement,
    context: EvaluationContext,
  ): [Placement, VerticalLimits | undefined][] {
    if (!state.isAirspace) return [[whole, undefined]];
    const volume = state.feature.adapter.airspaces?.volume(state, context);
    const layers =
      this.input.options.volumes && whole.parts.length > 0 ? (volume?.layers(context.tolerance) ?? []) : [];
    if (layers.length < 2) return [[whole, volume?.limits ?? {}]];
    return layers.map(({ footprint: shape, lower, upper }) => [
      { ...whole, parts: [{ kind: "surface", shape, srs: wgs84(), node: whole.node }] },
      { lower, upper },
    ]);
  }

  #write({ node, parts, flat }: Omit<Placement, "isShown">, context: EvaluationContext): SimpleGeometry | undefined {
    if (parts.length === 0 && !flat) return undefined;
    this.#node = node;
    const note: Note = (code, message, severity) => context.warn(node, code, message, severity);
    const builder = new SimpleGeometryBuilder((srs) => this.#outputOf(srs, node), note);
    const result = attemptGeometry(node, () => {
      if (flat) builder.addFlat(flat);
      for (const part of parts) builder[this.extentOnly && !this.input.options.bbox ? "addExtent" : "add"](part);
      return builder.build();
    });
    if (!(result instanceof GeometryFault)) return result;
    context.report(result.diagnostic, node);
    return undefined;
  }

  #outputOf(srs: NamedCrs | undefined, node: DataNode): OutputCrs {
    const { document } = node;
    if (document !== this.#document) this.#outputs.clear();
    this.#document = document;
    const key = srs?.name;
    let output = this.#outputs.get(key);
    if (output) return output;
    output = new OutputCrs(srs, {
      target: this.#target,
      tolerance: this.input.options.tolerance ?? 1,
      maxPoints: (document?.limits ?? DEFAULT_LIMITS).maxPoints,
      notify: ({ code, message }) => this.#sayOnce(code, message, this.#node ?? node),
    });
    this.#outputs.set(key, output);
    if (srs) this.remark({ kind: "crs", name: outputName(this.#target ?? srs), at: node.location });
    else {
      const message = "geometry with no CRS is written as it is, and may not be longitude and latitude; see --crs";
      this.#sayOnce("coordinates-untransformed", message, node);
    }
    return output;
  }

  #isInBox({ node, parts, flat }: Placement, geometry: SimpleGeometry | undefined): boolean {
    const { bbox, tolerance = 1 } = this.input.options;
    if (!bbox || !geometry) return !bbox;
    if (this.#target?.crs?.id === crs84().id) return meetsBox(geometry, bbox);
    const options = { target: wgs84(), tolerance, maxPoints: DEFAULT_LIMITS.maxPoints, notify: (): void => {} };
    const builder = new SimpleGeometryBuilder((srs) => new OutputCrs(srs, options), options.notify);
    const onWgs84 = attemptGeometry(node, () => {
      if (flat) builder.addFlat(flat);
      for (const part of parts) builder.add(part);
      return builder.build();
    });
    return onWgs84 !== undefined && !(onWgs84 instanceof GeometryFault) && meetsBox(onWgs84, bbox);
  }

  #remarkOn(state: FeatureState): void {
    const { nodes, featureType } = state.feature;
    if (state.time === undefined && state.endOfLife) {
      this.remark({ kind: "ended", at: this.#isNew("ended") ? nodes[0].location : undefined });
    }
    if (this.#geometryNames) this.#remarkOnNames(state, this.#geometryNames);
    if (this.input.options.wrappers || this.input.items) return;
    const { document, name, parent } = nodes[0];
    const last = this.#wrapped;
    const isAlike = last?.name === name && last.wrapper === parent?.name && last.outer === (parent?.parent ?? document);
    if (isAlike) return;
    this.#wrapped = { name, wrapper: parent?.name, outer: parent?.parent ?? document };
    const path = wrapperPath(nodes[0]);
    if (this.#isNew(`${document?.file} ${featureType} ${path}`))
      this.remark({ kind: "wrappers", featureType, path, at: nodes[0].location });
  }

  #remarkOnNames({ propertyNodes, feature, node }: FeatureState, wanted: readonly string[]): void {
    const own = geometryNames(propertyNodes, feature.store);
    for (const name of wanted)
      if (own.includes(name) && this.#isNew(`geometry ${name}`)) this.remark({ kind: "found", name });
    if (own.length === 0 || own.some((name) => wanted.includes(name))) return;
    const message = `a ${feature.featureType} has no geometry named ${wanted.join(" or ")}, and shows its usual one`;
    this.#sayOnce("geometry-not-chosen", message, node, "info");
  }

  /** Once in each file, unless another `scope` is given. */
  #sayOnce(
    code: DiagnosticCode,
    message: string,
    node: DataNode,
    severity: Severity = "warning",
    scope = node.document?.file,
  ): void {
    const key = `${scope} ${message}`;
    if (this.#isNew(key))
      this.remark({ kind: "once", key, diagnostic: diagnostic(severity, code, message, node.location) });
  }

  #isNew(key: string): boolean {
    return this.#remarked.size < this.#remarked.add(key).size;
  }

  #exported(
    state: FeatureState,
    { parts, isShown, derived, reason }: Placement,
    geometry: SimpleGeometry | undefined,
    limits: VerticalLimits | undefined,
    context: EvaluationContext,
  ): ExportedFeature {
    const { feature, node } = state;
    const element = feature.nodes[0];
    const simplify = (part: Geometry): SimpleGeometry | undefined =>
      this.#write({ node: part.node, parts: [part] }, context);
    const limited = (message: string, severity?: Severity): void =>
      this.#sayOnce("format-limited", message, node, severity, "");
    const convert = (other: DataNode): SimpleGeometry | undefined => {
      const evaluated = isPrototype(other) ? undefined : context.evaluate(other);
      return evaluated && simplify(evaluated);
    };
    const use = { skipsBounds: geometry !== undefined && !derived, isShown, convert };
    const isGeometry = feature.format === "gml" && (isGeometryNode(node) || isTopology(node));
    const nodes = (): readonly DataNode[] => (isGeometry ? besideCoordinates(node) : state.propertyNodes);
    const extras = (): [string, string | string[]][] =>
      this.#extrasOf(state, geometry !== undefined && derived === true);
    const row = (): Row => {
      const builder = new RowBuilder({ ...use, skipsBounds: geometry !== undefined }, state, context);
      const cells = builder.rowOf(nodes(), limits);
      if (!isGeometry) builder.addAttributes(cells, "", element);
      for (const [name, value] of extras()) addText(cells, name, [value].flat().join("; "));
      if (builder.summedUp) limited(SUMMED_UP, "info");
      return this.#selected(cells);
    };
    const write = (json: JsonWriter): void => {
      json.open();
      json.member("featureType", feature.featureType);
      if (this.input.options.flat || this.input.options.select) {
        for (const [name, { value }] of row()) json.member(name, value);
      } else {
        for (const [name, limit] of limits ? Object.entries<VerticalLimit | undefined>({ ...limits }) : []) {
          if (limit) json.member(`${name}Limit`, { ...limit });
        }
        writeProperties(json, nodes(), use);
        if (!isGeometry) writeAttributes(json, element, feature.id);
        for (const [name, value] of extras()) json.member(name, value);
      }
      json.close();
    };
    const properties = (): GeoJSONFeature["properties"] => {
      // A writer that an error has interrupted is not used again.
      const json = this.#json ?? new JsonWriter();
      this.#json = undefined;
      write(json);
      return JSON.parse((this.#json = json).takeText()) as GeoJSONFeature["properties"];
    };
    return {
      state,
      context,
      parts,
      geometry,
      limits,
      reason,
      simplify,
      limited,
      row,
      properties,
      writeProperties: write,
    };
  }

  /** What an export says of a feature beyond its own properties. */
  #extrasOf(state: FeatureState, isDerived: boolean): [string, string | string[]][] {
    const extras: [string, string | string[]][] = [];
    const { time, endOfLife, events, feature } = state;
    if (endOfLife && time === undefined) extras.push(["endOfLife", timeText(endOfLife)]);
    if (events.length > 0) extras.push(["events", events]);
    if (isDerived) extras.push(["geometrySource", "derived"]);
    if (this.input.options.wrappers) extras.push(["wrappers", wrapperPath(feature.nodes[0])]);
    return extras;
  }

  /** A number keeps its unit, and the text that stands in for it. */
  #selected(row: Row): Row {
    const { select } = this.input.options;
    if (!select) return row;
    const names = select.flatMap((name) => [name, `${name}_uom`, `${name}_text`]).filter((name) => row.has(name));
    for (const name of names) if (this.#isNew(`column ${name}`)) this.remark({ kind: "found", name });
    return new Map(names.map((name) => [name, row.get(name) as Cell]));
  }
}

/** The chosen features of an input, in its order. What holds for the whole output goes to `remarks`. */
export async function* exportedFeatures(
  input: ExportInput,
  remarks = new RemarkLog(input),
  converter = new FeatureConverter(input, remarks.add),
): AsyncGenerator<ExportedFeature> {
  await input.ready();
  input.checkTypes();
  const { size } = input;
  const pacer = new Pacer("converting", size, input.options);
  for (let place = 0; place < size; place++) {
    if (pacer.due(place)) await pacer.pause();
    for (const feature of converter.featuresAt(place)) yield feature;
  }
  remarks.finish();
  input.options.onProgress?.({ phase: "converting", done: size, total: size });
}

function wrapperPath(feature: DataNode): string {
  const wrappers = wrappersOf(feature);
  return wrappers.length === 0 ? "" : wrappers.map(({ name }) => name.local).join("/");
}

/** Undefined for WGS 84. Heights are left out, as GDAL reads only a plain URN in GeoJSON. */
function outputName({ name, crs }: NamedCrs): string | undefined {
  if (WGS84_IDS.test(crs?.id ?? "")) return undefined;
  const code = /^EPSG:(\d+)/.exec(crs?.id ?? "")?.[1];
  return code ? `urn:ogc:def:crs:EPSG::${code}` : name;
}
