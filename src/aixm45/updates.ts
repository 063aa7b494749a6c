import { parseInstant, type EvaluationContext, type FeatureStore } from "../dataset/index.js";
import { AerogmlError } from "../diagnostics/index.js";
import { addTo, DataDocument, DataNode, Memo } from "../model/index.js";
import { LATITUDE, LONGITUDE, parseCoordinate } from "./coordinates.js";
import { describeUid, isLegacy, isUid, joiningUid, midOf, tableOf, uidOf, type Table } from "./identity.js";

/** An `AIXM-update`, by its number among the files. */
interface Update {
  readonly file: number;
  readonly root: DataNode;
  readonly effective: number;
}

/** One `New`, `Changed` or `Withdrawn`. */
interface Change {
  readonly action: string;
  /** Of the member that it brings; undefined for a withdrawal. */
  readonly place: number | undefined;
  /** The `Uid` that it names its subject by, and the one that the subject has afterwards. */
  readonly old: DataNode;
  readonly next: DataNode | undefined;
}

const SNAPSHOT = /^(AIXM|OFMX)-Snapshot$/;

/** Undefined unless the data has both a snapshot and an update. An update alone is read as it stands. */
export function updatesOf(store: FeatureStore): Updates | undefined {
  return store.cached(readUpdates);
}

function readUpdates(store: FeatureStore): Updates | undefined {
  const files = store.files.map(({ document: { rootNode: root } }, file) => ({
    file,
    root,
    effective: parseInstant(root.attribute("effective")?.trim() ?? "")?.getTime() ?? NaN,
  }));
  const [snapshots, all] = [SNAPSHOT, /^AIXM-update$/].map((name) =>
    files.filter(({ root }) => name.test(root.name.local)),
  );
  const since = Math.min(...snapshots.map(({ effective }) => effective));
  return snapshots.length > 0 && all.length > 0 ? new Updates(store, all, since) : undefined;
}

/** Warns, once for a context, if its time is before an update that has been applied. */
export function reportEarlyTime(context: EvaluationContext): void {
  const { store, time = Infinity } = context;
  for (const { root, effective } of updatesOf(store)?.applied ?? []) {
    if (!(time < effective) || context.instanceOf(Told).get(root)) continue;
    context.instanceOf(Told).set(root, true);
    const message = `the update is applied, though it takes effect only at ${root.attribute("effective")}`;
    context.warn(root, "legacy-update-early", `${message}, after the time that is asked for`);
  }
}

class Told extends Memo<DataNode, true> {}

/** The one snapshot that a data set's snapshots and updates make; undefined if it has no update to apply. */
export function updatedSnapshot(store: FeatureStore): DataDocument | undefined {
  const updates = updatesOf(store);
  const roots = store.files.map(({ document }) => document.rootNode);
  const first = roots.find(({ name }) => SNAPSHOT.test(name.local));
  if (!updates || !first) return undefined;
  const other = roots.find(({ name }) => name.local !== first.name.local && name.local !== "AIXM-update");
  if (other) throw new AerogmlError("files-differ", `it cannot go into one ${first.name.local}`, other.location);
  const root = new DataNode(first.name, first.type, first.attributes, []);
  const effective = updates.applied.at(-1)?.root.attribute("effective");
  if (effective) root.setAttribute({ namespace: "", local: "effective", prefix: "" }, effective);
  for (let place = 0; place < store.size; place++) {
    const member = store.member(place);
    if (updates.current(member)) root.insert(withoutMarks(updates.renamedCopy(member)));
  }
  return new DataDocument(root);
}

/** An update may mark what has changed, which a snapshot does not. */
function withoutMarks(node: DataNode): DataNode {
  node.setAttribute({ namespace: "", local: "chg", prefix: "" }, undefined);
  node.elements.forEach(withoutMarks);
  return node;
}

/**
 * The snapshots of a data set with its updates applied, in the order in which they take effect. A `Uid` is a natural
 * key and can change, so members are followed by an identity: the values that their `Uid` had at first.
 */
export class Updates {
  readonly applied: readonly Update[];
  /** For each file that is an update, how many have been applied once it has. */
  readonly #steps = new Map<number, number>();
  /** The identities that a key has stood for, each from a step on. */
  readonly #aliases = new Map<string, { readonly step: number; readonly identity: string }[]>();
  /** The step at which a key was last given up. */
  readonly #givenUp = new Map<string, number>();
  /** The present `Uid` of each identity whose `Uid` has changed. */
  readonly #renamed = new Map<string, { readonly uid: DataNode; readonly step: number }>();
  readonly #gone = new Set<number>();
  /** The places of the live airspaces, parts and borders, for those identities that an update touches. */
  readonly #joins = new Map<string, number[]>();
  readonly #copies = new Map<number, DataNode>();

  constructor(
    private readonly store: FeatureStore,
    updates: readonly Update[],
    since: number,
  ) {
    const order = ({ root }: Update): number => Number(root.attribute("number") ?? 0);
    this.applied = updates
      .filter(({ effective }) => !(effective < since))
      .sort((a, b) => a.effective - b.effective || order(a) - order(b));
    this.applied.forEach(({ file }, i) => this.#steps.set(file, i + 1));
    for (const { root } of updates.filter(({ file }) => !this.#steps.has(file)))
      store.warn(root, "legacy-update-ignored", "the update is older than the snapshot, and is not applied");
    const [changes, snapshot] = this.#read(new Set(updates.map(({ file }) => file)));
    changes.forEach((ofUpdate, i) => this.#follow(ofUpdate, i + 1));
    this.#apply(changes, snapshot);
  }

  /** A member as it is now: undefined if it is replaced or withdrawn, and a copy if a `Uid` in it has changed. */
  current(member: DataNode): DataNode | undefined {
    const place = this.store.placeOf(member) ?? -1;
    if (this.#gone.has(place)) return undefined;
    // Airspaces are joined by identity and stay themselves, so that edits reach them.
    if (this.#renamed.size === 0 || tableOf(member)) return member;
    const step = this.#stepAt(place);
    const isStale = (node: DataNode): boolean =>
      (isUid(node) && this.#differs(node, step)) || node.elements.some(isStale);
    if (!this.#copies.has(place) && isStale(member)) {
      const copy = this.renamedCopy(member);
      [copy.parent, copy.occurrence] = [member.parent, member.occurrence];
      this.#copies.set(place, copy);
    }
    return this.#copies.get(place) ?? member;
  }

  /** A copy of a member in which each `Uid` has its present values. */
  renamedCopy(member: DataNode): DataNode {
    return this.#refreshed(member.clone(), this.#stepAt(this.store.placeOf(member)));
  }

  /** The live members that a `Uid` names; undefined if no update touches them. */
  named(uid: DataNode, table: Table): DataNode[] | undefined {
    const identity = this.#identityOf(uid, this.#stepAt(this.store.placeOf(uid)));
    return this.#joins.get(`${table} ${identity}`)?.map((place) => this.store.member(place));
  }

  /** The changes of each update that is applied, and the places of the snapshots' members. */
  #read(updateFiles: ReadonlySet<number>): [Change[][], number[]] {
    const { store } = this;
    const [changes, snapshot] = [this.applied.map((): Change[] => []), [] as number[]];
    let before: DataNode | undefined;
    for (let place = 0; place < store.size; place++) {
      const step = this.#stepAt(place);
      if (step === 0) {
        if (updateFiles.has(store.locate(place)[0])) this.#gone.add(place);
        else snapshot.push(place);
        continue;
      }
      const member = store.member(place);
      const [action = "", uid] = [member.parent?.name.local, uidOf(member)];
      if (uid === member) this.#gone.add(place);
      if (uid && action === "Withdrawn")
        changes[step - 1].push({ action, place: undefined, old: uid, next: undefined });
      else if (uid && uid !== member) changes[step - 1].push({ action, place, old: before ?? uid, next: uid });
      before = uid === member && action === "Changed" ? uid : undefined;
    }
    return [changes, snapshot];
  }

  /** Learns the changes of `Uid`s in one update. Inner ones come first, as others may use either form of them. */
  #follow(changes: readonly Change[], step: number): void {
    const renames = changes.filter(({ old, next }) => next && next !== old);
    for (const depth of [...new Set(renames.map(({ old }) => depthOf(old)))].sort()) {
      const found = renames
        .filter(({ old }) => depthOf(old) === depth)
        .map(({ old, next = old }) => ({
          next,
          keys: [this.#keyOf(old, step, true), this.#keyOf(next, step, false)],
          identity: this.#aliasOf(this.#keyOf(old, step, true), step - 1),
        }));
      for (const { next, keys, identity } of found.filter(({ keys: [was, is] }) => was !== is)) {
        this.#givenUp.set(keys[0], step);
        addTo(this.#aliases, keys[1], { step, identity });
        this.#renamed.set(identity, { uid: next, step });
      }
    }
    // A new member that takes a key which another gave up is not that other.
    for (const { action, old } of changes) {
      const key = this.#keyOf(old, step, false);
      if (action === "New" && this.#givenUp.has(key)) addTo(this.#aliases, key, { step, identity: `${key} ${step}` });
    }
  }

  #apply(changes: readonly (readonly Change[])[], snapshot: readonly number[]): void {
    const { store } = this;
    const types = new Set(changes.flat().map(({ old }) => old.name.local.slice(0, 3)));
    if (["Ase", "Abd", "Acr", "Adg"].some((type) => types.has(type)))
      for (const type of ["Ase", "Abd", "Acr", "Adg"]) types.add(type);
    const live = new Map<string, number[]>();
    for (const place of snapshot.filter((each) => types.has(store.nameOf(each).local))) {
      const member = store.member(place);
      const uid = isLegacy(member) && uidOf(member);
      if (uid) addTo(live, this.#identityOf(uid, 0), place);
    }
    changes.forEach((ofUpdate, i) => ofUpdate.forEach((change) => this.#applyOne(change, i + 1, live)));
    for (const place of [...live.values()].flat()) {
      const member = store.member(place);
      const [table, uid] = [tableOf(member), joiningUid(member)];
      if (table && uid) this.#joins.get(`${table} ${this.#identityOf(uid, this.#stepAt(place))}`)?.push(place);
    }
  }

  #applyOne({ action, place, old, next }: Change, step: number, live: Map<string, number[]>): void {
    const { store } = this;
    const identity = this.#identityOf(next ?? old, step, !next);
    const namesakes = live.get(identity) ?? [];
    // A `mid` only tells namesakes apart.
    const sameMid = namesakes.filter((each) => midOf(old) && midOf(uidOf(store.member(each))) === midOf(old));
    const replaced = sameMid.length > 0 ? sameMid : namesakes;
    const subject = `the ${old.name.local.slice(0, 3)} ${describeUid(old)}`;
    if ((action === "New") !== (replaced.length === 0)) {
      const what =
        action === "New"
          ? `adds ${subject}, which the data has already; it is replaced`
          : `${next ? "changes" : "withdraws"} ${subject}, which is not in the data${next ? "; it is added" : ""}`;
      store.warn(old, "legacy-update-unmatched", `the update ${what}`);
    }
    for (const each of replaced) this.#gone.add(each);
    live.set(identity, [
      ...namesakes.filter((each) => !replaced.includes(each)),
      ...(place === undefined ? [] : [place]),
    ]);
    const uid = next ?? old;
    const joining = /^(Ase|Gbr)Uid$/.test(uid.name.local)
      ? uid
      : /^A(bd|cr|dg)Uid$/.test(uid.name.local) && uid.child();
    for (const table of ["Ase", "part", "Gbr"])
      if (joining) this.#joins.set(`${table} ${this.#identityOf(joining, step, !next)}`, []);
  }

  #stepAt(place: number | undefined): number {
    return place === undefined || place < 0 ? 0 : (this.#steps.get(this.store.locate(place)[0]) ?? 0);
  }

  /** With `isOld`, a key that this very step gives up still means what it did. */
  #identityOf(uid: DataNode, step: number, isOld = false): string {
    const key = this.#keyOf(uid, step, isOld);
    return this.#aliasOf(key, isOld && this.#givenUp.get(key) === step ? step - 1 : step);
  }

  #aliasOf(key: string, step: number): string {
    return this.#aliases.get(key)?.findLast((alias) => alias.step <= step)?.identity ?? key;
  }

  #keyOf(uid: DataNode, step: number, isOld: boolean): string {
    const values = uid.elements.map((each) => (isUid(each) ? this.#identityOf(each, step, isOld) : valueOf(each)));
    return `${uid.name.local.slice(0, 3)}(${values.join("/")})`;
  }

  #differs(uid: DataNode, step: number): boolean {
    const now = this.#renamed.get(this.#identityOf(uid, step));
    return now !== undefined && this.#keyOf(now.uid, now.step, false) !== this.#keyOf(uid, step, false);
  }

  #refreshed(node: DataNode, step: number): DataNode {
    const now = isUid(node) && this.#differs(node, step) ? this.#renamed.get(this.#identityOf(node, step)) : undefined;
    if (now) node.replace(node.children, now.uid.clone().children);
    for (const child of node.children) this.#refreshed(child, now?.step ?? step);
    return node;
  }
}

/** A position is the same in any notation. */
function valueOf({ name: { local }, text }: DataNode): string {
  const axis = local === "geoLat" ? LATITUDE : local === "geoLong" ? LONGITUDE : undefined;
  return (axis && parseCoordinate(text, axis)?.toFixed(8)) ?? text.trim();
}

function depthOf(node: DataNode): number {
  return 1 + Math.max(0, ...node.elements.map(depthOf));
}
