import { verticalLimit, type VerticalLimit, type VerticalLimits } from "../../ais/index.js";
import { allOrFault, childText, givenChild, givenNamed } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { GeometryFault } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";

const OPERATIONS = ["BASE", "UNION", "INTERS", "SUBTR"] as const;

/** One `AirspaceGeometryComponent`. */
export interface Component {
  readonly node: DataNode;
  readonly operation: (typeof OPERATIONS)[number];
  /** NaN if it has none. */
  readonly sequence: number;
}

/** The component elements among an airspace's properties, in the file's order. */
export function componentNodes(properties: readonly DataNode[]): DataNode[] {
  return givenNamed(properties, "geometryComponent").map((holder) => holder.child() ?? holder);
}

/** The `AirspaceVolume` of a component. */
export function volumeIn(component: DataNode): DataNode | undefined {
  return component.child("theAirspaceVolume")?.child();
}

/** Components in the order in which they apply. A fault where the data leaves the result open. */
export function orderedComponents(nodes: readonly DataNode[]): Component[] | GeometryFault {
  const hasBase = nodes.some((node) => childText(node, "operation") === "BASE");
  const blank = nodes.filter((node) => childText(node, "operation") === undefined);
  // The only one that names no operation is the base, if no other claims to be.
  const base = blank.length === 1 && !hasBase ? blank[0] : undefined;
  const read = allOrFault(nodes.map((node) => readComponent(node, node === base)));
  if (read instanceof GeometryFault) return read;
  const rank = ({ operation, sequence }: Component): number =>
    Number.isNaN(sequence) ? (operation === "BASE" ? -Infinity : Infinity) : sequence;
  const components = read.toSorted(
    (a, b) => rank(a) - rank(b) || Number(b.operation === "BASE") - Number(a.operation === "BASE"),
  );
  const [first, ...rest] = components;
  if (effectOf(first) !== "UNION") {
    return new GeometryFault(
      "airspace-operation",
      `its first component is ${first.operation}, with nothing to apply it to`,
      first.node,
    );
  }
  const unnumbered = rest.find(({ sequence }) => Number.isNaN(sequence));
  const unordered = rest.find((component, i) => {
    const rival = unnumbered ?? (rest[i - 1]?.sequence === component.sequence ? rest[i - 1] : component);
    return effectOf(rival) !== effectOf(component);
  });
  if (unordered) {
    return new GeometryFault(
      "airspace-operation",
      "the order of its components matters, and operationSequence does not give it",
      unordered.node,
    );
  }
  return components;
}

function effectOf({ operation }: Component): Component["operation"] {
  return operation === "BASE" ? "UNION" : operation;
}

function readComponent(node: DataNode, isBase: boolean): Component | GeometryFault {
  const text = isBase ? "BASE" : childText(node, "operation");
  const operation = OPERATIONS.find((known) => known === text);
  if (!operation) {
    const cause =
      text === undefined ? "one of several components has no operation" : `the operation ${quote(text)} is unknown`;
    return new GeometryFault("airspace-operation", cause, node.child("operation") ?? node);
  }
  return { node, operation, sequence: Number(childText(node, "operationSequence")) };
}

/** The four limits of an `AirspaceVolume`, or the two of an `AirspaceLayer`. */
export function limitsIn(volume: DataNode | undefined): VerticalLimits {
  const read = (name: string): VerticalLimit | undefined => {
    const limit = volume && givenChild(volume, name);
    return limit && verticalLimit(limit.text, limit.attribute("uom"), childText(volume, `${name}Reference`));
  };
  return {
    lower: read("lowerLimit"),
    upper: read("upperLimit"),
    minimum: read("minimumLimit"),
    maximum: read("maximumLimit"),
  };
}
