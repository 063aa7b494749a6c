import { AerogmlError } from "../../diagnostics/index.js";
import { DataNode, formatValue } from "../../model/index.js";
import { Evaluation, LinkCache } from "../evaluation.js";
import type { GeometryContext } from "../geometry.js";
import { geometryOptionsOf } from "../options.js";
import { contextIn, type SrsContext } from "../read/srs-context.js";
import { numbersIn } from "../read/tuples.js";

/** An edit of a geometry. All is checked while it is planned, so that a refusal leaves the XML as it was. */
export class EditPlan {
  /** Reads in silence: what there is to say about the geometry has been said. */
  readonly reading: Evaluation;
  readonly #steps: (() => void)[] = [];
  readonly #lastSteps: (() => void)[] = [];

  constructor(node: DataNode, options: GeometryContext = {}) {
    this.reading = new Evaluation(
      node,
      { ...geometryOptionsOf(node), ...options, report: () => undefined },
      new LinkCache(),
    );
  }

  /** The context inside an element. */
  contextIn(node: DataNode): SrsContext {
    return contextIn(node, this.reading.contextAround(node));
  }

  add(step: () => void): void {
    this.#steps.push(step);
  }

  /** Adds a step that depends on what the others have done. */
  addLast(step: () => void): void {
    this.#lastSteps.push(step);
  }

  /** Sets the numbers of an element. Each that has the same value keeps its text. */
  setNumbers(node: DataNode, values: readonly number[]): void {
    const layout = { spans: [], tuples: [] };
    const [old, { text }] = [numbersIn(node, layout).values, node];
    if (old.length === values.length && old.every((value, i) => value === values[i])) return;
    const words = values.map((value, i) =>
      value === old[i] ? text.slice(layout.spans[2 * i], layout.spans[2 * i + 1]) : numberText(value, node),
    );
    this.add(() => node.setText(words.join(" ")));
  }

  commit(): void {
    for (const step of this.#steps) step();
    for (const step of this.#lastSteps) step();
  }
}

/** The shortest text that reads back as `value`; with no exponent if the element is a decimal. */
export function numberText(value: number, node: DataNode): string {
  const { valueType } = node.type;
  return (valueType?.kind === "decimal" ? formatValue(value, valueType) : undefined) ?? String(value);
}

/** A new element for `parent`, in the namespace of `like`. It is not yet inserted. */
export function newChild(parent: DataNode, local: string, like: DataNode, text = ""): DataNode {
  const name = { ...like.name, local };
  return new DataNode(name, parent.type.child(name).type, [], text === "" ? [] : [text]);
}

export function setPlainAttribute(node: DataNode, local: string, value: string | number | undefined): void {
  node.setAttribute({ namespace: "", local, prefix: "" }, value === undefined ? undefined : String(value));
}

export function refusal(node: DataNode, reason: string): AerogmlError {
  return new AerogmlError("geometry-edit-refused", `${node.name.local} ${reason}`, node.location);
}
