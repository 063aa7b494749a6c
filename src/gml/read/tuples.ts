import { quote } from "../../diagnostics/index.js";
import type { DataNode, NumberPool } from "../../model/index.js";
import { GeometryFault } from "../geometry.js";
import { DEFAULT_SEPARATORS, scanNumbers, type Layout, type NumberList, type Separators } from "./numbers.js";
import type { Reading } from "./parts.js";
import { offeredDimension, type SrsContext } from "./srs-context.js";

/** The forms in which an element carries positions. */
export type PositionForm = "pos" | "posList" | "coordinates" | "coord" | "point";

/** The numbers of one element, in the file's order and unit. */
export interface Tuples {
  readonly values: Float64Array;
  readonly dimension: number;
  /** Whether nothing on or around the element states the dimension. */
  readonly implied: boolean;
}

/** Undefined for an element that carries no position. */
export function positionForm({ name: { local } }: DataNode): PositionForm | undefined {
  switch (local) {
    case "posList":
    case "pos":
    case "coordinates":
    case "coord":
      return local;
    case "lowerCorner":
    case "upperCorner":
      return "pos";
    case "pointProperty":
    case "pointRep":
      return "point";
    default:
      return undefined;
  }
}

export function separatorsOf(element: DataNode): Separators {
  if (!element.hasAttributes || element.name.local !== "coordinates") return DEFAULT_SEPARATORS;
  const [cs, ts, decimal] = (["cs", "ts", "decimal"] as const).map(
    (name) => element.attribute(name) || DEFAULT_SEPARATORS[name],
  );
  if (decimal.length > 1 || decimal === cs.trim() || decimal === ts.trim() || /[\s\d+-]/.test(decimal)) {
    throw new GeometryFault("position-unreadable", `the decimal mark ${quote(decimal)} is ambiguous`, element);
  }
  return { cs, ts, decimal };
}

/** The numbers in an element's text. */
export function numbersIn(node: DataNode, layout?: Layout): NumberList {
  const { text } = node;
  const list = scanNumbers(text, separatorsOf(node), layout);
  if (typeof list !== "number") return list;
  const [token] = text.slice(list, list + 40).split(/\s/);
  throw new GeometryFault("position-unreadable", `${quote(token)} in ${node.name.local} is not a finite number`, node);
}

/** Reads any element but a point. `context` is the context inside it. */
export function readTuples(
  element: DataNode,
  form: PositionForm,
  context: SrsContext,
  reading: Pick<Reading, "warn"> & { readonly pool?: NumberPool },
): Tuples {
  if (form === "coord") return readCoord(element);
  const plain = form === "coordinates" ? undefined : element.numbers(reading.pool);
  const mended = plain ? undefined : withoutHeights(element, context, reading);
  if (mended) return mended;
  const { values, smallestTuple, largestTuple } = plain
    ? { values: plain, smallestTuple: 1, largestTuple: 1 }
    : numbersIn(element);
  const { local } = element.name;
  if (values.length === 0) throw new GeometryFault("geometry-empty", `${local} is empty`, element);
  if (form === "coordinates" && largestTuple > 1) {
    if (smallestTuple === largestTuple && largestTuple <= 4) return { values, dimension: largestTuple, implied: false };
    if (smallestTuple === 2 && largestTuple === 3) return padded(element, reading);
    const exchanged = exchangedDimension(element);
    if (exchanged) {
      reading.warn(
        element,
        "position-punctuation",
        "coordinates has its two separators exchanged; it is read as meant",
      );
      return { values, dimension: exchanged, implied: false };
    }
    const sizes = smallestTuple === largestTuple ? largestTuple : `from ${smallestTuple} to ${largestTuple}`;
    throw new GeometryFault("position-count", `the tuples of coordinates have ${sizes} numbers`, element);
  }
  if (form === "coordinates" || largestTuple > 1) {
    const found = form === "coordinates" ? "nothing parts the tuples of" : "commas part the numbers of";
    reading.warn(element, "position-punctuation", `${found} ${local}; they are read as a plain list`);
  }
  const stated = context.dimension === undefined ? undefined : asDimension(context.dimension, element);
  const punctuated = smallestTuple === largestTuple ? largestTuple : 1;
  const count = element.attribute("count");
  const shown = form === "pos" ? values.length : punctuated;
  const counted = count === undefined ? 0 : values.length / Number(count);
  const evident = shown === 2 || shown === 3 ? shown : counted === 2 || counted === 3 ? counted : undefined;
  const offered = offeredDimension(context);
  const dimension = stated ?? evident ?? (offered ? asDimension(offered, element) : (context.srs?.crs?.dimension ?? 2));
  if (form === "pos" ? values.length !== dimension : values.length % dimension !== 0) {
    const hint = stated === undefined ? "; is srsDimension missing?" : "";
    const message = `${local} has ${values.length} ${values.length === 1 ? "number, which does" : "numbers, which do"} not fit the dimension ${dimension}${hint}`;
    throw new GeometryFault("position-count", message, element);
  }
  if (count !== undefined && Number(count) * dimension !== values.length) {
    const message = `count is ${quote(count)}, but there are ${values.length / dimension} positions; all are read`;
    reading.warn(element, "position-surplus", message);
  }
  return { values, dimension, implied: stated === undefined && evident === undefined };
}

/** Servers write `NaN` for a height that they do not have. Undefined unless that is all there is to mend. */
function withoutHeights(element: DataNode, context: SrsContext, reading: Pick<Reading, "warn">): Tuples | undefined {
  const { text } = element;
  if (!text.includes("NaN")) return undefined;
  const [zeros, ones] = ["0", "1"].map((digit) =>
    scanNumbers(text.replace(/(?<![\w.+-])NaN(?![\w.])/g, digit), separatorsOf(element)),
  );
  if (typeof zeros === "number" || typeof ones === "number" || zeros.values.length % 3 !== 0) return undefined;
  const missing = Array.from(zeros.values, (value, i) => value !== ones.values[i]);
  const all = missing.every((absent, i) => absent === (i % 3 === 2));
  const stated = Number(context.dimension) === 3 || zeros.smallestTuple === 3;
  if (!all && !(stated && missing.every((absent, i) => !absent || i % 3 === 2))) return undefined;
  const result = all ? "the shape has none" : "they are read as 0";
  reading.warn(
    element,
    "position-dimension",
    `${all ? "all" : "some"} heights in ${element.name.local} are NaN; ${result}`,
  );
  return all
    ? { values: zeros.values.filter((_, i) => i % 3 < 2), dimension: 2, implied: false }
    : { values: zeros.values, dimension: 3, implied: false };
}

/** The size of the tuples in `1 2,3 4`, as WKT has them. */
function exchangedDimension(element: DataNode): number | undefined {
  const { cs, ts, decimal } = separatorsOf(element);
  const list = scanNumbers(element.text, { cs: ts, ts: cs, decimal });
  if (typeof list === "number" || list.smallestTuple !== list.largestTuple) return undefined;
  return list.largestTuple === 2 || list.largestTuple === 3 ? list.largestTuple : undefined;
}

function asDimension(text: string, element: DataNode): number {
  const dimension = Number(text);
  if (dimension === 2 || dimension === 3 || dimension === 4) return dimension;
  throw new GeometryFault("position-count", `positions of the dimension ${quote(text)} make no shape`, element);
}

function readCoord(coord: DataNode): Tuples {
  const axes = [coord.child("X"), coord.child("Y"), coord.child("Z")];
  const values = Float64Array.from(axes[2] ? axes : axes.slice(0, 2), (axis) => {
    const numbers = axis && numbersIn(axis).values;
    if (numbers?.length === 1) return numbers[0];
    throw new GeometryFault("position-count", "coord needs one number in X and one in Y", axis ?? coord);
  });
  return { values, dimension: values.length, implied: false };
}

function padded(element: DataNode, reading: Pick<Reading, "warn">): Tuples {
  reading.warn(element, "position-dimension", "only some tuples of coordinates have a height; the others get 0");
  const layout: Layout = { spans: [], tuples: [] };
  const given = numbersIn(element, layout).values;
  const values = new Float64Array(3 * layout.tuples.length);
  layout.tuples.forEach((first, i) => values.set(given.subarray(first, layout.tuples[i + 1]), 3 * i));
  return { values, dimension: 3, implied: false };
}
