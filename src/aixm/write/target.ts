import { AerogmlError, diagnostic, quote } from "../../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, Severity } from "../../diagnostics/index.js";
import { SimpleType } from "../../model/facets.js";
import { createNode } from "../../model/index.js";
import type { DataFields, DataModel, DataNode, DataType, Declaration, ValueType } from "../../model/index.js";
import { Identifiers } from "./identifiers.js";
import type { AixmVersion } from "./mapping.js";

export const AIXM = "http://www.aixm.aero/schema/";
export const AIXM_511 = "http://www.aixm.aero/schema/5.1.1";

/** The model of a version's features, message and events. */
export type Models = (version: AixmVersion) => DataModel;

/** A node, or what is left of one that is not kept. */
export type Place = Pick<DataNode, "location" | "document">;

/** The message that is being written: its ids, and what there is to say about it. New features are built as 5.1.1. */
export class Target {
  readonly identifiers = new Identifiers();
  readonly model: DataModel;
  readonly #said = new Map<unknown, { readonly first: Diagnostic; more: number }>();
  #member: DataNode | undefined;

  constructor(
    readonly version: AixmVersion,
    readonly models: Models,
  ) {
    this.model = models("5.1.1");
  }

  get diagnostics(): Diagnostic[] {
    return [...this.#said.values()].map(({ first, more }) =>
      more === 0 ? first : { ...first, message: `${first.message} (and ${more} more like it)` },
    );
  }

  /** A geometry, whose fields are checked. */
  create(local: string, fields: DataFields): DataNode {
    return createNode(this.declaration(local), fields);
  }

  declaration(local: string, namespace = AIXM_511): Declaration {
    const declaration = this.model.element(namespace, local);
    if (!declaration) throw new AerogmlError("element-unknown", `the model has no ${local} of AIXM 5.1.1`);
    return declaration;
  }

  /** What `work` says of a copy, which has no place in the input, is said of this member. */
  within<Result>(member: DataNode, work: () => Result): Result {
    this.#member = member;
    const result = work();
    this.#member = undefined;
    return result;
  }

  /** Says something of a place in the input, or of what was built in code. Of one `kind`, the others are counted. */
  say(code: DiagnosticCode, message: string, source: Place | undefined, kind?: string, severity?: Severity): void {
    const known = this.#said.get(kind);
    if (known) return void known.more++;
    const place = !source?.document && this.#member?.document ? this.#member : source;
    const first = diagnostic(severity ?? "warning", code, message, place?.location);
    this.#said.set(kind ?? first, { first, more: 0 });
  }

  leftOut(message: string, source: DataNode | undefined, kind?: string): void {
    this.say(this.version === "5.1.1" ? "aixm511-left-out" : "version-left-out", message, source, kind);
  }

  changed(message: string, source: DataNode | undefined, kind?: string, severity?: Severity): void {
    this.say(this.version === "5.1.1" ? "aixm511-changed" : "version-changed", message, source, kind, severity);
  }

  /** The text as `type` takes it, with a diagnostic if that is another text or none. A change of case is only told of. */
  fit(what: string, text: string, type: DataType | undefined, source: DataNode | undefined): string | undefined {
    const result = type?.valueType ? fitted(text, type.valueType) : text;
    const kind = `${source?.name.local} ${what}`;
    if (result === undefined)
      this.leftOut(`${what} ${quote(text)} is left out: AIXM 5 does not allow it`, source, kind);
    // A code that the target has after all is restored on the way there.
    else if (result !== text && !(result === `OTHER:${text}` && this.#isCodeOfTarget(text, type))) {
      const severity = result === text.trim().toUpperCase() ? "info" : "warning";
      this.changed(`${what} ${quote(text)} is written as ${quote(result)}`, source, `${kind} ${severity}`, severity);
    }
    return result;
  }

  /** As `fit`, for a property of one of AIXM's objects. */
  text(object: string, property: string, text: string | undefined, source: DataNode | undefined): string | undefined {
    const type = this.model.element(AIXM_511, object)?.type.property(property)?.type;
    return text === undefined ? undefined : this.fit(property, text, type, source);
  }

  #isCodeOfTarget(text: string, type: DataType | undefined): boolean {
    const valueType = type && this.models(this.version).type(AIXM + this.version, type.name)?.valueType;
    return valueType !== undefined && fitted(text, valueType) === text;
  }
}

/** Letters that Unicode does not take apart into a plain one and an accent. */
const SPELT_OUT: Readonly<Record<string, string>> = {
  Æ: "AE",
  Œ: "OE",
  Ø: "O",
  Ł: "L",
  Đ: "D",
  Ð: "D",
  Þ: "TH",
  "’": "'",
  "‘": "'",
  "–": "-",
  "—": "-",
};

/** Whether a text is a value of one of AIXM's simple types. */
export function fits(text: string, type: ValueType): boolean {
  return !SimpleType.of(type).problem(text);
}

/**
 * The text if it fits; else the nearest that does: in capitals without accents, cut to its length, or as one of the
 * `OTHER:` codes that every list of AIXM has. Undefined if there is none.
 */
function fitted(text: string, type: ValueType): string | undefined {
  if (fits(text, type)) return text;
  if (type.kind !== "string" && type.kind !== "union") return undefined;
  const bare = text.trim().toUpperCase().normalize("NFKD").replace(/\p{M}/gu, "");
  const plain = bare.replace(/[^ -~]/gu, (letter) => SPELT_OUT[letter] ?? (/\p{L}/u.test(letter) ? "?" : " "));
  const cut = plain.replace(/[`~]/g, " ").slice(0, longest(type)).trim();
  return [cut, `OTHER:${plain.replace(/\W/g, "_").slice(0, 58)}`].find(
    (each) => /[A-Z\d]/.test(plain) && fits(each, type),
  );
}

/** The most characters that a type allows. */
export function longest(type: ValueType | undefined): number | undefined {
  return type && (type.facets?.maxLength ?? longest(type.base));
}

/** Whether a text is one of the codes that a type lists, and not only one of its `OTHER:` codes. */
function isListed(text: string, type: ValueType | undefined): boolean {
  if (!type) return false;
  const { facets, members, base } = type;
  return facets?.enumeration?.includes(text) ?? members?.some((each) => isListed(text, each)) ?? isListed(text, base);
}

/**
 * A value of one version in another. `codes` are the table's pairs for it. Else a code that the target lacks becomes
 * `OTHER:CODE`, and `OTHER:CODE` becomes the code where only the target has it. Undefined if nothing comes near.
 */
export function counterpart(
  text: string,
  [from, to]: readonly [from: ValueType | undefined, to: ValueType],
  codes: readonly string[],
  isUp: boolean,
): string | undefined {
  for (const pair of codes) {
    const [older, newer] = pair.split(isUp ? /[=>]/ : "=");
    const [given, result] = isUp ? [older, newer] : [newer, older];
    if (given?.trim() === text.trim() && fits(result, to)) return result;
  }
  const code = text.startsWith("OTHER:") && text.slice("OTHER:".length);
  if (code && isListed(code, to) && !isListed(code, from)) return code;
  return text.trim().length > (longest(to) ?? Infinity) ? undefined : fitted(text, to);
}
