import { isGround, referenceOf, Volume } from "../../ais/index.js";
import type { VerticalLimit, VerticalLimits, VolumeStep } from "../../ais/index.js";
import { AerogmlError } from "../../diagnostics/index.js";
import { isCurve, WGS84, type Surface } from "../../geometry/index.js";
import { GeometryWriter } from "../../gml/index.js";
import { objectOf, type DataFields, type DataNode } from "../../model/index.js";
import { AIXM_511, type Target } from "./target.js";

/** The identifier of the airspace that is a volume, if the message has one; with `make`, it then gets one. */
export type Owner = (volume: Volume, make: boolean) => string | undefined;

/** Writes the volumes of one airspace as geometry components. */
export class ComponentWriter {
  readonly #writer: GeometryWriter;

  constructor(
    private readonly target: Target,
    private readonly source: DataNode | undefined,
    private readonly ownerOf: Owner,
    tolerance: number | undefined,
  ) {
    this.#writer = new GeometryWriter(target.model, { tolerance, aixm: true });
  }

  /** A volume with no footprint keeps its limits, and nothing else: a part of it would be a wrong airspace. */
  components(volume: Volume): DataFields[] {
    const { definition, problem } = volume;
    if (problem) {
      const limits = this.#limits(volume.limits);
      return Object.values(limits).some(Boolean) ? [{ theAirspaceVolume: limits }] : [];
    }
    if (definition.kind === "prism")
      return [{ theAirspaceVolume: this.#prism(definition.footprint, definition.limits) }];
    return definition.steps.map((step, i) => ({
      operation: i === 0 ? "BASE" : step.operation === "BASE" ? "UNION" : step.operation,
      operationSequence: i + 1,
      theAirspaceVolume: this.#operand(step),
    }));
  }

  #operand({ volume }: VolumeStep): DataFields {
    const { definition } = volume;
    if (definition.kind === "composite" || this.ownerOf(volume, false))
      return this.#contributor(volume, "FULL_GEOMETRY");
    return this.#prism(definition.footprint, definition.limits);
  }

  #prism(footprint: unknown, limits: VerticalLimits): DataFields {
    const outline =
      footprint instanceof Volume
        ? this.#contributor(footprint, "HORZ_PROJECTION")
        : this.#outline(footprint as Surface);
    return { ...this.#limits(limits), ...outline };
  }

  #contributor(volume: Volume, dependency: string): DataFields {
    return { contributorAirspace: { dependency, theAirspace: { href: `urn:uuid:${this.ownerOf(volume, true)}` } } };
  }

  #outline(surface: Surface): DataFields {
    const { plain, reference } = surface;
    if (!reference.equals(WGS84))
      throw new AerogmlError("invalid-shape", "AIXM takes only an airspace whose reference is WGS 84");
    const srsName = "urn:ogc:def:crs:EPSG::4326";
    if (plain.kind === "geoBuffer" && plain.cap === "round" && isCurve(plain.base)) {
      const centreline = this.target.create("Curve", { srsName, segments: this.#writer.segments(plain.base) });
      return { width: { value: Number((2 * plain.width).toFixed(4)), uom: "M" }, centreline: objectOf(centreline) };
    }
    return {
      horizontalProjection: objectOf(
        this.target.create("Surface", { srsName, patches: this.#writer.patches(surface) }),
      ),
    };
  }

  #limits(limits: VerticalLimits): DataFields {
    const { target, source } = this;
    const entries = Object.entries({ ...limits }).flatMap(([side, limit]) => {
      if (!limit) return [];
      const name = `${side}Limit`;
      const given: VerticalLimit = isGround(limit) ? { value: "GND" } : limit;
      const { value, uom } = given;
      const text = target.text(
        "AirspaceVolume",
        name,
        typeof value === "number" ? String(Number(value.toFixed(4))) : value,
        source,
      );
      const unit =
        uom === undefined
          ? undefined
          : target.fit("uom", uom, target.model.type(AIXM_511, "UomDistanceVerticalType"), source);
      if (text === undefined) return [];
      return [
        [name, { value: text, uom: unit }],
        [`${name}Reference`, target.text("AirspaceVolume", `${name}Reference`, referenceOf(given), source)],
      ];
    });
    return Object.fromEntries(entries) as DataFields;
  }
}
