import { awaitsProjections, misfitIn, transformation, transformLine, unknownCrsError } from "../../crs/index.js";
import type { CrsNotice, NamedCrs } from "../../crs/index.js";
import { diagnostic, type DiagnosticCode } from "../../diagnostics/index.js";
import { partsOf, RADIANS, unflatten } from "../../geometry/index.js";
import type { ArcByCenter, Curve, FlatPoints, Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { attemptGeometry, GeometryFault, shapeOf, type Geometry, type GeometryContext } from "../geometry.js";
import { geometriesUnder, kindOf, type GmlKind } from "../kinds.js";
import { crsTableOf } from "../options.js";
import { anglesAreAzimuths, hasBearings } from "../read/arcs.js";
import { isSwapped } from "../read/axis-order.js";
import { angleScale, lengthScale, required } from "../read/measures.js";
import { readPositionElement, readPositions } from "../read/positions.js";
import {
  contextIn,
  degreesPerCoordinate,
  envelopeOf,
  isRadiusOnGround,
  metresPerLength,
  offeredDimension,
  referenceOf,
  srsNameOf,
} from "../read/srs-context.js";
import type { SrsContext } from "../read/srs-context.js";
import { positionForm, separatorsOf } from "../read/tuples.js";
import { known, toCrs, transformPoint } from "../reproject.js";
import { Elements, gmlVersionAt } from "../write/elements.js";
import { curveElement, segmentsOf } from "../write/geometries.js";
import { fitEnvelope } from "./envelopes.js";
import { keepSrs, takesSrsName, unambiguousName } from "./keep-srs.js";
import { EditPlan, newChild, setPlainAttribute } from "./plan.js";

/** The kinds that are straight between their positions, and so may need more of them. */
const STRAIGHT: readonly GmlKind[] = ["line", "linearRing", "simplePolygon"];
/** The curves that may not keep their form. */
const CURVED = /^(arc|arcString|circle|bulge|bulgeString|center(Arc|Circle)|\w+Spline|bezier|clothoid|offset)$/;
const FIXED_COUNT = /(Triangle|Rectangle|TrianglePatch)$/;
const SAMPLES = 32;

/**
 * Rewrites the geometry at and under `scope` in the CRS `to`. A geometry that has no way there stays in its own, with
 * a warning; if it is `scope` itself, that throws.
 */
export function transformGeometry(scope: DataNode, to: string, options: GeometryContext): void {
  const table = crsTableOf(scope, options);
  const given = table.resolve(to);
  if (!given.crs) throw unknownCrsError(to);
  transformation(...known(table.resolve("CRS:84"), given));
  const target = given.order === "contextual" ? table.resolve(unambiguousName(given, given.crs.northFirst)) : given;
  const said = new Set<string>();
  const warn = (node: DataNode, code: DiagnosticCode, message: string): void => {
    if (options.report) options.report(diagnostic("warning", code, message, node.location));
    else node.report(code, message);
  };
  const inScope = new Set(geometriesUnder(scope));
  if (inScope.size === 0) warn(scope, "gml-no-counterpart", `${scope.name.local} holds no GML geometry to transform`);
  // Geometry may have its CRS from an envelope that is transformed alone.
  const boundedBy = [scope, scope.parent].find((node) => node?.name.local === "boundedBy");
  const plans = (boundedBy?.parent ? geometriesUnder(boundedBy.parent) : [...inScope]).map((node) => {
    const plan = new EditPlan(node, options);
    const notify = ({ code, message }: CrsNotice): void => {
      if (said.size < said.add(message).size) warn(node, code, message);
    };
    const fault = inScope.has(node) && attemptGeometry(node, () => new Rewrite(plan, target, notify).geometry(node));
    if (fault === undefined) return plan;
    if (fault && node === scope) throw fault.toError();
    if (fault) warn(fault.node, fault.code, `${fault.message}; the geometry is not transformed`);
    return namedAsItIs(node, options);
  });
  for (const plan of plans) plan.commit();
  for (const envelope of boundedBy ? [] : inScope) {
    const holder = envelope.parent?.parent;
    if (holder && envelopeOf(holder) === envelope) fitEnvelope(envelope, holder, false, options);
  }
}

/** As `keepSrs`. No name can undo a document's option `axisOrder`, so under that the numbers are put in its order. */
export function keepMeaning(copy: DataNode, original: DataNode, parent: DataNode | undefined): void {
  const [from, order] = [original, parent].map((node) => node?.document?.options.axisOrder ?? "auto");
  if (order === "auto" || order === from) return keepSrs(copy, original, parent);
  keepSrs(copy, original, undefined);
  for (const node of geometriesUnder(copy)) {
    const context = new EditPlan(node).contextIn(node);
    const { srs } = context;
    if (!srs?.crs?.northFirst || awaitsProjections(srs.crs) || isSwapped(context) === (order === "authority")) continue;
    attemptGeometry(node, () => transformGeometry(node, unambiguousName(srs, order === "authority"), {}));
  }
  keepSrs(copy, copy, parent);
}

function namedAsItIs(node: DataNode, options: GeometryContext): EditPlan {
  const plan = new EditPlan(node, options);
  const context = plan.contextIn(node);
  const name = context.srs && srsNameOf(node) === undefined && unambiguousName(context.srs, isSwapped(context));
  if (name) plan.add(() => setPlainAttribute(node, "srsName", name));
  return plan;
}

/** The plan for one geometry. Its structure, its ids and the form of its positions stay wherever they can. */
class Rewrite {
  constructor(
    private readonly plan: EditPlan,
    private readonly target: NamedCrs,
    private readonly notify: (notice: CrsNotice) => void,
  ) {}

  geometry(node: DataNode): undefined {
    const outer = this.plan.reading.contextAround(node);
    // A link that leads out of the file is no obstacle, but numbers in doubt are.
    const found = attemptGeometry(node, () => this.plan.reading.read(node, outer));
    if (found instanceof GeometryFault && found.code.startsWith("position-")) throw found;
    this.#visit(node, outer, !takesSrsName(node));
    if (takesSrsName(node)) this.plan.add(() => setPlainAttribute(node, "srsName", this.target.name));
  }

  /** With `unnamed`, each list of positions must name the CRS itself. */
  #visit(node: DataNode, outer: SrsContext, unnamed: boolean): void {
    const { plan, target } = this;
    const context = contextIn(node, outer);
    const kind = kindOf(node);
    if (kind === "unsupported") plan.reading.read(node, outer);
    const to = { ...context, srs: target, origin: "named", labelledNorth: undefined } as const;
    const form = positionForm(node);
    const names = srsNameOf(node) !== undefined || (unnamed && (form ? form !== "point" : takesSrsName(node)));
    plan.add(() => {
      if (names) setPlainAttribute(node, "srsName", target.name);
      for (const local of ["axisLabels", "uomLabels"]) setPlainAttribute(node, local, undefined);
    });
    if (form && form !== "point") {
      const positions = readPositionElement(node, form, outer, plan.reading);
      return this.#write(node, this.#moved(positions, positions.context.srs, Infinity), to);
    }
    const lists = kind ? node.elements.filter(positionForm) : [];
    if (kind && CURVED.test(kind) && this.#curve(node, kind, outer, to, unnamed)) return;
    if (kind === "envelope" && lists.length > 0) {
      const { minX, minY, minZ, east, maxY, maxZ } = shapeOf(this.#inTarget(plan.reading.read(node, outer))).bounds;
      const { dimension } = readPositions(node, context, plan.reading, 2);
      const corners = [minX, minY, minZ, east, maxY, maxZ].filter((_, i) => i % 3 < dimension);
      lists.forEach((list, i) => {
        const upper = list.name.local === "upperCorner" || (list.name.local !== "lowerCorner" && i > 0);
        const own = lists.length === 1 ? corners : corners.slice(upper ? dimension : 0).slice(0, dimension);
        this.#write(list, { coordinates: Float64Array.from(own), dimension }, to);
        plan.add(() => srsNameOf(list) && setPlainAttribute(list, "srsName", target.name));
      });
      return;
    }
    const isFixed = [node, node.parent?.parent].some((each) => FIXED_COUNT.test(each?.name.local ?? ""));
    if (kind && STRAIGHT.includes(kind) && lists.length > 0) {
      const positions = readPositions(node, context, plan.reading, 1);
      const line = this.#moved(positions, positions.context.srs, plan.reading.tolerance / 2);
      const isOneList = lists.length === 1 && positionForm(lists[0]) !== "point";
      const grows = line.coordinates.length > positions.count * line.dimension;
      if (grows && isFixed) {
        const message = "a triangle or a rectangle cannot gain points, so its edges move by more than the tolerance";
        this.notify({ code: "segment-assumed", message });
      } else if (isOneList || grows) {
        const isGml2 = !node.type.generic && !node.type.property("posList");
        const list = isOneList ? lists[0] : newChild(node, isGml2 ? "coordinates" : "posList", lists[0]);
        this.#write(list, line, { ...contextIn(list, to), srs: target, labelledNorth: undefined });
        plan.add(() => {
          if (unnamed || srsNameOf(list)) setPlainAttribute(list, "srsName", target.name);
          for (const local of ["axisLabels", "uomLabels"]) setPlainAttribute(list, local, undefined);
          node.replace(lists, [list]);
        });
        return;
      }
    }
    for (const child of node.elements) this.#visit(child, context, unnamed && !names);
  }

  /** Keeps a curve's form if that stays within the tolerance, and else replaces it. False if its positions are all that changes. */
  #curve(node: DataNode, kind: GmlKind, outer: SrsContext, to: SrsContext, unnamed: boolean): boolean {
    const { plan, target } = this;
    const geometry = plan.reading.read(node, outer);
    const curve = shapeOf(geometry) as Curve;
    const elements = new Elements(node.type.model, gmlVersionAt(node), to, plan.reading.tolerance / 2);
    const points = (shares: number[], of: Curve): Point[] =>
      shares.map((t) => transformPoint(of.pointAt(t), geometry.srs, target));
    const isBulge = kind === "bulge" || kind === "bulgeString";
    const trial = isBulge
      ? elements.create(kind === "bulge" ? "Arc" : "ArcString", {
          posList: elements.positions([
            ...points([0], curve),
            ...partsOf([curve]).flatMap((arc) => points([0.5, 1], arc)),
          ]),
        }).dataNode
      : node.clone();
    const isSegment = !takesSrsName(node);
    const rewrite = new Rewrite(new EditPlan(node), target, this.notify);
    if (!isBulge && kind !== "offset" && kind !== "clothoid") {
      const from = readPositions(node, contextIn(node, outer), plan.reading, 1);
      const lists = trial.elements.filter(positionForm);
      const list = newChild(trial, from.count === 1 ? "pos" : "posList", lists[0]);
      trial.replace(lists, [list]);
      rewrite.#write(list, this.#moved(from, from.context.srs, Infinity), to);
      if (kind.startsWith("center")) rewrite.#radial(trial, geometry, to);
      rewrite.plan.commit();
      for (const local of ["srsName", "axisLabels", "uomLabels"]) setPlainAttribute(trial, local, undefined);
    }
    const keepsForm =
      kind !== "offset" && kind !== "clothoid" && (isSegment || !isBulge) && this.#agrees(trial, geometry, to);
    const moved = keepsForm ? undefined : (shapeOf(this.#inTarget(geometry)) as Curve);
    const objects = moved && (isSegment ? segmentsOf(moved, elements) : [curveElement(moved, elements)]);
    const written = objects?.map(({ dataNode }) => dataNode) ?? [trial];
    if (!node.parent && !(keepsForm && !isBulge))
      throw new GeometryFault("geometry-edit-refused", `${node.name.local} stands alone, and cannot be replaced`, node);
    plan.add(() => {
      for (const each of written) {
        if (objects && !isSegment && node.id !== undefined) objects[0].set("id", node.id);
        for (const named of !isSegment ? [each] : unnamed ? each.elements.filter(positionForm) : [])
          setPlainAttribute(named, "srsName", target.name);
      }
      if (keepsForm && !isBulge) {
        node.replace(node.children, trial.children);
        for (const local of ["axisLabels", "uomLabels"]) setPlainAttribute(node, local, undefined);
      } else node.parent?.replace([node], written);
    });
    return true;
  }

  /** Writes the radius and the angles that an arc by centre has in the target. */
  #radial(trial: DataNode, geometry: Geometry, to: SrsContext): void {
    const { plan, target } = this;
    const arc = shapeOf(geometry) as ArcByCenter;
    const reference = referenceOf(target);
    const onGround = isRadiusOnGround(to);
    const moved = (p: Point): Point => transformPoint(p, geometry.srs, target);
    const center = moved(arc.center);
    const radius = required(trial, "radius");
    if (!arc.reference.geographic || !(onGround || reference.geographic)) {
      const reach = [0, 0.25, 0.5, 0.75].map((t) => reference.distance(center, moved(arc.pointAt(t))));
      const length = reach.reduce((sum, each) => sum + each / 4, 0) * metresPerLength(target);
      if (!radius.attribute("uom")) setPlainAttribute(radius, "uom", "m");
      plan.setNumbers(radius, [
        Number((length / lengthScale(radius, { srs: to.table.resolve("CRS:84") }, plan.reading)).toPrecision(10)),
      ]);
    }
    const [first, last] = [trial.child("startAngle"), trial.child("endAngle")];
    if (!first || hasBearings(trial)) return;
    const sense = anglesAreAzimuths(to) ? 1 : -1;
    const [start, end] = [arc.start, arc.end].map((p) => {
      // An angle on the ground is the direction in which the map's geodesic leaves the centre.
      const toward = onGround
        ? arc.reference.direct(arc.center, arc.reference.inverse(arc.center, p).startAzimuth, 10)
        : p;
      const { startAzimuth } = reference.inverse(center, moved(toward));
      return sense > 0 ? startAzimuth : 90 - startAzimuth;
    });
    const nominal = sense * (arc.sweep ?? 0);
    const sweep = nominal + Math.asin(Math.sin((end - start - nominal) * RADIANS)) / RADIANS;
    const written = (angle: number, element: DataNode): number[] => [
      Number((angle / angleScale(element, plan.reading)).toFixed(9)),
    ];
    plan.setNumbers(first, written(start, first));
    if (last) plan.setNumbers(last, written(start + sweep, last));
  }

  #agrees(trial: DataNode, geometry: Geometry, to: SrsContext): boolean {
    const found = attemptGeometry(trial, () => this.plan.reading.read(trial, to));
    if (found instanceof GeometryFault) return false;
    const [curve, other] = [geometry, found].map((each) => shapeOf(each) as Curve);
    const allowed = this.plan.reading.tolerance / 2 / metresPerLength(found.srs);
    const place = (t: number): Point => transformPoint(curve.pointAt(t), geometry.srs, found.srs);
    const shares = Array.from({ length: SAMPLES + 1 }, (_, i) => i / SAMPLES);
    const meets = (t: number): boolean =>
      kindOf(trial) === "centerCircle" || other.reference.distance(place(t), other.pointAt(t)) <= allowed;
    return meets(0) && meets(1) && shares.every((t) => other.closestPoint(place(t)).distance <= allowed);
  }

  #inTarget(geometry: Geometry): Geometry {
    const { tolerance, maxPoints } = this.plan.reading;
    return toCrs(geometry, this.target, { tolerance: tolerance / 2, maxPoints, onNotice: this.notify });
  }

  #moved(points: FlatPoints, srs: NamedCrs | undefined, tolerance: number): FlatPoints {
    const [from, to] = known(srs, this.target);
    if (transformation(from, to).isIdentity) return points;
    const solid = to.kind === "geocentric" && points.dimension === 2;
    const given = solid
      ? ({ coordinates: Float64Array.from(unflatten(points).flatMap(({ x, y }) => [x, y, 0])), dimension: 3 } as const)
      : points;
    const line = transformLine(given, from, to, tolerance, this.plan.reading.maxPoints);
    for (const notice of [line.notice, misfitIn(from, points)]) if (notice) this.notify(notice);
    // A tenth of a millimetre is left.
    const scale = (i: number): number => (to.kind === "geographic" && i % line.dimension < 2 ? 1e9 : 1e4);
    return { ...line, coordinates: line.coordinates.map((value, i) => Math.round(value * scale(i)) / scale(i)) };
  }

  #write(element: DataNode, { coordinates, dimension }: FlatPoints, to: SrsContext): void {
    if (to.dimension === "4") throw new GeometryFault("position-dimension", "positions have a fourth number", element);
    const [swapped, unit] = [isSwapped(to), degreesPerCoordinate(to.srs)];
    const isPlain = element.name.local !== "coordinates";
    const { cs, ts, decimal } = isPlain ? { cs: " ", ts: " ", decimal: "." } : separatorsOf(element);
    const tuples: string[][] = [];
    for (let i = 0; i < coordinates.length; i += dimension) {
      const [x, y, ...z] = coordinates.subarray(i, i + dimension);
      tuples.push(
        [(swapped ? y : x) / unit, (swapped ? x : y) / unit, ...z].map((value) => String(value).replace(".", decimal)),
      );
    }
    const implied = Number(to.dimension ?? offeredDimension(to) ?? to.srs?.crs?.dimension);
    this.plan.add(() => {
      if (element.name.local === "coord") return element.elements.forEach((axis, i) => axis.setText(tuples[0][i]));
      const isSame = isPlain && element.numbers()?.join() === tuples.join();
      if (!isSame) element.setText(tuples.map((tuple) => tuple.join(cs)).join(ts));
      if (element.attribute("count") !== undefined) setPlainAttribute(element, "count", tuples.length);
      const isUnclear = implied !== dimension || (dimension === 3 && to.dimension === undefined);
      if (isPlain && isUnclear) setPlainAttribute(element, "srsDimension", dimension);
    });
  }
}
