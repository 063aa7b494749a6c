import { freeName, type ColumnType, type Row } from "./row.js";

/** A column of a table that is being written. */
export interface Column {
  /** As the rows know it. */
  readonly key: string;
  /** Unlike any other of its table, even where case is ignored. */
  readonly name: string;
  /** Text, if its cells disagree. */
  type: ColumnType;
}

/** The columns that a table's rows have shown so far, each after the one that it followed in its first row. */
export class Columns {
  readonly list: Column[] = [];
  readonly #byKey = new Map<string, Column>();
  readonly #taken: Set<string>;

  /** `reserved` are the names of the format's own columns. */
  constructor(reserved: readonly string[]) {
    this.#taken = new Set(reserved.map((name) => name.toLowerCase()));
  }

  /** Gives whether the row has changed them. */
  add(row: Row): boolean {
    let [previous, changed]: [Column | undefined, boolean] = [undefined, false];
    for (const [key, { type }] of row) {
      let column = this.#byKey.get(key);
      if (!column) {
        const name = freeName(key, (each) => this.#taken.has(each.toLowerCase()));
        this.#taken.add(name.toLowerCase());
        this.#byKey.set(key, (column = { key, name, type }));
        this.list.splice(previous ? this.list.indexOf(previous) + 1 : 0, 0, column);
        changed = true;
      } else if (column.type !== type && column.type !== "text" && !(column.type === "real" && type === "integer")) {
        column.type = column.type === "integer" && type === "real" ? "real" : "text";
        changed = true;
      }
      previous = column;
    }
    return changed;
  }
}
