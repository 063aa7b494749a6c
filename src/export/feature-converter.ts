import type { VerticalLimit } from "../ais/index.js";
import { crs84, unknownCrsError, type NamedCrs } from "../crs/index.js";
import { Pacer, type EvaluationContext, type FeatureState, type GeometryOptions } from "../dataset/index.js";
import { DEFAULT_LIMITS, diagnostic, type DiagnosticCode } from "../diagnostics/index.js";
import { attemptGeometry, GeometryFault, isGeometryNode, type Geometry } from "../gml/index.js";
import { wrappersOf, type DataNode } from "../model/index.js";
import { meetsBox } from "./box.js";
import { chooseGeometry, isPrototype } from "./choose-geometry.js";
import { geoJSONGeometry, type GeoJSONFeature } from "./geojson.js";
import type { ExportInput } from "./input.js";
import { OutputCrs } from "./output-crs.js";
import { addAttributes, addMember, addProperties, besideCoordinates } from "./properties.js";
import { RemarkLog, type Remark } from "./remarks.js";
import { SimpleGeometryBuilder, type Note, type SimpleGeometry } from "./simple-geometry.js";
import { isTopology, realise } from "./topology.js";

/** A feature as every format gets it. */
export interface ExportedFeature {
  readonly state: FeatureState;
  readonly geometry: SimpleGeometry | undefined;
  /** As in GeoJSON. They are worked out on each call. */
  properties(): GeoJSONFeature["properties"];
}

/** A feature's evaluated geometry, with the elements that it shows. */
interface Placement {
  /** Where diagnostics about the whole of it belong. */
  readonly node: DataNode;
  readonly parts: readonly Geometry[];
  isShown(node: DataNode): boolean;
}

const WGS84_IDS = /^(OGC:CRS84|EPSG:(4326|4979)$)/;

/** Converts the features of one output, one at a time. It holds none of them. */
export class FeatureConverter {
  /** For a caller that wants only the extent: a shape may stand as the corners of its bounds. */
  extentOnly = false;

  readonly #geometryOptions: GeometryOptions;
  readonly #target: NamedCrs | undefined;
  readonly #outputs = new Map<string, OutputCrs>();
  readonly #remarked = new Set<string>();
  /** The geometry at hand. */
  #node: DataNode | undefined;

  /** Throws an `AerogmlError` for a `targetCrs` that is not known. */
  constructor(
    private readonly input: ExportInput,
    private readonly remark: (remark: Remark) => void,
  ) {
    const { tolerance, crs, axisOrder, crsTable, keepCrs, targetCrs } = input.options;
    const defaultCrsTable = input.setup.crsTable;
    this.#geometryOptions = { tolerance, crs, axisOrder, crsTable, defaultCrsTable, report: input.reporter };
    this.#target = keepCrs ? undefined : (crsTable ?? defaultCrsTable).resolve(targetCrs ?? "CRS:84");
    if (this.#target && !this.#target.crs) throw unknownCrsError(this.#target.name);
  }

  /** The chosen features at one place of the input. Only input past a limit throws. */
  featuresAt(place: number): ExportedFeature[] {
    const features: ExportedFeature[] = [];
    for (const state of this.input.statesAt(place)) {
      const context = state.context(this.#geometryOptions);
      const placement = state.feature.format === "gml" ? placeGml(state.node, context) : this.#placeByFormat(state);
      const geometry = this.#write(placement.node, placement.parts, context);
      if (!this.#isInBox(placement, geometry)) continue;
      this.#remarkOn(state);
      features.push({ state, geometry, properties: () => this.#properties(state, placement, geometry, context) });
    }
    return features;
  }

  #placeByFormat(state: FeatureState): Placement {
    const { parts, problem } = state.feature.adapter.geometry(state, state.context(this.#geometryOptions));
    // An airspace's volumes all go into its footprint, and geometry that has failed is not tried again.
    const showsAll = state.isAirspace || problem !== undefined;
    return { node: state.node, parts, isShown: (node) => showsAll || parts.some((part) => part.node === node) };
  }

  #write(node: DataNode, parts: readonly Geometry[], context: EvaluationContext): SimpleGeometry | undefined {
    if (parts.length === 0) return undefined;
    this.#node = node;
    const note: Note = (code, message, severity) => context.warn(node, code, message, severity);
    const builder = new SimpleGeometryBuilder((srs) => this.#outputOf(srs, node), note);
    const result = attemptGeometry(node, () => {
      for (const part of parts) builder[this.extentOnly && !this.input.options.bbox ? "addExtent" : "add"](part);
      return builder.build();
    });
    if (!(result instanceof GeometryFault)) return result;
    context.report(result.diagnostic, node);
    return undefined;
  }

  #outputOf(srs: NamedCrs | undefined, node: DataNode): OutputCrs {
    const { document } = node;
    const key = `${srs?.crs?.id} ${srs?.name} ${document?.file}`;
    let output = this.#outputs.get(key);
    if (output) return output;
    output = new OutputCrs(srs, {
      target: this.#target?.crs,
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

  #isInBox({ node, parts }: Placement, geometry: SimpleGeometry | undefined): boolean {
    const { bbox, tolerance = 1 } = this.input.options;
    if (!bbox || !geometry) return !bbox;
    if (this.#target?.crs?.id === crs84().id) return meetsBox(geometry, bbox);
    const options = { target: crs84(), tolerance, maxPoints: DEFAULT_LIMITS.maxPoints, notify: (): void => {} };
    const builder = new SimpleGeometryBuilder((srs) => new OutputCrs(srs, options), options.notify);
    const onWgs84 = attemptGeometry(node, () => (parts.forEach((part) => builder.add(part)), builder.build()));
    return onWgs84 !== undefined && !(onWgs84 instanceof GeometryFault) && meetsBox(onWgs84, bbox);
  }

  #remarkOn(state: FeatureState): void {
    const { nodes, featureType } = state.feature;
    if (state.time === undefined && state.endOfLife) {
      this.remark({ kind: "ended", at: this.#isNew("ended") ? nodes[0].location : undefined });
    }
    if (this.input.options.wrappers || this.input.items) return;
    const path = wrapperPath(nodes[0]);
    if (this.#isNew(`${nodes[0].document?.file} ${featureType} ${path}`))
      this.remark({ kind: "wrappers", featureType, path, at: nodes[0].location });
  }

  #sayOnce(code: DiagnosticCode, message: string, node: DataNode): void {
    if (!this.#isNew(`${node.document?.file} ${message}`)) return;
    this.remark({ kind: "once", diagnostic: diagnostic("warning", code, message, node.location) });
  }

  #isNew(key: string): boolean {
    return this.#remarked.size < this.#remarked.add(key).size;
  }

  #properties(
    state: FeatureState,
    { isShown }: Placement,
    geometry: SimpleGeometry | undefined,
    context: EvaluationContext,
  ): GeoJSONFeature["properties"] {
    const { feature, node } = state;
    const [element] = feature.nodes;
    const properties: GeoJSONFeature["properties"] = { featureType: feature.featureType };
    if (state.isAirspace) {
      for (const [name, limit] of Object.entries<VerticalLimit | undefined>({ ...state.limits })) {
        if (limit) properties[`${name}Limit`] = { ...limit };
      }
    }
    const convert = (other: DataNode): ReturnType<typeof geoJSONGeometry> | undefined => {
      const evaluated = isPrototype(other) ? undefined : context.evaluate(other);
      const written = evaluated && this.#write(other, [evaluated], context);
      return written && geoJSONGeometry(written);
    };
    const isGeometry = feature.format === "gml" && (isGeometryNode(node) || isTopology(node));
    const use = { skipsBounds: geometry !== undefined, isShown, convert };
    addProperties(properties, isGeometry ? besideCoordinates(node) : state.propertyNodes, use);
    if (!isGeometry) addAttributes(properties, element, feature.id);
    const end = state.time === undefined ? state.endOfLife : undefined;
    if (end) addMember(properties, "endOfLife", end.toISOString().replace(".000Z", "Z"));
    if (this.input.options.wrappers) addMember(properties, "wrappers", wrapperPath(element));
    return properties;
  }
}

/** The chosen features of an input, in its order. What holds for the whole output goes to `remarks`. */
export async function* exportedFeatures(
  input: ExportInput,
  remarks = new RemarkLog(input.reporter ?? input.report),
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

function placeGml(feature: DataNode, context: EvaluationContext): Placement {
  const chosen = chooseGeometry(feature, context.store);
  const parts = chosen.flatMap((node) => (isTopology(node) ? realise(node, context) : context.evaluate(node)));
  // A part of the geometry would pass for the whole.
  const whole = parts.every((part) => part !== undefined) ? parts : [];
  const shown = chosen.length > 8 ? new Set(chosen) : undefined;
  return { node: chosen[0] ?? feature, parts: whole, isShown: (node) => shown?.has(node) ?? chosen.includes(node) };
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
