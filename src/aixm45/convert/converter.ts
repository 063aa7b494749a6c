import type { Airspace } from "../../ais/index.js";
import type { Activation, Timesheet } from "../../ais/schedule/index.js";
import { AIXM_511, airspaceKey, baselineOf, beginOf, heldBy, isUuid, noteOf, uuidOf } from "../../aixm/index.js";
import type { Aixm511Options, LegacyConverter, OtherFields, Target } from "../../aixm/index.js";
import { childText, FeatureStore, follow, isGiven, stateBehind } from "../../dataset/index.js";
import type { Feature, FeatureState, Reached } from "../../dataset/index.js";
import { attemptGeometry, GeometryFault, GeometryWriter } from "../../gml/index.js";
import { addTo, objectOf, parseValue } from "../../model/index.js";
import type { DataFields, DataNode, DataProperty, DataType } from "../../model/index.js";
import { legacyAirspace } from "../airspace.js";
import { isUid, midOf, naturalKey, uidOf } from "../identity.js";
import { PositionReader } from "../values.js";
import { airspaceFields, featureRules, type Condition, type Fields, type Reading, type Rule } from "./rules.js";

type Value = DataFields[string];

const SRS_NAME = "urn:ogc:def:crs:EPSG::4326";
const YES_NO: Readonly<Record<string, string | undefined>> = { Y: "YES", N: "NO" };
/** What the AIS model carries of an `Ase`. */
const OF_THE_MODEL = /^(txtName|codeClass|(val|uom|code)DistVer(Upper|Lower|Max|Mnm))$/;

/** Builds features of AIXM 5.1.1 from members of AIXM 4.5 and OFMX, by the rules, and keeps count of what it uses. */
export class Aixm45Converter implements LegacyConverter {
  readonly #rules = new Map<string, Rule[]>();
  /** The members to convert, by their elements. It grows with those that they link to. */
  readonly #members = new Map<DataNode, FeatureState>();
  readonly #states = new Map<Airspace, FeatureState>();
  readonly #converted = new Set<DataNode>();
  /** The elements that have been carried over, with all inside them. */
  readonly #used = new Set<DataNode>();
  readonly #described = new Map<DataNode, OtherFields>();
  /** Those of them that only led back to their member. */
  readonly #backlinks = new Set<DataNode>();
  /** For each type that has been linked to, its members by their keys. */
  readonly #byKey = new Map<string, Map<string, FeatureState[]>>();
  readonly #positions = new Map<FeatureState, PositionReader>();

  constructor(
    private readonly target: Target,
    private readonly options: Aixm511Options,
  ) {
    for (const rule of featureRules()) addTo(this.#rules, rule.from, rule);
  }

  convert(chosen: readonly Feature[]): { features: DataNode[]; airspaces: Airspace[] } {
    for (const feature of chosen) this.#members.set(feature.nodes[0], feature.stateAt());
    const features: DataNode[] = [];
    for (const state of this.#members.values()) {
      if (state.isAirspace) this.#states.set(legacyAirspace(state.node, state.context()), state);
      for (const rule of this.#rulesFor(state)) features.push(...this.#feature(rule, state));
      // What an airspace links to is known only once it is described.
      if (state.isAirspace) this.#describe(state);
    }
    return { features, airspaces: [...this.#states.keys()] };
  }

  describeAse(airspace: Airspace): OtherFields | undefined {
    const ase = airspace.source?.dataNode;
    if (ase?.name.local !== "Ase") return undefined;
    const known = this.#states.get(airspace) ?? stateBehind(airspace);
    const state = known ?? (ase.document && FeatureStore.of(ase.document).featuresOf(ase)[0].stateAt());
    if (state && !this.#members.has(state.node)) this.#members.set(state.node, state);
    return state && this.#describe(state);
  }

  finish(): void {
    const [whole, partly] = [new Map<string, DataNode[]>(), new Map<string, [DataNode, Set<string>]>()];
    for (const member of this.#members.keys()) {
      const { local } = member.name;
      const isOwn = this.#converted.has(member);
      if (!isOwn && !this.#touches(member)) addTo(whole, local, member);
      else {
        const unused = member.elements.flatMap((child) => this.#unusedIn(child, child === uidOf(member), isOwn));
        if (unused.length > 0 && !partly.has(local)) partly.set(local, [member, new Set()]);
        for (const name of unused) partly.get(local)?.[1].add(name);
      }
    }
    for (const [local, { length, 0: first }] of whole)
      this.target.leftOut(
        `${length} ${local} ${length > 1 ? "are" : "is"} left out: no rule converts it, or its owner is not in the data`,
        first,
      );
    for (const [local, [first, names]] of partly)
      this.target.leftOut(`of ${local}, these are left out: ${[...names].join(", ")}`, first);
  }

  #describe(state: FeatureState): OtherFields {
    const { node } = state;
    const known = this.#described.get(node);
    if (known) return known;
    this.#converted.add(node);
    for (const child of node.elements) if (OF_THE_MODEL.test(child.name.local)) this.#used.add(child);
    const fields = this.#fields(airspaceFields(), this.#typeOf("AirspaceTimeSlice"), { node, state }, true) ?? {};
    this.#described.set(node, fields);
    return fields;
  }

  #rulesFor(state: FeatureState): Rule[] {
    const here = { node: state.node, state };
    const rules = this.#rules.get(state.node.name.local) ?? [];
    return rules.filter((rule) => this.#holds(rule.where, here) && !this.#ownerOf(rule, state));
  }

  #ownerOf({ within = [] }: Rule, state: FeatureState): Reached | undefined {
    return within.flatMap((path) => this.#follow({ node: state.node, state }, path)).at(0);
  }

  #feature(rule: Rule, state: FeatureState): DataNode[] {
    const { target, options } = this;
    const [member, uid] = [state.node, uidOf(state.node)];
    const [here] = this.#follow({ node: member, state }, rule.part ?? ".");
    if (!here || !uid) return [];
    this.#converted.add(member);
    const [isMain, type] = [rule.part !== undefined || rule === this.#rulesFor(state)[0], rule.to];
    const fields = this.#fields(rule.fields, this.#typeOf(`${type}TimeSlice`), here, isMain) ?? {};
    const [begin, end] = (rule.life ?? []).map((path) => this.#take(here, path).at(0)?.node.text.trim());
    const wanted = this.#uuidOf(uid, type);
    const uuid = target.identifiers.uuid(wanted, wanted);
    return [
      baselineOf(target, { type, uuid, period: [begin ?? options.at ?? beginOf(member), end], source: member }, fields),
    ];
  }

  /**
   * The same for a member and for every `Uid` that names it, also in another file: a `mid` that is a UUID, or else one
   * that is derived from the values. `type` tells the features of one member apart.
   */
  #uuidOf(uid: DataNode, type: string | undefined): string {
    const [table, mid] = [uid.name.local.slice(0, 3), midOf(uid)];
    const isOwn = mid !== undefined && isUuid(mid);
    if (table === "Ase") {
      const [kind, designator] = [childText(uid, "codeType")?.replaceAll("-", "_"), childText(uid, "codeId")];
      return isOwn
        ? mid.toLowerCase()
        : uuidOf(airspaceKey({ identifier: mid ?? naturalKey(uid), type: kind, designator }));
    }
    const [main] = this.#rules.get(table) ?? [];
    const role = !type || main?.where || type === main?.to ? "" : ` ${type}`;
    return isOwn && !role ? mid.toLowerCase() : uuidOf((isOwn ? mid.toLowerCase() : keyOf(uid)) + role);
  }

  #link(uid: DataNode, type: string | undefined, from: FeatureState): Value {
    const [table, key] = [uid.name.local.slice(0, 3), keyOf(uid)];
    const namesakes = this.#membersOf(table, from).get(key) ?? [];
    const state = namesakes.find(({ node }) => midOf(uidOf(node)) === midOf(uid)) ?? namesakes.at(0);
    if (!state) {
      const message = `a link leads to the ${table} ${JSON.stringify(naturalKey(uid))}, which is not in the data`;
      this.target.say("version-link-open", message, uid, `link ${table}`, "info");
    } else if (!this.#members.has(state.node)) this.#members.set(state.node, state);
    const rule = this.#rules.get(table)?.find(({ to }) => to === type);
    const owner = state && rule && this.#ownerOf(rule, state);
    if (owner) return this.#link(owner.node, type, from);
    return { href: `urn:uuid:${this.#uuidOf((state && uidOf(state.node)) ?? uid, type)}` };
  }

  #membersOf(table: string, { feature: { store } }: FeatureState): Map<string, FeatureState[]> {
    let members = this.#byKey.get(table);
    if (members) return members;
    this.#byKey.set(table, (members = new Map()));
    for (let place = 0; place < store.size; place++) {
      for (const feature of store.nameOf(place).local === table ? store.featuresAt(place) : []) {
        const uid = uidOf(feature.nodes[0]);
        if (uid) addTo(members, keyOf(uid), feature.stateAt());
      }
    }
    return members;
  }

  #typeOf(local: string): DataType {
    return this.target.model.element(AIXM_511, local)?.type as DataType;
  }

  /** Undefined if it would hold only fixed values. With `hasNotes`, the texts that no field takes become notes. */
  #fields(fields: Fields, type: DataType, here: Reached, hasNotes: boolean): OtherFields | undefined {
    const values: Record<string, Value> = {};
    const notes: DataFields[] = [];
    let isEmpty = true;
    for (const [name, field] of Object.entries(fields)) {
      const property = type.property(name) as DataProperty;
      const found: Value[] = [];
      for (const each of [field].flat()) {
        if (found.length > 0 && !property.repeated) break;
        const reading = typeof each === "string" ? { path: each } : each;
        const given = this.#values(reading, property, here, notes);
        isEmpty &&= given.length === 0 || reading.fixed !== undefined;
        found.push(...given);
      }
      if (found.length > 0) values[name] = property.repeated ? (distinct(found) as Value) : found[0];
    }
    if (isEmpty || ("pos" in fields && !values.pos)) return undefined;
    if (hasNotes) notes.push(...this.#notesIn(here.node));
    return { ...values, srsName: values.pos ? SRS_NAME : undefined, annotation: notes.length > 0 ? notes : undefined };
  }

  #notesIn(member: DataNode): DataFields[] {
    const texts = member.elements.filter((child) => child.name.local.startsWith("txt") && !this.#used.has(child));
    return texts.flatMap((child) => {
      const [{ local }, text] = [child.name, child.text.trim()];
      this.#used.add(child);
      return local === "txtRmk" || text === "" ? noteOf(text) : noteOf(`${local}: ${text}`, undefined, "DESCRIPTION");
    });
  }

  #values(reading: Reading, property: DataProperty, from: Reached, notes: DataFields[]): Value[] {
    const { path, fields, fixed, derived, where } = reading;
    const places = this.#follow(from, path).filter((place) => this.#holds(where, place));
    return (property.repeated ? places : places.slice(0, 1)).flatMap((place): Value[] => {
      if (fixed !== undefined) return [fixed];
      if (derived === "curve") return this.#curve(place);
      const inner =
        fields &&
        this.#fields(
          fields,
          heldBy(property).type,
          place,
          place.state !== from.state && place.node === place.state.node,
        );
      if (derived) return this.#hours(place.state, derived, inner);
      const value = fields ? inner : this.#value(reading, property, place, notes);
      if (value !== undefined) this.#useBacklinks(path, from);
      return value === undefined ? [] : [value];
    });
  }

  #value(reading: Reading, property: DataProperty, place: Reached, notes: DataFields[]): Value {
    const { node, state } = place;
    if (property.name === "pos") return this.#position(place);
    if (isUid(node)) {
      this.#used.add(node);
      return this.#link(node, reading.type, state);
    }
    const given = node.text.trim();
    const mapped = reading.text ? reading.text(given) : property.enumeration ? given.replaceAll("-", "_") : given;
    if (mapped === undefined) return undefined;
    this.#used.add(node);
    const wanted = property.enumeration?.includes("YES") ? (YES_NO[mapped] ?? mapped) : mapped;
    const text = this.target.fit(property.name, wanted, property.type, node);
    if (text !== wanted && !property.enumeration) notes.push(...noteOf(given, property.name.replace(/\W|_/g, "")));
    const value =
      text === undefined || !property.type.valueType ? text : (parseValue(text, property.type.valueType) ?? text);
    if (value === undefined || !property.units) return value;
    const unit = unitOf(node);
    if (unit) this.#used.add(unit);
    // The only measure with no unit is a flight level.
    const name = unit?.text.trim().replace(/^P$/, "PA") ?? (node.name.local === "valLowerLimit" ? "FL" : undefined);
    const uom = name && this.target.fit("uom", name, property.type.attribute("", "uom")?.type, unit);
    return { value, uom };
  }

  #position({ node, state }: Reached): Value {
    if (!isGiven(node.child("geoLat")) && !isGiven(node.child("geoLong"))) return undefined;
    const holder = isUid(node) ? state.node : node;
    const reader = this.#positions.get(state) ?? new PositionReader(state.context());
    this.#positions.set(state, reader);
    const point = attemptGeometry(node, () => reader.read(node, "", holder));
    for (const child of [...node.elements, ...holder.elements])
      if (/^(geoLat|geoLong|codeDatum)$/.test(child.name.local)) this.#used.add(child);
    if (!(point instanceof GeometryFault)) return [point.y, point.x].map((degrees) => Number(degrees.toFixed(10)));
    this.target.leftOut(`a position is left out: ${point.message}`, point.node, `position ${state.node.name.local}`);
    return undefined;
  }

  #curve({ state, node }: Reached): Value[] {
    const { parts, problem } = state.geometry();
    for (const vertex of node.childrenNamed("Gbv")) this.#used.add(vertex);
    if (problem) this.target.leftOut(`a line is left out: ${problem.message}`, node, `line ${node.name.local}`);
    const [line] = parts;
    if (line?.kind !== "curve") return [];
    const writer = new GeometryWriter(this.target.model, { tolerance: this.options.tolerance, aixm: true });
    return [objectOf(this.target.create("Curve", { srsName: SRS_NAME, segments: writer.segments(line.shape) }))];
  }

  /** A member's timetable as an activation or an availability. Hours that are no timesheets leave the status open. */
  #hours(state: FeatureState, kind: Reading["derived"], more: OtherFields | undefined): Value[] {
    const activations = state.activations.map((activation: Activation): Value => {
      const { status, timesheets, source } = activation;
      const timetable = source.dataNode;
      const code = childText(timetable, "codeWorkHr") ?? "TIMSH";
      const isKnown = /^(H24|HJ|HN|TIMSH)$/.test(code) && timesheets.length > 0;
      const words = [isKnown ? undefined : code, childText(timetable, "txtRmkWorkHr")].filter(Boolean).join(": ");
      this.#used.add(timetable);
      const needsDates = timesheets.some(({ day, dayTil }) => /HOL|WORK_DAY|BUSY_FRI/.test(`${day} ${dayTil}`));
      const authority = needsDates ? this.#authority(state) : undefined;
      return {
        ...more,
        timeInterval: timesheets.flatMap((sheet) => this.#timesheets(sheet, timetable)),
        specialDateAuthority: authority && [authority],
        ...(kind === "activation" && { status: isKnown ? status : "AVBL_FOR_ACTIVATION" }),
        ...(kind === "hours" && isKnown && { operationalStatus: status }),
        annotation: [...(more?.annotation ?? []), ...noteOf(words, "timeInterval")],
      } as Value;
    });
    return activations.length > 0 || !more ? activations : [more];
  }

  /** A timetable names no authority, so the special dates serve only if all are of one. */
  #authority(from: FeatureState): Value {
    const states = [...this.#membersOf("Spd", from).values()].flat();
    const uids = states.flatMap(({ node }) => uidOf(node)?.child("OrgUid") ?? []);
    if (new Set(uids.map(naturalKey)).size !== 1) return undefined;
    for (const state of states) if (!this.#members.has(state.node)) this.#members.set(state.node, state);
    return this.#link(uids[0], undefined, from);
  }

  #timesheets(sheet: Timesheet, source: DataNode): DataFields[] {
    const days = sheet.day === "MON_FRI" && !sheet.dayTil ? ["MON", "TUE", "WED", "THU", "FRI"] : [sheet.day];
    return days.map((day) => {
      const entries = Object.entries({ ...sheet, day }).map(([name, value]): [string, Value] => [
        name,
        typeof value === "number" ? { value, uom: "MIN" } : this.target.text("Timesheet", name, value, source),
      ]);
      return Object.fromEntries(entries);
    });
  }

  #follow(from: Reached, path: string): Reached[] {
    return path === "." ? [from] : follow(from, path, from.state.context());
  }

  #take(from: Reached, path: string): Reached[] {
    const places = this.#follow(from, path);
    for (const { node } of places) this.#used.add(node);
    return places;
  }

  #holds(condition: Condition | undefined, here: Reached): boolean {
    if (!condition) return true;
    const node = this.#follow(here, condition[0]).at(0)?.node;
    const children = node?.elements.map((each) => each.name.local + (each.hasChildren ? "" : `=${each.text.trim()}`));
    return condition[1].test(children?.join(" ") || (node?.text.trim() ?? ""));
  }

  /** A `Uid` by which another member was found has been carried over, as the link the other way. */
  #useBacklinks(path: string, from: Reached): void {
    const [, before, type, steps] = /^(.*\/)<(\w+)\.([\w.]+)/.exec(path) ?? [];
    for (const found of before ? this.#follow(from, `${before}<${type}.${steps}`) : []) {
      this.#take(found, steps.replaceAll(".", "/")).forEach(({ node }) => this.#backlinks.add(node));
      this.#take(from, before.slice(0, -1));
    }
  }

  #touches(node: DataNode): boolean {
    return (this.#used.has(node) && !this.#backlinks.has(node)) || node.elements.some((child) => this.#touches(child));
  }

  /** The names of what has not been carried over. The values of a member's own `Uid` have, as its identifier. */
  #unusedIn(node: DataNode, isOwnUid: boolean, isConverted: boolean): string[] {
    const { local } = node.name;
    if (this.#used.has(node) && !isOwnUid) return [];
    if (isOwnUid)
      return node.elements.flatMap((child) => (isConverted && isUid(child) ? this.#unusedIn(child, false, true) : []));
    if (!this.#touches(node)) return local.startsWith("uom") || !isGiven(node) ? [] : [local];
    if (isUid(node)) return [];
    return node.elements.flatMap((child) => this.#unusedIn(child, false, true)).map((name) => `${local}/${name}`);
  }
}

/** The type and values of a `Uid`, with OFMX's region. */
function keyOf(uid: DataNode): string {
  const regionOf = (node: DataNode): string | undefined =>
    node.attribute("region") ?? node.elements.map(regionOf).find(Boolean);
  return `${uid.name.local.slice(0, 3)} ${regionOf(uid) ?? ""} ${naturalKey(uid)}`;
}

/** The schema puts a unit after the values that it is of. That of a value in a `Uid` is the member's first. */
function unitOf({ parent, property, name }: DataNode): DataNode | undefined {
  if (!parent || name.local === "valLowerLimit") return undefined;
  const holder = isUid(parent) ? parent.parent : parent;
  const from = holder === parent ? (property?.index ?? Infinity) : -1;
  const unit = holder?.type.declaredProperties.find((each) => each.index > from && each.name.startsWith("uom"));
  return unit && holder?.child(unit.name);
}

/** Two frequencies may have one call sign. */
function distinct(values: readonly Value[]): Value[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
