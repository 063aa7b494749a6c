import { Volume } from "../../ais/index.js";
import { Circle, CircleBy3Points, WGS84, type FlatPoints, type Point, type ShapeJSON } from "../../geometry/index.js";
import type { ExportedFeature } from "../feature-converter.js";
import type { SimpleGeometry } from "../simple-geometry.js";
import { STEPS_PER_DEGREE, type MapState, type MapVolume } from "./data.js";

/** A ring of fewer points takes little room as it is. */
const LEAST_CIRCLE_POINTS = 24;

/** A list in which equal values share one place. */
class ValueTable<Value> {
  readonly values: Value[] = [];
  readonly #places = new Map<string, number>();

  add(value: Value): number {
    const key = JSON.stringify(value);
    const place = this.#places.get(key) ?? this.values.push(value) - 1;
    this.#places.set(key, place);
    return place;
  }
}

/** Geometry as the page takes it. Curves stay curves where they can: that is small, and queries on them are exact. */
export class MapGeometries {
  readonly shapes = new ValueTable<ShapeJSON>();
  readonly volumes = new ValueTable<MapVolume>();
  readonly #known = new WeakMap<Volume, number | undefined>();

  constructor(private readonly tolerance: number) {}

  /** Undefined for a volume that lacks an outline. */
  addVolume(volume: Volume): number | undefined {
    if (!this.#known.has(volume))
      this.#known.set(volume, volume.problem ? undefined : this.volumes.add(this.#definitionOf(volume)));
    return this.#known.get(volume);
  }

  /** `volume` is the feature's own, if it has one. */
  geometryOf({ geometry }: ExportedFeature, volume: number | undefined): MapState["geometry"] {
    if (!geometry) return undefined;
    const prism = volume === undefined ? undefined : this.volumes.values[volume];
    // The outline of a corridor takes too long to work out while drawing.
    if (prism && "shape" in prism && geometry.geographic && this.shapes.values[prism.shape].kind !== "geoBuffer")
      return { shape: prism.shape };
    const circle = this.#circleOf(geometry);
    if (circle) return { shape: this.shapes.add(circle.toJSON()), outline: geometry.lines.length > 0 || undefined };
    const path = (points: FlatPoints): number[] => pathOf(points, geometry.geographic);
    const { polygons, lines, points } = geometry;
    return { polygons: polygons.map((rings) => rings.map(path)), lines: lines.map(path), points: points.map(path) };
  }

  #definitionOf({ definition }: Volume): MapVolume {
    const placeOf = (operand: Volume): number => this.addVolume(operand) ?? -1;
    if (definition.kind === "composite")
      return { steps: definition.steps.map(({ operation, volume }) => [operation, placeOf(volume)]) };
    const { footprint, limits } = definition;
    if (footprint instanceof Volume) return { volume: placeOf(footprint), limits };
    return { shape: "plain" in footprint ? this.shapes.add(footprint.plain.toJSON()) : -1, limits };
  }

  /** The circle on the globe that is the whole geometry, within the tolerance, whatever CRS it was given in. */
  #circleOf({ polygons, lines, points, geographic }: SimpleGeometry): Circle | undefined {
    const [ring, ...others] = [...polygons.flat(), ...lines, ...points];
    const { coordinates, dimension } = ring;
    const last = coordinates.length / dimension - 1;
    if (!geographic || others.length > 0 || last < LEAST_CIRCLE_POINTS) return undefined;
    const at = (i: number): Point => ({ x: coordinates[i * dimension], y: coordinates[i * dimension + 1] });
    const [start, middle, third] = [0, 1, 2].map((part) => at(Math.round((part * last) / 3)));
    const sides = [WGS84.chord(start, middle), WGS84.chord(middle, third), WGS84.chord(third, start)];
    const isEven = Math.min(...sides) > 0.7 * Math.max(...sides) && Math.max(...sides) < 2e6;
    if (!isEven || WGS84.chord(start, at(last)) > this.tolerance) return undefined;
    const { center, radius } = new CircleBy3Points({ start, middle, third, reference: WGS84 });
    const [reach, longest] = [WGS84.chord(center, start), Math.sqrt(16 * radius * this.tolerance)];
    for (let i = 1; i <= last; i++) {
      const strays = Math.abs(WGS84.chord(center, at(i)) - reach) > this.tolerance;
      if (strays || WGS84.chord(at(i - 1), at(i)) > longest) return undefined;
    }
    const round = (value: number, steps = STEPS_PER_DEGREE): number => Math.round(value * steps) / steps;
    const rounded = { x: round(center.x), y: round(center.y) };
    return new Circle({ center: rounded, radius: round(radius, 100) || radius, reference: WGS84 });
  }
}

function pathOf({ coordinates, dimension }: FlatPoints, geographic: boolean): number[] {
  const path: number[] = [];
  const steps = (i: number): number => (i < 0 ? 0 : Math.round(coordinates[i] * STEPS_PER_DEGREE));
  for (let i = 0; i < coordinates.length; i++)
    if (i % dimension < 2) path.push(geographic ? steps(i) - steps(i - dimension) : coordinates[i]);
  return path;
}
