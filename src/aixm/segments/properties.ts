import type { FeatureState } from "../../dataset/index.js";
import { objectOf, type DataObject, type PropertyKey } from "../../model/index.js";

/** The time slice that a state rests on. Where deltas are in force, a property is that of the last to give it. */
export function propertiesInForce(state: FeatureState): DataObject {
  const base = objectOf(state.node);
  if (state.slices.length < 2) return base;
  const ownerOf = (key: PropertyKey): DataObject => {
    const name = (typeof key === "string" || typeof key === "number" ? base.dataType.property(key) : key)?.declaration
      ?.name;
    const holder = state.propertyNodes.find(
      ({ name: { local, namespace } }) => local === name?.local && namespace === name.namespace,
    );
    return holder?.parent && state.slices.some(({ node }) => node === holder.parent) ? objectOf(holder.parent) : base;
  };
  const view = Object.create(base) as Record<string, unknown>;
  for (const method of ["get", "has", "set", "add", "remove"]) {
    const value = (key: PropertyKey, given: unknown): unknown => {
      const owner = ownerOf(key);
      return Reflect.apply(Reflect.get(owner, method), owner, [key, given]);
    };
    Object.defineProperty(view, method, { value });
  }
  return view as unknown as DataObject;
}
