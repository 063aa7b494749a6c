import { ByteWriter } from "./byte-writer.js";
import { geoJSONParts, type JsonValue, type Paths } from "./geojson.js";
import type { SimpleGeometry } from "./simple-geometry.js";

const CONTROL = /[\u007f-\u009f]/g;
/** More keys are forgotten, so that a stream of new names cannot fill the memory. */
const MOST_KEYS = 10_000;

/** Spells out the controls that `JSON.stringify` leaves as they are and that a terminal may obey. */
export function inertJson(json: string): string {
  return json.replace(CONTROL, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

/** The name of a member. */
export interface Key {
  /** With its quotes and its colon, after a comma. */
  readonly bytes: Uint8Array;
  /** By depth, the number of the last object that had it. */
  readonly objects: number[];
}

/** Writes JSON as `JSON.stringify` spells it, straight into bytes. No object gets a key twice. */
export class JsonWriter extends ByteWriter {
  private readonly keys = new Map<string, Key>();
  /** The numbers of the open objects. */
  private readonly objects: number[] = [];
  private count = 0;

  /** Whether the open object or array has nothing in it yet. */
  get isEmpty(): boolean {
    return this.endsWith("{") || this.endsWith("[");
  }

  open(): void {
    if (this.objects.length === 0 && this.keys.size > MOST_KEYS) this.keys.clear();
    this.objects.push(++this.count);
    this.ascii("{");
  }

  close(): void {
    this.objects.pop();
    this.ascii("}");
  }

  /** Begins a member of the open object, with `mark` in front of a name that is taken. */
  key(name: string, mark = "_"): Key {
    let key = this.keys.get(name);
    if (!key) {
      key = { bytes: new TextEncoder().encode(`,${inertJson(JSON.stringify(name))}:`), objects: [] };
      this.keys.set(name, key);
    }
    const depth = this.objects.length - 1;
    while (key.objects.length <= depth) key.objects.push(0);
    if (key.objects[depth] === this.objects[depth]) return this.key(mark + name, mark);
    key.objects[depth] = this.objects[depth];
    this.append(key.bytes, this.isEmpty ? 1 : 0);
    return key;
  }

  /** Takes back the last member of the open object, which began at `start`. */
  dropMember(key: Key, start: number): void {
    key.objects[this.objects.length - 1] = 0;
    this.remove(start, this.length);
  }

  member(name: string, value: JsonValue, mark?: string): void {
    this.key(name, mark);
    this.value(value);
  }

  value(value: JsonValue): void {
    if (typeof value === "string" && this.quoted(value)) return;
    if (value === null || typeof value === "boolean" || Number.isFinite(value)) this.ascii(`${value as number}`);
    else this.text(inertJson(JSON.stringify(value)));
  }

  /** The members of the result of `geoJSONGeometry`, into the open object. */
  geometry(geometry: SimpleGeometry): void {
    const parts = geoJSONParts(geometry);
    if (parts.length === 1) return this.part(parts[0][0], parts[0][1]);
    this.member("type", "GeometryCollection");
    this.key("geometries");
    for (const [i, [type, paths]] of parts.entries()) {
      this.ascii(i > 0 ? "," : "[");
      this.open();
      this.part(type, paths);
      this.close();
    }
    this.ascii("]");
  }

  private part(type: string, paths: Paths): void {
    this.member("type", type);
    this.key("coordinates");
    this.paths(paths, type === "Point" || type === "MultiPoint");
  }

  private paths(paths: Paths, arePoints: boolean): void {
    this.ascii("[");
    if ("coordinates" in paths) {
      if (!arePoints) this.ascii("[");
      this.positions(paths.coordinates, paths.dimension, ",", "],[");
      if (!arePoints) this.ascii("]");
    } else {
      for (let i = 0; i < paths.length; i++) {
        if (i > 0) this.ascii(",");
        this.paths(paths[i], arePoints);
      }
    }
    this.ascii("]");
  }
}
