import { AerogmlError, argumentError, quote } from "../../diagnostics/index.js";
import { unflatten, type Point } from "../../geometry/index.js";
import { DataObject, type DataInput, type DataValue, type PropertyKey } from "../../model/index.js";

/** The name of the property that a key means; empty if there is none. */
export function nameOf(object: DataObject, key: PropertyKey): string {
  if (typeof key !== "string" && typeof key !== "number" && !key?.owner) {
    throw argumentError(object.elementName, "the property", "a name, a descriptor or an index", key);
  }
  if (typeof key === "object") return object.dataType.isA(key.owner.namespace, key.owner.name) ? key.name : "";
  return object.dataType.property(key)?.name ?? "";
}

/** Reads a property as it is stored, past the object's own `get`. */
export function stored(object: DataObject, key: PropertyKey): DataValue {
  return DataObject.prototype.get.call(object, key);
}

/** Writes a property, past the object's own `set`. */
export function store(object: DataObject, key: PropertyKey, value: unknown): void {
  DataObject.prototype.set.call(object, key, value as DataInput);
}

export function refusal(object: DataObject, property: string, reason: string): AerogmlError {
  return new AerogmlError("value-refused", `property ${quote(property)} of ${object.elementName} ${reason}`);
}

/** A point as it is stored. Anything else is left for the property's type to judge. */
export function numbersOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null || !("x" in value)) return value;
  const { x, y, z } = value as Point;
  return z === undefined ? [x, y] : [x, y, z];
}

/** The points in a stored list of numbers. */
export function pointsIn(numbers: unknown, dimension: 2 | 3): Point[] {
  const list = Array.isArray(numbers) ? (numbers as number[]) : [];
  return unflatten({ coordinates: list, dimension });
}
