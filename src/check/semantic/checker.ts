import { EvaluationContext, type Feature, type FeatureStore } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { GeometryEvaluator, GeometryFault, isGeometryNode, membersOf, type Geometry } from "../../gml/index.js";
import { parseHref, type DataNode } from "../../model/index.js";
import { ringFault } from "./rings.js";

export interface SemanticOptions {
  readonly tolerance: number;
  /** In milliseconds. */
  readonly time: number | undefined;
  readonly complete: boolean;
}

/** The checks beyond the schema: links, geometry, vertical limits and time. They tell the store what they find. */
export class SemanticChecker {
  readonly #checkedRings = new WeakSet<DataNode>();
  readonly #evaluator: GeometryEvaluator;

  constructor(
    private readonly store: FeatureStore,
    private readonly options: SemanticOptions,
  ) {
    const { gml } = EvaluationContext.of(store, options.time, { tolerance: options.tolerance });
    this.#evaluator = new GeometryEvaluator({ ...gml, checksArea: true });
  }

  /** Checks what the members of a feature make together. */
  checkFeature(feature: Feature): void {
    if (feature.format === "gml") return;
    const { time, tolerance } = this.options;
    feature.check();
    for (const part of feature.stateWhen(time)?.geometry({ tolerance }).parts ?? []) this.#checkRings(part);
  }

  /** Checks the links and the geometry in an element. */
  checkElement(node: DataNode, isPlain = this.store.formatOf(node).name === "gml", inGeometry = false): void {
    this.checkLink(node);
    const isOutermost = !inGeometry && isGeometryNode(node);
    // Where a link inside a geometry means a feature's state, such geometry is evaluated with its feature.
    if (isOutermost && (isPlain || !hasLink(node))) {
      const result = this.#evaluator.attempt(node);
      if (result instanceof GeometryFault) this.store.report(result.diagnostic);
      else if (result) this.#checkRings(result);
    }
    for (const child of node.elements) this.checkElement(child, isPlain, inGeometry || isOutermost);
  }

  checkLink(node: DataNode): void {
    const { href } = node;
    if (href === undefined || !(this.options.complete || href.trimStart().startsWith("#"))) return;
    if (this.store.resolve(href, node)) return;
    const { ids, identifiers } = parseHref(href);
    const subject = `${node.name.local} links to ${quote(href)}`;
    if (ids.length + identifiers.length > 0)
      this.store.warn(node, "link-broken", `${subject}, which is not in the data`, "error");
    else
      this.store.warn(
        node,
        "unchecked",
        `${subject}, a pointer that is not followed`,
        this.options.complete ? "error" : "warning",
      );
  }

  #checkRings(geometry: Geometry): void {
    if (this.#checkedRings.has(geometry.node)) return;
    this.#checkedRings.add(geometry.node);
    for (const member of membersOf(geometry)) {
      const { node } = member;
      if (member.kind !== "surface") continue;
      const fault = ringFault(member.shape, this.options.tolerance, node.document?.limits.maxPoints ?? Infinity);
      if (fault) this.store.warn(node, "ring-invalid", `${node.name.local}: ${fault}`, "error");
    }
  }
}

function hasLink(node: DataNode): boolean {
  return node.href !== undefined || node.elements.some(hasLink);
}

/** Whether an element holds anything for these checks. */
export function needsChecking(node: DataNode): boolean {
  return node.href !== undefined || isGeometryNode(node) || node.elements.some(needsChecking);
}
