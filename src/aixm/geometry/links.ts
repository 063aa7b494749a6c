import { titleOf, type EvaluationContext, type FeatureState } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { GeometryFault } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";
import { contentKey } from "../time/content.js";
import { componentNodes } from "./components.js";
import { navigableEquipment, standInProperty } from "./placement.js";

/** What a link to a feature is followed for. */
type Wanted = "point" | "curve" | "surface" | "volume";

/** The state of the feature that a property links to, or holds. */
export function follow(link: DataNode, wanted: Wanted, context: EvaluationContext): FeatureState | GeometryFault {
  const { href = "" } = link;
  const target = link.child() ?? context.store.resolve(href, link);
  if (!target)
    return new GeometryFault(
      "geometry-link-broken",
      `${link.name.local} links to ${quote(href)}, which is not in the data`,
      link,
    );
  return stateFor(target, link, wanted, context);
}

/** The property that holds the position of a feature. */
export function positionOf(
  state: FeatureState | GeometryFault,
  link: DataNode,
  context: EvaluationContext,
): DataNode | GeometryFault {
  if (state instanceof GeometryFault) return state;
  const own = standInProperty(state.propertyNodes, "point");
  const equipment = own ? undefined : navigableEquipment(state.propertyNodes);
  const holder = equipment && follow(equipment, "point", context);
  if (holder instanceof GeometryFault) return holder;
  return (holder ? standInProperty(holder.propertyNodes, "point") : own) ?? lacks(state, "position", link);
}

/** The property that stands for a linked feature. Throws a fault, as GML's evaluator expects of it. */
export function standIn(
  target: DataNode,
  wanted: Exclude<Wanted, "volume">,
  link: DataNode,
  context: EvaluationContext,
): DataNode | undefined {
  if (context.store.formatOf(target).name !== "aixm5") return standInProperty(target.children, wanted);
  const state = stateFor(target, link, wanted, context);
  const found =
    wanted === "point" || state instanceof GeometryFault
      ? positionOf(state, link, context)
      : (standInProperty(state.propertyNodes, wanted) ?? lacks(state, wanted, link));
  if (found instanceof GeometryFault) throw new GeometryFault(found.code, found.message, link);
  return found;
}

function lacks(state: FeatureState, what: string, link: DataNode): GeometryFault {
  return new GeometryFault("geometry-absent", `${titleOf(state)}, which it links to, has no ${what}`, link);
}

/** Of features in conflict, a link means the one in its own file; or any, if they agree on what is wanted. */
function stateFor(
  target: DataNode,
  link: DataNode,
  wanted: Wanted,
  context: EvaluationContext,
): FeatureState | GeometryFault {
  const what = (): string =>
    `it links to ${target.name.local} ${quote(link.href ?? target.identifier ?? target.id ?? "")}`;
  const alive = context.featuresOf(target).flatMap((feature) => context.stateOf(feature) ?? []);
  const states = alive.filter(({ feature }) => feature.timeline?.slices.length !== 0);
  if (states.length === 0) {
    const when = context.time === undefined ? "is cancelled" : "does not exist at that time";
    return new GeometryFault("geometry-link-broken", `${what()}, which ${when}`, link);
  }
  if (states.length === 1) return states[0];
  const near = states.filter(({ node }) => node.document?.file === link.document?.file);
  const rivals = near.length > 0 ? near : states;
  const needed = ({ propertyNodes }: FeatureState): DataNode[] =>
    wanted === "volume" ? componentNodes(propertyNodes) : [standInProperty(propertyNodes, wanted) ?? []].flat();
  const contents = new Set(rivals.map((state) => needed(state).map(contentKey).join("")));
  if (contents.size > 1)
    return new GeometryFault(
      "geometry-link-ambiguous",
      `${what()}, of which the data has versions that conflict`,
      link,
    );
  return rivals[0];
}

/** Whether an element is a `GeoBorder`, or part of one. */
export function isInBorder(node: DataNode | undefined): boolean {
  return node !== undefined && (node.name.local === "GeoBorder" || isInBorder(node.parent));
}
