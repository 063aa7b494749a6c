import { AerogmlError } from "../../diagnostics/index.js";
import { Bounds, point, type Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { evaluateQuietly } from "../evaluation.js";
import { attemptGeometry, GeometryFault, shapeOf, type GeometryContext } from "../geometry.js";
import { geometriesUnder, kindOf } from "../kinds.js";
import { isUpperFirst } from "../read/lines.js";
import { envelopeOf, metresPerLength } from "../read/srs-context.js";
import { toCrs } from "../reproject.js";
import { controlPoints, planControlPoints } from "./control-points.js";
import { EditPlan } from "./plan.js";

/** Metres. A corner that is this near to where it belongs keeps its text. */
const ROUNDING = 1e-3;
const DEGREES_PER_METRE = 9e-6;

/**
 * Makes the envelopes at and round `node` true, after it was edited or `added` was put into it. A feature's fits its
 * geometry. A collection's only grows, so that an edit costs no more in a large file.
 */
export function updateEnvelopes(node: DataNode, added?: DataNode): void {
  let edited = added ?? node;
  for (let at: DataNode | undefined = edited; at; at = at.parent) {
    const envelope = envelopeOf(at);
    // An envelope that is set is the user's word.
    if (at.name.local === "boundedBy" && at.parent && envelopeOf(at.parent)?.parent === at) return;
    if (kindOf(at)) edited = at;
    if (!envelope || at === added) continue;
    const isCollection =
      at.container || at.content.slice(0, 16).some((item) => /members?$/i.test((item as DataNode).name?.local));
    if (!isCollection) fitEnvelope(envelope, at, false);
    else if (edited !== at) fitEnvelope(envelope, edited, true);
  }
}

/** Fits an envelope to the geometry under `holder`, or makes it grow by that. */
export function fitEnvelope(envelope: DataNode, holder: DataNode, grow: boolean, options?: GeometryContext): void {
  try {
    fit(envelope, holder, grow, options);
  } catch (error) {
    // The edit has been made, and stands.
    if (!(error instanceof AerogmlError || error instanceof GeometryFault)) throw error;
    envelope.report(
      "envelope-stale",
      `${envelope.name.local} may no longer hold the geometry: ${error.diagnostic.message}`,
    );
  }
}

function fit(envelope: DataNode, holder: DataNode, grow: boolean, options?: GeometryContext): void {
  const box = evaluateQuietly(envelope, options);
  if (box instanceof GeometryFault) throw box;
  if (box?.kind !== "bounds") return;
  const { shape: old, srs } = box;
  let bounds: Bounds | undefined;
  let onlyGrows = grow;
  for (const node of geometriesUnder(holder)) {
    if (node.parent?.name.local === "boundedBy" && kindOf(node) === "envelope") continue;
    const found = evaluateQuietly(node, options);
    const own = found && !(found instanceof GeometryFault) ? shapeOf(toCrs(found, srs, 10 * ROUNDING)) : undefined;
    const more = own && attemptGeometry(node, () => own.bounds);
    if (more instanceof Bounds) bounds = bounds?.union3D(more) ?? more;
    else onlyGrows = true;
  }
  if (!bounds?.isDefined) return;
  const flat = bounds.minZ === 0 && bounds.maxZ === 0;
  const next = onlyGrows ? old.union3D(bounds) : bounds;
  const slack = old.reference.geographic ? ROUNDING * DEGREES_PER_METRE : ROUNDING / metresPerLength(srs);
  const kept = (was: number, is: number): number => (Math.abs(was - is) <= slack ? was : is);
  const plan = new EditPlan(envelope, options);
  const solid = controlPoints(plan, envelope).points[0].z !== undefined;
  const corner = (x: "minX" | "east", y: "minY" | "maxY", z: "minZ" | "maxZ"): Point =>
    point(kept(old[x], next[x]), kept(old[y], next[y]), solid ? kept(old[z], (flat ? old : next)[z]) : undefined);
  const corners = [corner("minX", "minY", "minZ"), corner("east", "maxY", "maxZ")];
  planControlPoints(plan, envelope, isUpperFirst(envelope) ? corners.reverse() : corners);
  plan.commit();
}
