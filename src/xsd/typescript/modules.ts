import type { DataModel, DataType } from "../../model/index.js";
import { freeName } from "../compile/names.js";

/** The generated types of some namespaces, as another module imports them. */
export interface TypeModule {
  readonly namespaces: readonly string[];
  /** The name that `importLine` binds; it begins in lower case, as no type's name does. */
  readonly alias: string;
  readonly importLine: string;
}

/** What is declared for a schema type: the type itself, what `get` gives, what `set` takes, and its shape. */
export type Facet = "" | "Values" | "Fields" | "Face";

const FACETS: readonly Facet[] = ["", "Values", "Fields", "Face"];
const RESERVED = ["Elements", "Date", "Float32Array", "Float64Array"];

/** The types of some namespaces, in the order of their schemas. */
export function typesIn(model: DataModel, namespaces: readonly string[]): DataType[] {
  return namespaces.flatMap((namespace) =>
    Object.keys(model.schema(namespace)?.types ?? {}).flatMap((name) => model.type(namespace, name) ?? []),
  );
}

/** The TypeScript names of schema types, as seen from one module. It notes which other modules they need. */
export class TypeNames {
  readonly imports = new Set<string>();
  private readonly tables = new Map<readonly string[], Map<DataType, Record<Facet, string>>>();

  constructor(
    private readonly model: DataModel,
    private readonly own: readonly string[],
    private readonly others: readonly TypeModule[],
  ) {}

  isOwn(type: DataType): boolean {
    return this.own.includes(type.namespace);
  }

  /** Undefined for a type that no module declares. */
  of(type: DataType, facet: Facet = ""): string | undefined {
    if (this.isOwn(type)) return this.table(this.own).get(type)?.[facet];
    const module = this.others.find(({ namespaces }) => namespaces.includes(type.namespace));
    const name = module && this.table(module.namespaces).get(type)?.[facet];
    if (!name) return undefined;
    this.imports.add(module.importLine);
    return `${module.alias}.${name}`;
  }

  /** The names depend on a module's schemas alone, so that every module works out the same ones. */
  private table(namespaces: readonly string[]): Map<DataType, Record<Facet, string>> {
    const known = this.tables.get(namespaces);
    if (known) return known;
    const taken = new Set(RESERVED);
    const claim = (wanted: string): string => {
      const name = freeName(wanted, (candidate) => taken.has(candidate));
      taken.add(name);
      return name;
    };
    const plain = typesIn(this.model, namespaces).map((type) => [type, claim(identifier(type.name))] as const);
    const table = new Map<DataType, Record<Facet, string>>();
    for (const [type, name] of plain) {
      const names = FACETS.map((facet) => [facet, facet ? claim(name.replace(/(?<=.)Type$/, "") + facet) : name]);
      table.set(type, Object.fromEntries(names));
    }
    this.tables.set(namespaces, table);
    return table;
  }
}

function identifier(name: string): string {
  const joined = name.replace(/(?:^|[^\p{ID_Continue}]+)(\p{ID_Continue}?)/gu, (_, first: string) =>
    first.toUpperCase(),
  );
  return /^[\p{Lu}_]/u.test(joined) ? joined : `_${joined}`;
}

/** A property's name as a key in an interface. */
export function memberName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name);
}
