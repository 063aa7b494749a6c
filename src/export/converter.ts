import type { VerticalLimit } from "../ais/index.js";
import type { Feature, FeatureState } from "../aixm/index.js";
import type { AxisOrder } from "../crs/index.js";
import { AerogmlError, type Reporter } from "../diagnostics/index.js";
import { GeometryEvaluator, isGeometryNode, type Geometry, type GeometryContext } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import { chooseGeometry, isPrototype } from "./choose-geometry.js";
import { geoJSONGeometry, type GeometryDrawer } from "./geojson-geometry.js";
import type { GeoJSONCrs, GeoJSONFeature, GeoJSONGeometry } from "./geojson-types.js";
import { GeometryWriter } from "./geometry-writer.js";
import { addProperties, besideCoordinates, type GeometryUse } from "./properties.js";
import { isTopology, realise } from "./topology.js";
import { addAttributes } from "./values.js";

/** What to export, and how. */
export interface ExportOptions {
  /** Only features with these element names. Their links still resolve. */
  readonly types?: readonly string[];
  /** The time whose state AIXM features show. Without it, each shows its latest baseline. */
  readonly at?: Date | string;
  /** The greatest distance of the output from the true curve, in metres, or in coordinates with no CRS. Default 1. */
  readonly tolerance?: number;
  /** The CRS of geometry that names none, in place of the document's option. */
  readonly crs?: string;
  /** Overrides the rule for axis order, in place of the document's option. */
  readonly axisOrder?: AxisOrder;
  /** Leaves coordinates in their own CRS, east first. */
  readonly keepCrs?: boolean;
  /** Takes the diagnostics about geometry, in place of the document. */
  readonly onDiagnostic?: Reporter;
}

/** A feature's geometry, with the elements that it shows. */
interface Placement {
  readonly geometry: GeoJSONGeometry | undefined;
  isShown(node: DataNode): boolean;
  evaluate(node: DataNode): Geometry | undefined;
}

/** Converts the features of one output, one at a time. It holds none of them. */
export class GeoJSONConverter {
  readonly #at: Date | string | undefined;
  readonly #context: GeometryContext;
  readonly #evaluator: GeometryEvaluator;
  readonly #writer: GeometryWriter;

  constructor(
    { at, tolerance = 1, crs, axisOrder, keepCrs = false, onDiagnostic }: ExportOptions = {},
    draw: GeometryDrawer = geoJSONGeometry,
  ) {
    if (!(tolerance > 0 && tolerance < Infinity)) {
      throw new AerogmlError("query-invalid", `tolerance must be a positive number, not ${tolerance}`);
    }
    this.#at = at;
    this.#context = { tolerance, crs, axisOrder, report: onDiagnostic };
    this.#evaluator = new GeometryEvaluator(this.#context);
    this.#writer = new GeometryWriter(tolerance, keepCrs, onDiagnostic, draw);
  }

  /** Whether all coordinates so far are longitudes and latitudes. */
  get geographic(): boolean {
    return this.#writer.geographic;
  }

  /** The `crs` member for a collection of the features so far, if it needs one. */
  get crs(): GeoJSONCrs | undefined {
    return this.#writer.crs;
  }

  /**
   * The feature as GeoJSON; undefined if it does not exist at the time asked for. Throws for input past a limit, and
   * a `ProjectionsNotLoadedError` the first time that it needs proj4.
   */
  convert(feature: Feature): GeoJSONFeature | undefined {
    const state = feature.stateAt(this.#at);
    if (!state) return undefined;
    const placement = feature.format === "gml" ? this.#placeGml(state.node) : this.#placeAixm(state);
    const { geometry = null, isShown, evaluate } = placement;
    const convert = (node: DataNode): GeoJSONGeometry | undefined =>
      isPrototype(node) ? undefined : this.#writer.write(node, () => [evaluate(node) ?? []].flat());
    const { id } = feature;
    const properties = propertiesOf(state, id, { skipsBounds: geometry !== null, isShown, convert });
    return id === undefined ? { type: "Feature", properties, geometry } : { type: "Feature", id, properties, geometry };
  }

  #placeGml(feature: DataNode): Placement {
    const chosen = chooseGeometry(feature);
    const evaluate = (node: DataNode): Geometry | undefined => this.#evaluator.evaluate(node);
    const geometry = this.#writer.write(chosen[0] ?? feature, () => {
      const parts = chosen.flatMap((node) => (isTopology(node) ? realise(node, this.#evaluator) : [evaluate(node)]));
      // A part of the geometry would pass for the whole.
      return parts.every((part) => part !== undefined) ? parts : [];
    });
    const shown = new Set(chosen);
    return { geometry, isShown: (node) => shown.has(node), evaluate };
  }

  #placeAixm(state: FeatureState): Placement {
    const { parts, problem } = state.geometry(this.#context);
    const shown = new Set(parts.map(({ node }) => node));
    return {
      geometry: this.#writer.write(state.node, () => parts),
      // An airspace's volumes all go into its footprint, and geometry that has failed is not tried again.
      isShown: (node) => state.isAirspace || problem !== undefined || shown.has(node),
      evaluate: (node) => state.evaluate(node, this.#context),
    };
  }
}

function propertiesOf(state: FeatureState, id: string | undefined, use: GeometryUse): GeoJSONFeature["properties"] {
  const { feature, node } = state;
  const [element] = feature.nodes;
  const properties: GeoJSONFeature["properties"] = { featureType: feature.featureType };
  if (state.isAirspace) {
    for (const [name, limit] of Object.entries<VerticalLimit | undefined>({ ...state.limits })) {
      if (limit) properties[`${name}Limit`] = { ...limit };
    }
  }
  const isGeometry = feature.format === "gml" && (isGeometryNode(node) || isTopology(node));
  addProperties(properties, isGeometry ? besideCoordinates(node) : state.propertyNodes, use);
  if (!isGeometry)
    addAttributes(properties, element, ({ name, value }) => value === id && /^[fg]?id$/.test(name.local));
  return properties;
}
