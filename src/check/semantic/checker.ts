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
  readonly #checkedRings = new Set<string>();
  readonly #evaluator: GeometryEvaluator;

  constructor(
    private readonly store: FeatureStore,
    private readonly options: SemanticOptions,
  ) {
    const { gml } = EvaluationContext.of(store, options.time, { tolerance: options.tolerance });
    this.#evaluator = new GeometryEvaluator({ ...gml, checksArea: true });
  }

  /** Checks the links and the geometry in an element, and then what it makes of its features with other members. */
  check(node: DataNode, features: readonly Feature[] = []): void {
    const { time, tolerance } = this.options;
    // A twin's nodes die young, but only the member itself tells which of two equal ids is the nearer.
    let linksById = false;
    node.visitKeys((kind, value) => (linksById ||= kind === "href" && value.includes("#")));
    this.#checkElement(linksById ? node : node.view(), this.store.formatOf(node).name === "gml", false);
    for (const feature of features.filter(({ format }) => format !== "gml")) {
      feature.check();
      for (const part of feature.stateWhen(time)?.geometry({ tolerance }).parts ?? []) this.#checkRings(part);
    }
    this.#checkedRings.clear();
  }

  #checkElement(node: DataNode, isPlain: boolean, inGeometry: boolean): void {
    this.checkLink(node);
    const isOutermost = !inGeometry && isGeometryNode(node);
    // Where a link inside a geometry means a feature's state, such geometry is evaluated with its feature.
    if (isOutermost && (isPlain || !hasLink(node))) {
      const result = this.#evaluator.attempt(node);
      if (result instanceof GeometryFault) this.store.report(result.diagnostic);
      else if (result) this.#checkRings(result);
    }
    for (const child of node.elements) this.#checkElement(child, isPlain, inGeometry || isOutermost);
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
    if (!membersOf(geometry).some(({ kind }) => kind === "surface")) return;
    const { file, path } = geometry.node.location;
    if (this.#checkedRings.size === this.#checkedRings.add(file + path).size) return;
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
