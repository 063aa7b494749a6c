import { checkFeature, DataSet } from "../../aixm/index.js";
import { diagnostic, quote, type Reporter } from "../../diagnostics/index.js";
import { GeometryEvaluator, GeometryFault, isGeometryNode, membersOf, type Geometry } from "../../gml/index.js";
import { isNode, parseHref, resolveHref, type DataDocument, type DataNode } from "../../model/index.js";
import { ringFault } from "./rings.js";

export interface MeaningOptions {
  readonly tolerance: number;
  readonly at: Date | string | undefined;
  readonly report: Reporter;
}

/** The checks beyond the schema: links, geometry, vertical limits and time. Some report to the documents themselves. */
export class MeaningChecker {
  private readonly data: DataSet;
  private readonly evaluator: GeometryEvaluator;
  private readonly checkedRings = new Set<DataNode>();

  constructor(
    private readonly documents: readonly DataDocument[],
    private readonly options: MeaningOptions,
  ) {
    this.data = new DataSet(documents);
    this.evaluator = new GeometryEvaluator(options);
  }

  check(): void {
    const { tolerance, at, report } = this.options;
    const features = this.data.features().filter(({ format }) => format !== "gml");
    const aviation = new Set(features.flatMap(({ nodes }) => nodes));
    for (const { rootNode } of this.documents) this.visit(rootNode, aviation, false, false);
    for (const feature of features) {
      checkFeature(feature);
      for (const part of feature.stateAt(at)?.geometry({ tolerance, report }).parts ?? []) this.checkRings(part);
    }
  }

  private visit(node: DataNode, aviation: ReadonlySet<DataNode>, inAviation: boolean, inGeometry: boolean): void {
    this.checkLink(node);
    const isOutermost = !inGeometry && isGeometryNode(node);
    // In AIXM a link inside a geometry means a feature's state, so such geometry is evaluated with its feature.
    if (isOutermost && !(inAviation && hasLink(node))) this.checkGeometry(node);
    for (const item of node.content) {
      if (isNode(item)) this.visit(item, aviation, inAviation || aviation.has(node), inGeometry || isOutermost);
    }
  }

  private checkLink(node: DataNode): void {
    const { href } = node;
    if (!href?.trimStart().startsWith("#") || resolveHref(href, node)) return;
    const { ids, identifiers } = parseHref(href);
    const isUnderstood = ids.length + identifiers.length > 0;
    const message = `${node.name.local} links to ${quote(href)}, ${isUnderstood ? "which is not in the data" : "a pointer that is not followed"}`;
    this.options.report(
      diagnostic(
        isUnderstood ? "error" : "warning",
        isUnderstood ? "link-broken" : "unchecked",
        message,
        node.location,
      ),
    );
  }

  private checkGeometry(node: DataNode): void {
    const result = this.evaluator.attempt(node);
    if (result instanceof GeometryFault)
      this.options.report(diagnostic("warning", result.code, result.message, result.node.location));
    else if (result) this.checkRings(result);
  }

  private checkRings(geometry: Geometry): void {
    for (const member of membersOf(geometry)) {
      const { node } = member;
      if (member.kind !== "surface" || this.checkedRings.size === this.checkedRings.add(node).size) continue;
      const fault = ringFault(member.shape, this.options.tolerance, node.document?.limits.maxPoints ?? Infinity);
      if (fault)
        this.options.report(diagnostic("error", "ring-invalid", `${node.name.local}: ${fault}`, node.location));
    }
  }
}

function hasLink(node: DataNode): boolean {
  return node.href !== undefined || node.content.some((item) => isNode(item) && hasLink(item));
}
