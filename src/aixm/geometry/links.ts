import { attempt, fault, titleOf, type EvaluationContext, type FeatureState } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { GeometryFault } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";
import { contentKey } from "../time/content.js";
import { componentNodes } from "./components.js";
import { navigableEquipment } from "./linked-points.js";
import { standInProperty } from "./placement.js";

/** What a link to a feature is followed for. */
type Wanted = "point" | "curve" | "surface" | "volume";

/** The state of the feature that a property links to, or holds. Throws a fault if there is none. */
export function follow(link: DataNode, wanted: Wanted, context: EvaluationContext): FeatureState {
  const { href = "" } = link;
  const target = link.child() ?? context.store.resolve(href, link);
  if (!target)
    throw fault("geometry-link-broken", `${link.name.local} links to ${quote(href)}, which is not in the data`, link);
  return stateFor(target, link, wanted, context);
}

/** The property that holds the position of a feature. Throws a fault if it has none. */
export function positionOf(state: FeatureState, link: DataNode, context: EvaluationContext): DataNode {
  const own = standInProperty(state.propertyNodes, "point");
  const equipment = own ? undefined : navigableEquipment(state.propertyNodes);
  const position = equipment ? standInProperty(follow(equipment, "point", context).propertyNodes, "point") : own;
  if (!position) throw fault("geometry-absent", `${titleOf(state)}, which it links to, has no position`, link);
  return position;
}

/** The property that stands for a linked feature. Throws as GML's evaluator expects of it. */
export function standIn(
  target: DataNode,
  wanted: Exclude<Wanted, "volume">,
  link: DataNode,
  context: EvaluationContext,
): DataNode | undefined {
  if (context.store.formatOf(target).name !== "aixm5") return standInProperty(target.children, wanted);
  const result = attempt(link, () => {
    const state = stateFor(target, link, wanted, context);
    const property =
      wanted === "point" ? positionOf(state, link, context) : standInProperty(state.propertyNodes, wanted);
    if (!property) throw fault("geometry-absent", `${titleOf(state)}, which it links to, has no ${wanted}`, link);
    return property;
  });
  if ("value" in result) return result.value;
  throw new GeometryFault(result.problem.code, result.problem.message, link);
}

/** Of features in conflict, a link means the one in its own file; or any, if they agree on what is wanted. */
function stateFor(target: DataNode, link: DataNode, wanted: Wanted, context: EvaluationContext): FeatureState {
  const what = (): string =>
    `it links to ${target.name.local} ${quote(link.href ?? target.identifier ?? target.id ?? "")}`;
  const alive = context.featuresOf(target).flatMap((feature) => context.stateOf(feature) ?? []);
  const states = alive.filter(({ feature }) => feature.timeline?.slices.length !== 0);
  if (states.length === 0) {
    const when = context.time === undefined ? "is cancelled" : "does not exist at that time";
    throw fault("geometry-link-broken", `${what()}, which ${when}`, link);
  }
  if (states.length === 1) return states[0];
  const near = states.filter(({ node }) => node.document?.file === link.document?.file);
  const rivals = near.length > 0 ? near : states;
  const needed = ({ propertyNodes }: FeatureState): DataNode[] =>
    wanted === "volume" ? componentNodes(propertyNodes) : [standInProperty(propertyNodes, wanted) ?? []].flat();
  const contents = new Set(rivals.map((state) => needed(state).map(contentKey).join("")));
  if (contents.size > 1)
    throw fault("geometry-link-ambiguous", `${what()}, of which the data has versions that conflict`, link);
  return rivals[0];
}

/** Whether an element is a `GeoBorder`, or part of one. */
export function isInBorder(node: DataNode | undefined): boolean {
  return node !== undefined && (node.name.local === "GeoBorder" || isInBorder(node.parent));
}
