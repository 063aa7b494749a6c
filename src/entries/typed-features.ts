import type { Feature, FeatureSelection, FeatureState } from "../dataset/index.js";
import { argumentError } from "../diagnostics/index.js";
import { Vocabulary, type DataValue, type ElementTypes } from "../model/index.js";

/** What a vocabulary's generated `Elements` is. */
export type ElementMap<Elements> = Record<keyof Elements, ElementTypes>;

/** The names of a vocabulary's features. */
export type FeatureName<Elements> = string &
  { [Name in keyof Elements]: Elements[Name] extends { state: unknown } ? Name : never }[keyof Elements];

/** Features chosen by their types. */
export interface TypedSelection<Elements extends ElementMap<Elements>, Name extends string> extends FeatureSelection {
  readonly types: readonly Name[];
  /** Types their states, and leaves out the features of other versions and schemas. */
  readonly vocabulary?: Vocabulary<Elements>;
}

type ValuesOf<Elements, Name> = Elements[Name & keyof Elements] extends { state: infer Values } ? Values : never;

/** A list that `get` gives is the caller's own. */
type Owned<Value> = Value extends readonly (infer Item)[] ? Item[] : Value;

/** A state whose `get` knows its properties. */
export interface TypedState<Elements, Name> extends FeatureState {
  get<Property extends keyof ValuesOf<Elements, Name>>(name: Property): Owned<ValuesOf<Elements, Name>[Property]>;
  get(name: string): DataValue;
}

/** A feature whose states are typed. */
export interface TypedFeature<Elements, Name> extends Feature {
  stateAt(): TypedState<Elements, Name>;
  stateAt(at: Date | string | undefined): TypedState<Elements, Name> | undefined;
}

/** A test of whether a feature belongs to the vocabulary of a selection. All do if it has none. */
export function inVocabulary(call: string, selection: object | undefined): (feature: Feature) => boolean {
  const { vocabulary, types = [] } = (selection ?? {}) as { vocabulary?: unknown; types?: string[] };
  if (vocabulary === undefined) return () => true;
  if (!(vocabulary instanceof Vocabulary)) throw argumentError(call, "vocabulary", "one such as aixm511", vocabulary);
  return ({ objects }) => types.length === 0 || types.some((name) => vocabulary.is(objects[0], name));
}
