import { misfitIn, type NamedCrs } from "../crs/index.js";
import { DEFAULT_LIMITS, diagnostic, limitError, quote } from "../diagnostics/index.js";
import type { AerogmlError, DiagnosticCode, Limits } from "../diagnostics/index.js";
import type { FlatPoints } from "../geometry/index.js";
import { isObjectName, Memo, NumberPool, resolveHref, type DataNode } from "../model/index.js";
import { attemptGeometry, faultOf, GeometryFault } from "./geometry.js";
import type { Geometry, GeometryContext, Primitive } from "./geometry.js";
import { kindOf, type GmlKind } from "./kinds.js";
import { geometryOptionsOf } from "./options.js";
import { readArcString, readByCenter, readCircle } from "./read/arcs.js";
import { isNorthFirstResponse, isSwapped } from "./read/axis-order.js";
import { readBulges } from "./read/bulges.js";
import { readChain, readOrientableCurve, readRing } from "./read/curves.js";
import { readFlat, type FlatGeometry } from "./read/flat.js";
import {
  readEnvelope,
  readGeodesic,
  readLine,
  readLinearRing,
  readPoint,
  readSimpleMultiPoint,
  readSimplePolygon,
} from "./read/lines.js";
import type { Reader, Reading } from "./read/parts.js";
import { readBSpline, readClothoid, readCubicSpline, readOffsetCurve } from "./read/splines.js";
import { contextAround, contextIn, originOf, type SrsContext } from "./read/srs-context.js";
import { readAggregate, readArray, readOrientableSurface, readPolygon, readSurface } from "./read/surfaces.js";

/** The revision of each tree that a result was read from. */
export type Sources = Map<DataNode, number>;

/** A linked geometry, and what reading it again would cost. */
interface Linked {
  readonly found: Geometry[];
  readonly srs: NamedCrs | undefined;
  readonly sources: Sources;
  readonly points: number;
  readonly depth: number;
}

/** What evaluations in one context share. */
export class LinkCache {
  readonly linked = new Memo<DataNode, Linked>();
  /** The elements whose CRS has been reported as doubtful. */
  readonly noticed = new WeakSet<DataNode>();
}

/** Links may each lead into geometry this deeply nested, on average, before the stack is at risk. */
const NESTING_PER_LINK = 3;

export function isCurrent(sources: Sources): boolean {
  for (const [root, revision] of sources) if (root.revision !== revision) return false;
  return true;
}

/** The evaluation of one geometry, with all that it links to. */
export class Evaluation implements Reading {
  readonly tolerance: number;
  readonly maxPoints: number;
  /** The trees that links have led into; undefined until one is followed. */
  sources: Sources | undefined;

  readonly #options: GeometryContext;
  readonly #links: LinkCache;
  readonly #limits: Limits;
  readonly #trail: DataNode[] = [];
  #deepest = 0;
  #nesting = 0;
  #points = 0;
  #assumed = false;

  constructor(start: DataNode, options: GeometryContext, links: LinkCache) {
    const limits = start.document?.limits ?? DEFAULT_LIMITS;
    this.#limits = options.limits ? { ...limits, ...options.limits } : limits;
    this.#options = options;
    this.#links = links;
    this.tolerance = options.tolerance ?? 1;
    this.maxPoints = this.#limits.maxPoints;
  }

  /** The context around an element. `offered` serves where neither its document nor the context has a CRS. */
  contextAround(node: DataNode, offered?: NamedCrs): SrsContext {
    return contextAround(node, this.#options, offered);
  }

  read(node: DataNode, outer: SrsContext): Geometry {
    const kind = kindOf(node);
    if (!kind) throw new GeometryFault("geometry-misplaced", `${node.name.local} is no geometry that is known`, node);
    const { maxDepth, maxLinkDepth } = this.#limits;
    if (this.#nesting >= maxDepth + NESTING_PER_LINK * maxLinkDepth) throw this.#tooDeep(node);
    if (node.type.generic && !isObjectName(node.name.local)) {
      this.warn(
        node,
        "geometry-assumed",
        `no schema says what ${node.name.local} is; its content is read as a ${kind}`,
      );
    }
    this.#nesting++;
    try {
      return READERS[kind](node, contextIn(node, outer), this);
    } catch (error) {
      const fault = faultOf(error, node);
      throw fault === error ? fault : new GeometryFault(fault.code, `${node.name.local}: ${fault.message}`, node);
    } finally {
      this.#nesting--;
    }
  }

  held(property: DataNode, context: SrsContext, wanted?: Primitive): Geometry[] {
    const children = property.elements;
    if (children.length > 0 || property.href === undefined) return children.map((child) => this.read(child, context));
    const target = this.targetOf(property, wanted);
    const outer = this.contextAround(target, context.origin === "assumed" ? undefined : context.srs);
    let linked = this.#links.linked.get(target);
    if (linked && linked.srs === outer.srs && isCurrent(linked.sources)) this.#points += linked.points;
    else this.#links.linked.set(target, (linked = this.#follow(property, target, outer, wanted)));

    this.sources ??= new Map();
    for (const [root, revision] of linked.sources) this.sources.set(root, revision);
    this.#deepest = Math.max(this.#deepest, this.#trail.length + linked.depth);
    if (this.#deepest > this.#limits.maxLinkDepth) throw this.#tooDeep(property);
    if (this.#points > this.maxPoints) {
      throw limitError("maxPoints", this.maxPoints, "the number of points that links add up to", property.location);
    }
    return linked.found;
  }

  /** The geometry, or the property, that a link leads to. */
  targetOf(property: DataNode, wanted?: Primitive): DataNode {
    const link = `the link ${quote(property.href ?? "")} in ${property.name.local}`;
    const target = this.resolve(property);
    if (!target) throw new GeometryFault("geometry-link-broken", `${link} leads nowhere in the data at hand`, property);
    const geometry = kindOf(target) ? target : wanted && this.#options.standIn?.(target, wanted);
    if (geometry) return geometry;
    const message = `${link} leads to a ${target.name.local}, which gives no ${wanted ?? "geometry"}`;
    throw new GeometryFault("geometry-link-broken", message, property);
  }

  isBorder(member: DataNode): boolean {
    const target = this.#options.isBorder && member.href !== undefined ? this.resolve(member) : undefined;
    return target !== undefined && this.#options.isBorder?.(member, target) === true;
  }

  tally(element: DataNode, context: SrsContext, points: FlatPoints): void {
    const { srs, origin, namedAt = element, root, labelledNorth } = context;
    this.#points += points.coordinates.length / points.dimension;
    if (origin === "assumed" && !this.#assumed) {
      this.#assumed = true;
      this.warn(element, "crs-assumed", "nothing names the CRS of this AIXM geometry; it is read as EPSG:4326");
    }
    if (!srs) return;
    if (srs.notice) this.#warnOnce(namedAt, srs.notice.code, srs.notice.message);
    if (root && isNorthFirstResponse(context)) {
      const message = `the numbers fit ${quote(srs.name)} only with north first; the whole file is read so`;
      this.#warnOnce(root, "crs-axes-assumed", message);
    }
    if (srs.crs && context.axisOrder === "auto" && labelledNorth === !isSwapped(context)) {
      const message = `axisLabels contradict the axis order of ${quote(srs.name)}, which is kept; see --axis-order`;
      this.#warnOnce(namedAt, "crs-axes-suspect", message);
    }
    const misfit = this.#options.checksArea && srs.crs ? misfitIn(srs.crs, points) : undefined;
    if (misfit?.nowhere) throw new GeometryFault("position-out-of-range", misfit.message, element);
    if (misfit) this.#warnOnce(misfit.cure ? namedAt : element, misfit.code, misfit.message);
  }

  warn(node: DataNode, code: DiagnosticCode, message: string): void {
    const { report } = this.#options;
    if (report) report(diagnostic("warning", code, message, node.location));
    else node.report(code, message);
  }

  /** What the link of a property points to. */
  resolve(property: DataNode): DataNode | undefined {
    const href = property.href ?? "";
    const from = originOf(property.root)?.node ?? property;
    return this.#options.resolve ? this.#options.resolve(href, from) : resolveHref(href, from);
  }

  #follow(property: DataNode, target: DataNode, outer: SrsContext, wanted: Primitive | undefined): Linked {
    if (this.#trail.includes(target)) {
      const cycle = [...this.#trail.slice(this.#trail.indexOf(target)), target].map(
        (node) => node.id ?? node.name.local,
      );
      throw new GeometryFault("geometry-link-cycle", `links run in a circle: ${quote(cycle.join(" > "))}`, property);
    }
    if (this.#trail.length >= this.#limits.maxLinkDepth) throw this.#tooDeep(property);
    const [points, deepest, outerSources] = [this.#points++, this.#deepest, this.sources];
    const sources: Sources = (this.sources = new Map([[target.root, target.root.revision]]));
    this.#deepest = this.#trail.push(target);
    try {
      const found = kindOf(target) ? [this.read(target, outer)] : this.held(target, outer, wanted);
      const depth = this.#deepest - this.#trail.length + 1;
      return { found, srs: outer.srs, sources, points: this.#points - points, depth };
    } finally {
      this.#trail.pop();
      [this.#deepest, this.sources] = [deepest, outerSources];
    }
  }

  #warnOnce(node: DataNode, code: DiagnosticCode, message: string): void {
    if (this.#links.noticed.has(node)) return;
    this.#links.noticed.add(node);
    this.warn(node, code, message);
  }

  #tooDeep(node: DataNode): AerogmlError {
    return limitError(
      "maxLinkDepth",
      this.#limits.maxLinkDepth,
      "the depth of links between geometries",
      node.location,
    );
  }
}

const READERS: Readonly<Record<GmlKind, Reader>> = {
  point: readPoint,
  line: readLine,
  geodesic: readGeodesic,
  arcString: readArcString,
  arc: readArcString,
  circle: readCircle,
  bulgeString: readBulges,
  bulge: readBulges,
  centerArc: readByCenter,
  centerCircle: readByCenter,
  cubicSpline: readCubicSpline,
  bSpline: readBSpline,
  bezier: readBSpline,
  clothoid: readClothoid,
  offset: readOffsetCurve,
  curve: readChain,
  compositeCurve: readChain,
  orientableCurve: readOrientableCurve,
  linearRing: readLinearRing,
  ring: readRing,
  polygon: readPolygon,
  rectangle: readPolygon,
  simplePolygon: readSimplePolygon,
  surface: readSurface,
  orientableSurface: readOrientableSurface,
  multiPoint: (node, context, reading) => readAggregate(node, "point", context, reading),
  simpleMultiPoint: readSimpleMultiPoint,
  multiCurve: (node, context, reading) => readAggregate(node, "curve", context, reading),
  multiSurface: (node, context, reading) => readAggregate(node, "surface", context, reading),
  solid: (node, context, reading) => readAggregate(node, "surface", context, reading),
  multiGeometry: (node, context, reading) => readAggregate(node, "mixed", context, reading),
  envelope: readEnvelope,
  unsupported: refuse,
};

function refuse(node: DataNode): never {
  throw new GeometryFault("geometry-unsupported", `${node.name.local} is kept as data, and has no shape`, node);
}

/**
 * Turns GML elements into shapes. It remembers what links lead to until the next edit, so one evaluator serves a
 * whole run. Input past a limit throws, as does a mix of CRSs that needs proj4 before that is loaded.
 */
export class GeometryEvaluator {
  readonly #options: GeometryContext;
  readonly #links = new LinkCache();
  #pool: NumberPool | undefined;

  constructor(options: GeometryContext = {}) {
    this.#options = options;
  }

  /**
   * The meaning of a geometry element, or of a property that holds or links to one. Gives undefined for an empty
   * property, and, with a warning, for what cannot be evaluated in full.
   */
  evaluate(node: DataNode): Geometry | undefined {
    const evaluation = new Evaluation(node, this.#options, this.#links);
    const result = attempt(node, evaluation);
    if (!(result instanceof GeometryFault)) return result;
    evaluation.warn(result.node, result.code, result.message);
    return undefined;
  }

  /** A plain geometry element as numbers, which is far quicker. Undefined wherever it takes `evaluate`. */
  flat(node: DataNode): FlatGeometry | undefined {
    return readFlat(node, contextAround(node, this.#options), (this.#pool ??= new NumberPool()));
  }

  /** As `evaluate`, but gives the fault instead of reporting it. */
  attempt(node: DataNode): Geometry | GeometryFault | undefined {
    return attempt(node, new Evaluation(node, this.#options, this.#links));
  }
}

/** Runs an evaluation on a geometry element or a property. */
export function attempt(node: DataNode, evaluation: Evaluation): Geometry | GeometryFault | undefined {
  return attemptGeometry(node, () => {
    if (kindOf(node)) return evaluation.read(node, evaluation.contextAround(node));
    const children = node.elements;
    const context = evaluation.contextAround(children.length === 1 ? children[0] : node);
    return children.length > 1 ? readArray(node, context, evaluation) : evaluation.held(node, context).at(0);
  });
}

/** What an element means as a data object, with no warning. */
export function evaluateQuietly(node: DataNode, options?: GeometryContext): Geometry | GeometryFault | undefined {
  return new GeometryEvaluator({ ...geometryOptionsOf(node), ...options, report: () => undefined }).attempt(node);
}
