import type { Diagnostic, Location } from "../../diagnostics/index.js";
import type { MapDiagnostic } from "./data.js";

/** The diagnostics of one page, each with the features that it is about. */
export class MapProblems<Owner> {
  readonly #found = new Map<string, { readonly diagnostic: Diagnostic; readonly owners: Set<Owner> }>();
  readonly #byElement = new Map<string, Owner>();
  readonly #paths = new Set<string>();
  #recent: Diagnostic[] = [];

  addPath(path: string): void {
    this.#paths.add(path);
  }

  readonly add = (diagnostic: Diagnostic): void => {
    const key = keyOf(diagnostic);
    if (!this.#found.has(key)) this.#found.set(key, { diagnostic, owners: new Set() });
    this.#paths.add(diagnostic.file);
    this.#recent.push(diagnostic);
  };

  /** What is found in this element is about `owner`. */
  own({ file, path }: Location, owner: Owner): void {
    if (!this.#byElement.has(`${file} ${path}`)) this.#byElement.set(`${file} ${path}`, owner);
  }

  /** What `work` finds is about `owner` too, wherever it lies: in an airspace's border, say. */
  during<Result>(owner: Owner, work: () => Result): [Result, Diagnostic[]] {
    const found: Diagnostic[] = (this.#recent = []);
    const result = work();
    this.#recent = [];
    for (const diagnostic of found) this.#found.get(keyOf(diagnostic))?.owners.add(owner);
    return [result, found];
  }

  /** A function that leaves only the last name of each path that has been met, so that a page shows nothing of a disk. */
  pathRemover(): (text: string) => string {
    const folders = [...new Set([...this.#paths].map((path) => path.slice(0, path.length - baseName(path).length)))];
    const patterns = folders
      .filter((folder) => /[^\\/]/.test(folder))
      .sort((a, b) => b.length - a.length)
      .map((folder) => folder.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    const pattern = new RegExp(`(?<![\\w.-])(?:${patterns.join("|")})`, "g");
    return (text) => (patterns.length > 0 ? text.replace(pattern, "") : text);
  }

  /** It leaves out those about features that are not on the page, for which `indexOf` gives nothing. */
  list(indexOf: (owner: Owner) => number | undefined): MapDiagnostic[] {
    const withoutPaths = this.pathRemover();
    return [...this.#found.values()].flatMap(({ diagnostic, owners }) => {
      const { code, severity, message, file, line, column } = diagnostic;
      const owner = this.#ownerAt(diagnostic);
      // Reading one feature may decode another, and what that finds is no concern of the first.
      const all = owner && !message.includes("has no geometry") ? [owner] : [...owners, ...(owner ? [owner] : [])];
      const features = [...new Set(all)].flatMap((each) => indexOf(each) ?? []);
      if (all.length > 0 && features.length === 0) return [];
      return { code, severity, message: withoutPaths(message), file: baseName(file), line, column, features };
    });
  }

  #ownerAt({ file, path }: Location): Owner | undefined {
    for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
      const owner = this.#byElement.get(`${file} ${path.slice(0, end)}`);
      if (owner) return owner;
    }
    return undefined;
  }
}

export function baseName(path: string): string {
  return path.replace(/^[^]*[\\/]/, "");
}

function keyOf({ file, line, column, path, code, message }: Diagnostic): string {
  return [file, line, column, path, code, message].join("\n");
}
