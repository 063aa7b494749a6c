import type { NamedCrs } from "../crs/index.js";
import type { DiagnosticCode, Severity } from "../diagnostics/index.js";
import { cutLineFlat, cutPolygonFlat, flatten, leavesMap, linearizeSurface } from "../geometry/index.js";
import { Polygon, Polyline, unflatten, WGS84 } from "../geometry/index.js";
import type { Bounds, FlatPoints, FlatPolygon, Surface } from "../geometry/index.js";
import { membersOf, type FlatGeometry, type Geometry, type SingleGeometry } from "../gml/index.js";
import type { OutputCrs } from "./output-crs.js";
import { validPolygons } from "./valid-polygons.js";

/**
 * A geometry of the OGC's Simple Features in the output's coordinates, which every format writes from. It is cut at the
 * antimeridian, and its polygons are valid, with exteriors anticlockwise. The arrays may be a shape's own.
 */
export interface SimpleGeometry {
  readonly polygons: readonly FlatPolygon[];
  readonly lines: readonly FlatPoints[];
  /** One position in each. */
  readonly points: readonly FlatPoints[];
  /** A collection is written as a `Multi…` even with one member, so that a layer has one type. */
  readonly multi: boolean;
  /** Whether it is in degrees of longitude and latitude. */
  readonly geographic: boolean;
  /** The CRS that it is in; undefined if the input names none. */
  readonly srs: NamedCrs | undefined;
}

/** Hears of a repair. */
export type Note = (code: DiagnosticCode, message: string, severity?: Severity) => void;

/** Gathers the parts of one simple geometry. */
export class SimpleGeometryBuilder {
  readonly #polygons: FlatPolygon[] = [];
  readonly #lines: FlatPoints[] = [];
  readonly #points: FlatPoints[] = [];
  #multi = false;
  #geographic = false;
  #srs: NamedCrs | undefined;

  constructor(
    private readonly outputOf: (srs: NamedCrs | undefined) => OutputCrs,
    private readonly note: Note,
  ) {}

  add(geometry: Geometry): void {
    if (geometry.kind === "collection") {
      const { local } = geometry.node.name;
      this.#multi ||= !local.endsWith("Patch");
      if (geometry.members.length === 0) return this.note("geometry-empty", `${local} has no members`, "info");
    }
    const output = this.#enter(geometry.srs);
    for (const member of membersOf(geometry)) this.#addShape(member, output);
  }

  addFlat({ type, srs, dimension, parts }: FlatGeometry): void {
    const output = this.#enter(srs);
    this.#multi ||= type.startsWith("Multi");
    for (const part of parts) {
      const paths = part.map((coordinates) => output.place({ coordinates, dimension }));
      if (type === "Polygon" || type === "MultiPolygon") this.#addPolygon(paths, srs?.crs?.kind === "geographic");
      else if (type === "Point" || type === "MultiPoint") this.#addPoint(paths[0]);
      else this.#addLine(paths[0]);
    }
  }

  /** As `add`, but only the corners of the exact bounds, where that takes neither tracing nor repair. */
  addExtent(geometry: Geometry): void {
    const members = membersOf(geometry);
    const output = members.length > 0 ? this.#enter(geometry.srs) : undefined;
    if (!output?.isIdentity) return this.add(geometry);
    for (const member of members) {
      const { isDefined, minX, minY, maxX, maxY } = member.shape.bounds;
      if (!isDefined || (output.geographic && (minX < -180 || maxX > 180))) this.#addShape(member, output);
      else this.#points.push(flatten([{ x: minX, y: minY }]), flatten([{ x: maxX, y: maxY }]));
    }
  }

  /** Undefined if nothing is left of the parts. */
  build(): SimpleGeometry | undefined {
    const [points, lines, geographic] = [this.#points, this.#lines, this.#geographic];
    const polygons = this.#polygons.length > 0 ? validPolygons(this.#polygons, geographic, this.note) : [];
    if (polygons.length + lines.length + points.length === 0) return undefined;
    return { polygons, lines, points, multi: this.#multi, geographic, srs: this.#srs };
  }

  #enter(srs: NamedCrs | undefined): OutputCrs {
    const output = this.outputOf(srs);
    this.#geographic = output.geographic;
    this.#srs = output.srs;
    return output;
  }

  #addShape(geometry: SingleGeometry, output: OutputCrs): void {
    if (geometry.kind === "point") this.#addPoint(output.place(flatten([geometry.shape.position])));
    else if (geometry.kind === "curve") this.#addLine(output.trace(geometry.shape));
    else if (geometry.kind === "bounds") this.#addBox(geometry.shape, output);
    else this.#addSurface(geometry.shape, output);
  }

  #addPoint(point: FlatPoints): void {
    if (this.#geographic) point.coordinates[0] = WGS84.wrapX(point.coordinates[0]);
    this.#points.push(point);
  }

  #addLine(whole: FlatPoints): void {
    for (const line of this.#geographic ? cutLineFlat(whole) : [whole]) {
      const { coordinates, dimension } = line;
      if (coordinates.some((value, i) => value !== coordinates[i % dimension])) this.#lines.push(line);
      else if (coordinates.length > 0) {
        this.note("geometry-degenerate", "the line has no length, and is written as a point");
        this.#points.push({ coordinates: coordinates.slice(0, dimension), dimension });
      }
    }
  }

  #addSurface(surface: Surface, output: OutputCrs): void {
    for (const polygon of linearizeSurface(surface, output.tolerance, output.maxPoints, output.trace)) {
      this.#addPolygon(polygon, surface.reference.geographic);
    }
  }

  /** On the globe a ring holds its smaller side; on a map it holds its inside, even if that is most of the world. */
  #addPolygon(polygon: FlatPolygon, fromGlobe: boolean): void {
    if (this.#geographic && (fromGlobe || polygon.some(leavesMap))) this.#polygons.push(...cutPolygonFlat(polygon));
    else this.#polygons.push(polygon);
  }

  /** A box of longitudes and latitudes holds what it spans, even if that is most of the globe. */
  #addBox(box: Bounds, output: OutputCrs): void {
    if (!box.isDefined) return;
    const { minX, minY, maxX, maxY, east, width, height, reference } = box;
    const along = (xs: number[], y: number): { x: number; y: number }[] => xs.map((x) => ({ x, y }));
    if (width === 0 && height === 0) this.#addPoint(output.place(flatten(along([minX], minY))));
    else if (width === 0 || height === 0) {
      const points = [...along([minX], minY), ...along([east], maxY)];
      this.#addLine(output.trace(new Polyline({ points, interpolation: "linear", reference })));
    } else if (output.geographic && output.isIdentity) {
      const span = (from: number, to: number): FlatPolygon => [
        flatten([...along([from, to], minY), ...along([to, from], maxY), ...along([from], minY)]),
      ];
      this.#polygons.push(...(maxX > 180 ? [span(minX, 180), span(-180, east)] : [span(minX, maxX)]));
    } else {
      // An edge takes the short way round, so a wide box needs points along its parallels.
      const steps = reference.geographic && width >= 180 ? [0, 1 / 3, 2 / 3, 1] : [0, 1];
      const xs = steps.map((t) => reference.wrapX(minX + t * width));
      const points = [...along(xs, minY), ...along(xs.toReversed(), maxY)];
      this.#addSurface(new Polygon({ points, interpolation: "linear", reference }), output);
    }
  }
}

/** Every ring, line and point of a geometry. */
export function pathsOf({ polygons, lines, points }: SimpleGeometry): FlatPoints[] {
  const paths: FlatPoints[] = [];
  for (const list of [...polygons, lines, points]) for (const path of list) paths.push(path);
  return paths;
}

/** West, south, east and north. */
export type Extent = [minX: number, minY: number, maxX: number, maxY: number];

/** Widens `extent` to hold the paths. With no points, its minima stay above its maxima. */
export function extentOf(
  paths: readonly FlatPoints[],
  extent: Extent = [Infinity, Infinity, -Infinity, -Infinity],
): Extent {
  for (const { coordinates: c, dimension } of paths) {
    for (let i = 0; i < c.length; i += dimension) {
      if (c[i] < extent[0]) extent[0] = c[i];
      if (c[i + 1] < extent[1]) extent[1] = c[i + 1];
      if (c[i] > extent[2]) extent[2] = c[i];
      if (c[i + 1] > extent[3]) extent[3] = c[i + 1];
    }
  }
  return extent;
}

/** A path of longitudes and latitudes with no edge longer than `longest` degrees, and with no heights. */
export function subdivided(path: FlatPoints, longest: number): FlatPoints {
  const points = unflatten(path).flatMap(({ x, y }, i, all) => {
    const [dx, dy] = i === 0 ? [0, 0] : [all[i - 1].x - x, all[i - 1].y - y];
    const count = Math.max(1, Math.ceil(Math.hypot(dx, dy) / longest));
    return Array.from({ length: count }, (_, k) => 1 - (k + 1) / count).map((t) => ({ x: x + t * dx, y: y + t * dy }));
  });
  return flatten(points);
}
