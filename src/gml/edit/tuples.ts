import type { Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { isSwapped } from "../read/axis-order.js";
import type { Layout } from "../read/numbers.js";
import { degreesPerCoordinate, referenceOf, type SrsContext } from "../read/srs-context.js";
import { numbersIn, separatorsOf } from "../read/tuples.js";
import { newChild, numberText, setPlainAttribute, type EditPlan } from "./plan.js";

/** One position as it is to be written. */
export interface Tuple {
  /** The index of the old position whose text it takes over; -1 for a new one. */
  readonly slot: number;
  /** In the file's order and unit. Undefined keeps the text that is there. */
  readonly values: readonly (number | undefined)[];
}

/** The numbers that the file needs for `p`, without those that `old` has already. */
export function fileValues(
  p: Point,
  old: Point | undefined,
  context: SrsContext,
  dimension: number,
): (number | undefined)[] {
  const reference = referenceOf(context.srs);
  const scale = degreesPerCoordinate(context.srs);
  const x = old && reference.wrapX(old.x) === reference.wrapX(p.x) ? undefined : p.x / scale;
  const y = old?.y === p.y ? undefined : p.y / scale;
  const values = isSwapped(context) ? [y, x] : [x, y];
  return dimension === 2 ? values : [...values, old?.z === (p.z ?? 0) ? undefined : (p.z ?? 0)];
}

/** Rewrites a `pos`, `posList` or `coordinates` of `count` positions, with the punctuation that it has. */
export function planList(plan: EditPlan, element: DataNode, count: number, tuples: readonly Tuple[]): void {
  const layout: Layout = { spans: [], tuples: [] };
  const { length } = numbersIn(element, layout).values;
  const { text } = element;
  const { spans } = layout;
  const { decimal, ts } = separatorsOf(element);
  const punctuated = layout.tuples.length === count && element.name.local === "coordinates";
  const firstOf = (slot: number): number => (punctuated ? (layout.tuples[slot] ?? length) : (slot * length) / count);
  const gapBefore = (index: number): string => text.slice(spans[2 * index - 1], spans[2 * index]);
  const [inner, outer] = [gapBefore(1), count > 1 ? gapBefore(firstOf(1)) : ts];

  let result = text.slice(0, spans[0]);
  tuples.forEach(({ slot, values }, i) => {
    const first = firstOf(Math.max(slot, 0));
    const size = firstOf(Math.max(slot, 0) + 1) - first;
    if (i > 0) result += slot > 0 ? gapBefore(first) : outer;
    for (let axis = 0; axis < Math.max(size, values.length); axis++) {
      const [at, there, value] = [first + axis, slot >= 0 && axis < size, values[axis]];
      if (axis > 0) result += there ? gapBefore(at) : inner;
      result +=
        there && value === undefined
          ? text.slice(spans[2 * at], spans[2 * at + 1])
          : String(value ?? 0).replace(".", decimal);
    }
  });
  const grown = !punctuated && tuples[0].values.length > length / count;
  plan.add(() => {
    element.setText(result + text.slice(spans[2 * length - 1]));
    if (grown) setPlainAttribute(element, "srsDimension", 3);
    if (tuples.length !== count && element.attribute("count")) setPlainAttribute(element, "count", tuples.length);
  });
}

/** Rewrites the `X`, `Y` and `Z` of a `coord`. */
export function planCoord(plan: EditPlan, coord: DataNode, values: Tuple["values"]): void {
  values.forEach((value, axis) => {
    if (value === undefined) return;
    const local = "XYZ"[axis];
    const child = coord.child(local) ?? newChild(coord, local, coord);
    plan.add(() => {
      child.setText(numberText(value, child));
      if (!child.parent) coord.insert(child);
    });
  });
}
