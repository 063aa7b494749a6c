import { DataSet, millisecondsOf, Pacer } from "../../dataset/index.js";
import { addTo } from "../../model/index.js";
import type { Feature, FeatureState, Period } from "../../dataset/index.js";
import { AerogmlError, type Diagnostic } from "../../diagnostics/index.js";
import type { ConvertOptions } from "../convert.js";
import { FeatureConverter, type ExportedFeature } from "../feature-converter.js";
import { ExportInput, titleOfFiles, type ExportSetup, type Exportable } from "../input.js";
import { metadataOf } from "../metadata.js";
import { RemarkLog } from "../remarks.js";
import { nameOf } from "../table/row.js";
import { timeText, type MapAirspace, type MapData, type MapFeature, type MapState } from "./data.js";
import { MapGeometries } from "./geometry.js";
import { FeatureKeys } from "./links.js";
import { baseName, MapProblems } from "./problems.js";
import { activationsOf, ChangeGraph, notamsOf, statusesOf, temporaryChangesOf, type TemporaryChange } from "./times.js";

export type MapOptions = Omit<ConvertOptions, "to">;

/** A feature on its way to the page. */
interface Entry {
  readonly id: string | undefined;
  readonly featureType: string;
  /** Only where times are shown, for it keeps its members in memory. */
  readonly feature: Feature | undefined;
  readonly drafts: Draft[];
  /** The temporary changes of its states that belong to no event in the data, by their periods. */
  readonly changes: Map<string, TemporaryChange>;
}

/** A state whose links are still keys, and whose schedules are still to be worked out. */
interface Draft {
  readonly begin: number | undefined;
  end?: number;
  readonly state: FeatureState | undefined;
  readonly geographic: boolean | undefined;
  readonly content: Omit<MapState, "links"> & { readonly links: readonly (readonly [string, string])[] };
}

/** A change that moves nothing is not followed to more referrers than this: an aerodrome's closure changes no taxiway. */
const FEW_REFERRERS = 20;
/** A browser holds no text much longer. */
const MOST_CHARACTERS = 4e8;
const NO_CRS = "its coordinates have no CRS, or one that differs from the map's, so its place is not known; see --crs";

/** All that a page shows of some data. */
export function mapData(setup: ExportSetup, source: Exportable, options: MapOptions): Promise<MapData> {
  return new MapBuilder(setup, source, options).build();
}

class MapBuilder {
  readonly #input: ExportInput;
  readonly #remarks: RemarkLog;
  readonly #converter: FeatureConverter;
  readonly #geometries: MapGeometries;
  readonly #problems = new MapProblems<Entry>();
  readonly #keys = new FeatureKeys();
  readonly #entries: Entry[] = [];
  readonly #byKey = new Map<string, Entry[]>();
  readonly #at: number | undefined;
  readonly #window: Period | undefined;
  /** The window, or else the one moment. */
  readonly #times: Period | undefined;
  #characters = 0;

  constructor(
    setup: ExportSetup,
    source: Exportable,
    private readonly options: MapOptions,
  ) {
    const [at, begin, end] = [options.at, options.from, options.until].map(millisecondsOf);
    this.#window = begin === undefined || end === undefined ? undefined : { begin, end };
    this.#at = at ?? begin;
    this.#times = this.#window ?? (at === undefined ? undefined : { begin: at, end: at + 1 });
    if (this.#window && at !== undefined && !(this.#window.begin <= at && at < this.#window.end))
      throw new AerogmlError("argument-invalid", `--at, ${timeText(at)}, must lie from --from to before --until`);
    const take = (found: Diagnostic): void => {
      // What a flat row leaves out is in the card's full data.
      if (found.code === "format-limited") return;
      this.#problems.add(found);
      this.#input.report(found);
    };
    this.#input = new ExportInput(setup, source, this.#window ? { ...options, at: undefined } : options, take);
    this.#remarks = new RemarkLog(this.#input);
    this.#converter = new FeatureConverter(this.#input, this.#remarks.add);
    this.#geometries = new MapGeometries(options.tolerance ?? 1);
    if (source instanceof DataSet) source.store.diagnostics.forEach(this.#problems.add);
    for (const file of this.#input.data.store.files) {
      this.#problems.addPath(file.name);
      (file.index ? file : file.document).diagnostics.forEach(this.#problems.add);
    }
  }

  async build(): Promise<MapData> {
    const input = this.#input;
    await input.ready();
    input.checkTypes();
    const pacer = new Pacer("converting", input.size, this.options);
    for (let place = 0; place < input.size; place++) {
      if (pacer.due(place)) await pacer.pause();
      for (const state of input.statesAt(place)) this.#add(state);
    }
    if (this.#window) await this.#followChanges(this.#window);
    this.#remarks.finish();
    return this.#finish();
  }

  #add(state: FeatureState): void {
    const { feature } = state;
    const entry: Entry = {
      id: feature.id,
      featureType: feature.featureType,
      feature: this.#times && feature,
      drafts: [],
      changes: new Map(),
    };
    this.#entries.push(entry);
    for (const key of [this.#keys.of(feature), this.#keys.aliasOf(feature)]) if (key) addTo(this.#byKey, key, entry);
    for (const node of feature.nodes) this.#problems.own(node.location, entry);
    const first = this.#window ? feature.stateWhen(this.#window.begin) : state;
    const draft = first && this.#draftOf(entry, first, undefined);
    if (draft) entry.drafts.push(draft);
  }

  /** At each time, reads again the features that change, and those that take something from one that does. */
  async #followChanges(window: Period): Promise<void> {
    const { items, data } = this.#input;
    const all = (): Iterable<Feature> => (items ? this.#entries.flatMap(({ feature }) => feature ?? []) : data.walk());
    const { changes, targets, referrers } = new ChangeGraph(all, window, this.#keys);
    const pacer = new Pacer("following changes", changes.length, this.options);
    for (const [done, [time, keys]] of changes.entries()) {
      const queue = new Set(keys);
      for (const key of queue) {
        if (pacer.due(done)) await pacer.pause();
        // Of a feature that is not on the page it is not known what has changed.
        const outcomes = this.#byKey.get(key)?.map((entry) => this.#advance(entry, time)) ?? ["moved"];
        if (outcomes.every((outcome) => outcome === "same")) continue;
        const others = referrers.get(key) ?? [];
        if (outcomes.includes("moved") || others.length <= FEW_REFERRERS) for (const other of others) queue.add(other);
        if (this.#byKey.has(key) || keys.includes(key)) for (const other of targets.get(key) ?? []) queue.add(other);
      }
    }
  }

  #advance(entry: Entry, time: number): "same" | "changed" | "moved" {
    const last = entry.drafts.findLast(({ end }) => end === undefined);
    const state = entry.feature?.stateWhen(time);
    const next = state && this.#draftOf(entry, state, time);
    if (JSON.stringify(last?.content) === JSON.stringify(next?.content)) return "same";
    if (last) last.end = time;
    if (next) entry.drafts.push(next);
    const [before, after] = [last, next].map((draft) => {
      const { geometry, airspace, designator, name } = draft?.content ?? {};
      return draft && JSON.stringify([geometry, airspace, designator, name]);
    });
    return before === after ? "changed" : "moved";
  }

  /** Undefined if it is outside the option `bbox`. */
  #draftOf(entry: Entry, state: FeatureState, begin: number | undefined): Draft | undefined {
    const [[exported], found] = this.#problems.during(entry, () => this.#converter.featuresOf(state));
    if (!exported) return undefined;
    for (const change of temporaryChangesOf(state)) entry.changes.set(change.period, change);
    const [[cells, properties]] = this.#problems.during(entry, () => [exported.row(), exported.properties()] as const);
    const row = Object.fromEntries([...cells].map(([name, { value }]) => [name, value]));
    const text = (pattern: RegExp): string | undefined =>
      [...cells].find(([name]) => pattern.test(name))?.[1].value.toString();
    const airspace = this.#airspaceOf(exported, text(/^(type|AseUid_codeType)$/));
    const faults = found.filter(({ severity }) => severity !== "info");
    const fault =
      faults.findLast(({ message }) => message.includes("has no geometry")) ?? faults.at(-1) ?? found.at(-1);
    const cause = exported.reason
      ? `it has no geometry of its own, and none can be derived: ${exported.reason}`
      : fault?.message.replace(/^.*? has no geometry: /, "");
    const content = {
      designator: state.designator,
      name: text(/^(name|txtName|label)$/) ?? nameOf(state, exported.context),
      airspace,
      geometry: this.#geometries.geometryOf(exported, airspace?.volume),
      cause: exported.geometry ? undefined : cause,
      row,
      properties,
      links: this.#keys.targetsIn(state.feature, state.propertyNodes),
    };
    if ((this.#characters += JSON.stringify(content).length) > MOST_CHARACTERS)
      throw new AerogmlError("limit-exceeded", "this is too much for one page: choose with --type or --bbox");
    return { begin, state: this.#times && state, geographic: exported.geometry?.geographic, content };
  }

  #airspaceOf({ state, context, limits }: ExportedFeature, type = "untyped"): MapAirspace | undefined {
    const volume = limits && state.feature.adapter.airspaces?.volume(state, context);
    if (!limits || !volume) return undefined;
    const layers = volume.layers(context.tolerance).map(({ lower, upper }) => ({ lower, upper }));
    return { type, limits, layers, volume: this.#geometries.addVolume(volume) };
  }

  #finish(): MapData {
    const { data } = this.#input;
    const entries = this.#entries.filter(({ drafts }) => drafts.length > 0);
    const indexes = new Map(entries.map((entry, index) => [entry, index]));
    const byId = new Map(entries.map(({ id }, index) => [id, index] as const).reverse());
    const kinds = new Set(entries.flatMap(({ drafts }) => drafts.map((draft) => draft.geographic)));
    const geographic = kinds.has(true) || !kinds.has(false);
    const withoutPaths = this.#problems.pathRemover();

    const stateOf = ({ begin, end, state, content, geographic: isOnEarth = geographic }: Draft): MapState => {
      const times = this.#times && { begin: begin ?? this.#times.begin, end: end ?? this.#times.end };
      const schedules = content.airspace && state && times && activationsOf(state, times, this.options);
      const links = content.links.flatMap(([property, key]) => {
        const index = indexes.get(this.#byKey.get(key)?.[0] as Entry);
        return index === undefined ? [] : [[property, index] as const];
      });
      const cause = content.cause && withoutPaths(content.cause);
      const place = isOnEarth === geographic ? { cause } : { geometry: undefined, cause: NO_CRS };
      return {
        begin,
        end,
        ...content,
        ...place,
        airspace: content.airspace && { ...content.airspace, ...schedules },
        links,
      };
    };
    const features = entries.map(({ id, featureType, feature, drafts }): MapFeature => {
      const hasStatuses = feature && this.#times && !drafts[0].content.airspace;
      const statuses = hasStatuses ? statusesOf(feature, this.#times, this.options) : undefined;
      return { id, featureType, states: drafts.map(stateOf), statuses };
    });

    const changes = entries.flatMap((entry, index) =>
      [...entry.changes.values()].map((change) => ({ ...change, features: [index] })),
    );
    const files = data.store.files.map((file) => ({ name: baseName(file.name), metadata: metadataOf(file) }));
    return {
      title: this.options.title ?? (titleOfFiles(files.map(({ name }) => name).filter(Boolean)) || "Map"),
      ...{ geographic, at: this.#at, window: this.#window, files, features },
      shapes: this.#geometries.shapes.values,
      volumes: this.#geometries.volumes.values,
      notams: [...notamsOf(data, this.#times, (id) => byId.get(id)), ...changes],
      diagnostics: this.#problems.list((entry) => indexes.get(entry)),
    };
  }
}
