import { diagnostic, quote, type Diagnostic, type Location, type Reporter } from "../diagnostics/index.js";
import { isObjectName } from "../model/index.js";
import type { ExportInput } from "./input.js";

/** What a feature shows of the whole output. It is plain data, so that threads can share the work. */
export type Remark =
  | { readonly kind: "once"; readonly key: string; readonly diagnostic: Diagnostic }
  /** It has a column or a geometry that was asked for by this name. */
  | { readonly kind: "found"; readonly name: string }
  /** Coordinates were written in this CRS; undefined for WGS 84. */
  | { readonly kind: "crs"; readonly name: string | undefined; readonly at: Location }
  /** The feature's life has an end. Only the first of a thread has a place. */
  | { readonly kind: "ended"; readonly at: Location | undefined }
  | { readonly kind: "wrappers"; readonly featureType: string; readonly path: string; readonly at: Location };

/** Turns the remarks of one output, given in its order, into diagnostics. */
export class RemarkLog {
  readonly #said = new Set<string>();
  readonly #found = new Set<string>();
  readonly #crsNames = new Set<string | undefined>();
  readonly #firstPaths = new Map<string, string>();
  readonly #ended = { count: 0, at: undefined as Location | undefined };

  constructor(
    private readonly input: ExportInput,
    private readonly report: Reporter = input.reporter ?? input.report,
  ) {}

  /** The one CRS that all coordinates so far are in, unless that is WGS 84. */
  get crsName(): string | undefined {
    return this.#crsNames.size === 1 ? [...this.#crsNames][0] : undefined;
  }

  readonly add = (remark: Remark): void => {
    if (remark.kind === "once") this.#sayOnce(remark.diagnostic, remark.key);
    else if (remark.kind === "found") this.#found.add(remark.name);
    else if (remark.kind === "wrappers") this.#addWrappers(remark.featureType, remark.path, remark.at);
    else if (remark.kind === "ended") {
      this.#ended.count++;
      this.#ended.at ??= remark.at;
    } else if (this.#crsNames.add(remark.name).size > 1) {
      const message = "the output is in more than one CRS, and names none";
      this.#sayOnce(diagnostic("warning", "output-crs-mixed", message, remark.at));
    }
  };

  /** Says what had to be counted. */
  finish(): void {
    const { select = [], geometry = [] } = this.input.options;
    for (const name of [select, geometry].flat().filter((each) => !this.#found.has(each) && each !== "id")) {
      const what = select.includes(name) ? "column" : "geometry";
      this.report(diagnostic("warning", "name-absent", `no feature has a ${what} named ${quote(name)}`));
    }
    const { count, at } = this.#ended;
    if (count === 0) return;
    const which = count === 1 ? "1 feature has" : `${count} features, of which this is the first, have`;
    const message = `${which} an end of life, and may be withdrawn or expired by now; --at now (the option at) gives only what exists`;
    this.report(diagnostic("warning", "features-ended", message, at));
  }

  #addWrappers(featureType: string, path: string, at: Location): void {
    const key = `${at.file} ${featureType}`;
    const first = this.#firstPaths.get(key) ?? path;
    this.#firstPaths.set(key, first);
    const cure = "the output leaves them out, unless --wrappers (the option wrappers) is given";
    if (first !== path) {
      const message = `only the elements round them tell one ${featureType} (${first || "none"}) from another (${path || "none"}); ${cure}`;
      this.#sayOnce(diagnostic("warning", "wrappers-dropped", message, at), key);
    } else if (path.split("/").some(isObjectName)) {
      const message = `features stand inside elements of the file's own, as in ${path}; ${cure}`;
      this.#sayOnce(diagnostic("info", "wrappers-dropped", message, at), `${at.file} wrappers`);
    }
  }

  #sayOnce(found: Diagnostic, key = `${found.file} ${found.message}`): void {
    if (this.#said.size < this.#said.add(key).size) this.report(found);
  }
}
