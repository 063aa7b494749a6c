import type * as Aixm511 from "../../schemas/types/aixm-5.1.1.js";
import {
  DataSet as CoreDataSet,
  type Feature,
  type FeatureSelection,
  type FeatureState,
  type FeatureStore,
  type OpenOptions,
} from "../dataset/index.js";
import { argumentError } from "../diagnostics/index.js";
import { Vocabulary, type DataDocument, type DataValue, type ElementTypes } from "../model/index.js";
import { DEFAULT_FORMATS } from "./catalog.js";
import { checkOpenOptions, openBlobs } from "./open.js";

/** What a vocabulary's generated `Elements` is. */
type ElementMap<Elements> = Record<keyof Elements, ElementTypes>;

/** The names of a vocabulary's features. */
type FeatureName<Elements> = string &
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
function inVocabulary(call: string, selection: object | undefined): (feature: Feature) => boolean {
  const { vocabulary, types = [] } = (selection ?? {}) as { vocabulary?: unknown; types?: string[] };
  if (vocabulary === undefined) return () => true;
  if (!(vocabulary instanceof Vocabulary)) throw argumentError(call, "vocabulary", "one such as aixm511", vocabulary);
  return ({ objects }) => types.length === 0 || types.some((name) => vocabulary.is(objects[0], name));
}

/**
 * Files of any format as one body of data: links cross them, and AIXM 5 features that share an identifier are one. It
 * follows edits. Make one from decoded documents, with `DataSet.open`, or with `openDataSet` of `aerogml/node`.
 */
export class DataSet extends CoreDataSet {
  /**
   * @param documents - From `decode` or `fromJSON`.
   * @throws `argument-invalid` for anything else.
   */
  constructor(documents: Iterable<DataDocument>);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- Only the first is public.
  constructor(store: FeatureStore);
  constructor(source: Iterable<DataDocument> | FeatureStore) {
    super(source, DEFAULT_FORMATS);
  }

  /**
   * The features, merged, in the order in which they first appear. They stay in memory; `walk` keeps none.
   * @param selection - With `types`, their states are typed: by `vocabulary`, and else as AIXM 5.1.1 has them.
   * @throws `option-unknown` or `argument-invalid` for a selection that is not one.
   */
  override features<const Name extends FeatureName<Elements>, Elements extends ElementMap<Elements> = Aixm511.Elements>(
    selection: TypedSelection<Elements, Name>,
  ): TypedFeature<Elements, Name>[];
  override features(selection?: FeatureSelection): Feature[];
  override features(selection?: FeatureSelection): Feature[] {
    return super.features(selection).filter(inVocabulary("features", selection));
  }

  /**
   * The state of each feature that exists at that time; with no time, the last state of every feature.
   * @param selection - As for `features`, with `at`.
   * @throws `time-invalid` if `at` is no time.
   */
  override states<const Name extends FeatureName<Elements>, Elements extends ElementMap<Elements> = Aixm511.Elements>(
    selection: TypedSelection<Elements, Name> & { readonly at?: Date | string },
  ): TypedState<Elements, Name>[];
  override states(selection?: FeatureSelection & { readonly at?: Date | string }): FeatureState[];
  override states(selection?: FeatureSelection & { readonly at?: Date | string }): FeatureState[] {
    return super.states(selection);
  }

  /**
   * Opens what a user chose or dropped in a browser: XML, the JSON form, or a `.gz` or `.zip` of them, each known by its
   * content. XSDs among them serve the files that name them. A member is decoded only when it is needed.
   * @param blobs - A `File` or `Blob`, or several, such as an input element's `files`.
   * @param options - Those of `decode`, with `skipUnreadable`, `signal` and `onProgress`.
   * @throws `UnreadableFilesError`, which names every file that cannot be read.
   * @example
   * ```ts
   * import { readFileSync } from "node:fs";
   * import { DataSet } from "aerogml";
   *
   * const data = await DataSet.open(new File([readFileSync("samples/airspaces.xml")], "airspaces.xml"));
   * console.log(data.airspaces({ altitude: "FL150" }).map(({ name }) => name));
   * ```
   */
  static async open(blobs: Blob | Iterable<Blob>, options?: OpenOptions): Promise<DataSet> {
    const list: unknown[] =
      Symbol.iterator in Object(blobs) && typeof blobs !== "string" ? [...(blobs as Iterable<Blob>)] : [blobs];
    const wrong = list.findIndex(
      (blob) => typeof (blob as Blob | undefined)?.arrayBuffer !== "function" || !("size" in (blob as Blob)),
    );
    if (wrong >= 0)
      throw argumentError("DataSet.open", "blobs", "a Blob or a list of them", list.length > 1 ? list[wrong] : blobs);
    return new DataSet(await openBlobs(list as Blob[], checkOpenOptions("DataSet.open", options)));
  }
}
