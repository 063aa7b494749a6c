import type { EvaluationContext, FeatureState } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { isGeometryNode, membersOf, type FlatGeometry, type Geometry } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import { chooseGeometry, geometryNamed } from "./choose-geometry.js";
import { isTopology, realise } from "./topology.js";

/** A feature's evaluated geometry. */
export interface Placement {
  /** Where diagnostics about the whole of it belong. */
  readonly node: DataNode;
  readonly parts: readonly Geometry[];
  /** In place of the parts, where they are one plain element that needs no shapes. */
  readonly flat?: FlatGeometry;
  /** Whether it stands for this element of the feature. */
  isShown(node: DataNode): boolean;
  /** Whether it was worked out, or taken from elsewhere, as the feature has none of its own. */
  readonly derived?: boolean;
  /** Why none could be derived. */
  readonly reason?: string;
}

/** Links that lead up to a whole, whose geometry would be that of other features. */
const UPWARD_LINK = /^(in[A-Z]|(is)?PartOf|parent|belongsTo|within|upper[A-Z]|istTeilVon|gehoertZu|istBestandteilVon)/;
const UPWARD_NAMES = new Set(["partOf", "network", "owner"]);
/** A road leads to sequences of links, and those to the links. */
const MOST_STEPS = 2;
const DIMENSIONS = { point: 0, curve: 1, surface: 2, bounds: 2 };
const NOTHING = (): boolean => false;

/** The geometry under one of `names` if the feature has it; else its own; else what can be derived. */
export function placementOf(state: FeatureState, context: EvaluationContext, names?: readonly string[]): Placement {
  const { node, feature } = state;
  const named = names && !state.isAirspace ? geometryNamed(state.propertyNodes, names, context.store) : [];
  if (named.length > 0) return evaluated(node, named, context);
  if (feature.format === "gml") {
    const chosen = chooseGeometry(node, context.store);
    const flat = chosen.length === 1 ? context.evaluator.flat(chosen[0]) : undefined;
    if (flat) return { node: chosen[0], parts: [], flat, isShown: (each) => each === chosen[0] };
    return chosen.length > 0 ? evaluated(node, chosen, context) : derivedFromGml(node, context);
  }
  const derived = feature.adapter.derive?.(state, context);
  if (derived && "parts" in derived) return { node, parts: derived.parts, isShown: NOTHING, derived: true };
  const { parts, problem } = feature.adapter.geometry(state, context);
  // An airspace's volumes all go into its footprint, and geometry that has failed is not tried again.
  const showsAll = state.isAirspace || problem !== undefined;
  const isShown = (each: DataNode): boolean => showsAll || parts.some((part) => part.node === each);
  return { node, parts, isShown, reason: parts.length === 0 ? derived?.reason : undefined };
}

function evaluated(feature: DataNode, chosen: readonly DataNode[], context: EvaluationContext): Placement {
  const parts = chosen.flatMap((node) => (isTopology(node) ? realise(node, context) : context.evaluate(node)));
  // A part of the geometry would pass for the whole.
  const whole = parts.every((part) => part !== undefined) ? parts : [];
  const shown = chosen.length > 8 ? new Set(chosen) : undefined;
  return { node: chosen[0] ?? feature, parts: whole, isShown: (node) => shown?.has(node) ?? chosen.includes(node) };
}

/** That of the features that it links to, or else its envelope. */
function derivedFromGml(feature: DataNode, context: EvaluationContext): Placement {
  const box = feature.child("boundedBy")?.child();
  const linked = linkedGeometry(feature, context, [feature]);
  const parts = linked ?? (box && isGeometryNode(box) ? evaluated(feature, [box], context).parts : []);
  return { node: feature, parts, isShown: NOTHING, derived: parts.length > 0 };
}

/** Of the properties whose links all lead to geometry, those of the highest dimension: a road's sections, not its nodes. */
function linkedGeometry(
  feature: DataNode,
  context: EvaluationContext,
  trail: readonly DataNode[],
): readonly Geometry[] | undefined {
  const found = [...linksByProperty(feature).values()].flatMap((links) => {
    const targets = links.map((link) => context.store.resolve(link.href ?? "", link));
    const each = [...new Set(targets)].map((target) => {
      if (!target || trail.includes(target)) return undefined;
      const chosen = chooseGeometry(target, context.store);
      if (chosen.length > 0) return evaluated(target, chosen, context).parts;
      return trail.length < MOST_STEPS ? linkedGeometry(target, context, [...trail, target]) : undefined;
    });
    if (!each.some((parts) => parts?.length)) return [];
    if (each.every((parts) => parts?.length)) return [each.flatMap((parts) => parts ?? [])];
    const link = links[Math.max(0, targets.indexOf(undefined))];
    const message = `not all links of ${link.name.local} lead to geometry, as ${quote(link.href ?? "")}; so none is derived from them`;
    context.warn(link, "derived-geometry-incomplete", message);
    return [];
  });
  const dimensionOf = (parts: readonly Geometry[]): number =>
    parts.flatMap(membersOf).reduce((most, { kind }) => Math.max(most, DIMENSIONS[kind]), 0);
  const highest = Math.max(...found.map(dimensionOf));
  return found.length === 0 ? undefined : found.filter((parts) => dimensionOf(parts) === highest).flat();
}

function linksByProperty(feature: DataNode): Map<string, DataNode[]> {
  const links = new Map<string, DataNode[]>();
  const collect = (node: DataNode, path: string): void => {
    const { local } = node.name;
    if (UPWARD_LINK.test(local) || UPWARD_NAMES.has(local)) return;
    if (node.href !== undefined && !node.hasChildren) (links.get(path) ?? links.set(path, []).get(path))?.push(node);
    for (const child of node.elements) collect(child, `${path}/${child.name.local}`);
  };
  for (const property of feature.elements) collect(property, property.name.local);
  return links;
}
