import { MemberReader, sourceOf, type DecodeOptions, type Part } from "../codec/index.js";
import { DataSet, Feature, FeatureState, millisecondsOf, Pacer } from "../dataset/index.js";
import type { DataFile, FeatureStore, Progress, ProgressOptions } from "../dataset/index.js";
import { AerogmlError, argumentError, checkOptions, diagnostic } from "../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, OptionKinds, Reporter, Severity } from "../diagnostics/index.js";
import { DataObject, findFeatures, type DataDocument, type DataNode } from "../model/index.js";
import { viewOf, type CheckSource } from "./input.js";
import { isOfReading, Problems } from "./problems.js";
import { SchemaChecker } from "./schema/checker.js";
import { checkedModel } from "./schema/model-format.js";
import { needsChecking, SemanticChecker } from "./semantic/checker.js";

/** What a rule of your own has to work with. */
export interface RuleContext {
  /** All that is being validated, as for following links. */
  readonly data: DataSet;
  /**
   * Adds a problem at a feature, a state or an object inside one.
   * @param options The severity is `error` and the code `user-rule`, unless you give your own.
   */
  report(
    at: Feature | FeatureState | DataObject,
    message: string,
    options?: { readonly code?: string; readonly severity?: Severity },
  ): void;
}

/** A check of your own. It is called once for each feature. */
export type Rule = (feature: Feature, context: RuleContext) => void;

/** What `validate` checks. */
export interface ValidateOptions {
  /** Leaves out the checks of links, geometry, vertical limits and time. */
  readonly schemaOnly?: boolean;
  /** In metres: parts of a curve may miss each other by this much. Default 1. */
  readonly tolerance?: number;
  /** The time for which airspaces are put together from their borders and contributors. Default: their latest state. */
  readonly at?: Date | string;
  /** Adds the aviation rules; a list adds those and your own. */
  readonly rules?: boolean | readonly Rule[];
  /** Every link must lead to something in the data, and not only those of the form `#id`. */
  readonly complete?: boolean;
  /** Only the problems inside features with these element names. */
  readonly types?: readonly string[];
  /** Hears each problem soon after it is found: those of the schema file by file, and then the others. */
  readonly onDiagnostic?: Reporter;
  /** Stops the work, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called some 20 times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

const OPTIONS: OptionKinds<ValidateOptions> = {
  schemaOnly: "boolean",
  tolerance: "number",
  at: "any",
  rules: "any",
  complete: "boolean",
  types: "strings",
  onDiagnostic: "function",
  signal: "object",
  onProgress: "function",
};

const CHUNK_BYTES = 1 << 18;

/**
 * Every problem of the data, in the order of the files. The data is valid if none has the severity `error`. Files on
 * disk are checked a member at a time, and the data is left as it was.
 * @param input A data set, a document, several as one data set, or one object, decoded or built.
 * @param options What is checked, and who hears of it.
 * @throws `argument-invalid` or `option-unknown` for wrong arguments, `time-invalid`, `model-unreadable` for a damaged
 * application schema, `limit-exceeded`, the reason of `signal`, and what a rule of your own throws.
 * @example
 * ```ts
 * import { formatDiagnostic, validate, type Rule } from "aerogml";
 * import { openDataSet } from "aerogml/node";
 *
 * const named: Rule = (feature, { report }) => {
 *   if (feature.featureType === "Airspace" && !feature.stateAt().get("name")) report(feature, "it has no name");
 * };
 * const data = await openDataSet(["samples/airspaces.xml"]);
 * for (const problem of await validate(data, { rules: [named] })) console.log(formatDiagnostic(problem));
 * data.close();
 * ```
 */
export function validate(input: CheckSource, options?: ValidateOptions): Promise<Diagnostic[]>;
/**
 * The same for documents alone.
 * @param input A document, or several as one data set.
 * @param options What is checked.
 * @throws As above.
 */
export function validate(
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the first release had this one
  input: DataDocument | Iterable<DataDocument>,
  // @ts-expect-error -- The released signature, which is sound where it is only declared.
  { schemaOnly, tolerance, at }?: ValidateOptions,
): Promise<Diagnostic[]>;
export async function validate(input: CheckSource, options: ValidateOptions = {}): Promise<Diagnostic[]> {
  checkOptions("validate", options, OPTIONS);
  const { schemaOnly, rules, complete, types, onDiagnostic, signal, onProgress } = options ?? {};
  const [tolerance, time] = [options?.tolerance ?? 1, millisecondsOf(options?.at)];
  const own: readonly Rule[] = typeof rules === "boolean" ? [] : (rules ?? []);
  if (!Array.isArray(own) || own.some((rule) => typeof rule !== "function"))
    throw argumentError("validate", "rules", "true, or an array of functions", rules);
  if (!(tolerance > 0)) throw argumentError("validate", "tolerance", "a positive number", tolerance);
  if (schemaOnly && (rules || complete))
    throw argumentError("validate", "schemaOnly", "left out with rules and complete", true);

  const { data: whole, only } = viewOf("validate", "input", input, (found) => problems.addRead(found));
  const isWanted = (path: string): boolean =>
    path
      .split("/")
      .some((step) =>
        whole.store.matchesTypes({ namespace: "", prefix: "", local: step.replace(/\[.*/, "") }, types ?? []),
      );
  const within = only && `${only.location.path}/`;
  // A problem with no path is the whole file's, and so every feature's.
  const problems: Problems = new Problems(schemaOnly ?? false, onDiagnostic, ({ path }) =>
    within ? `${path}/`.startsWith(within) : !types || path === "" || isWanted(path),
  );
  const { files } = whole.store;
  for (const model of new Set(files.flatMap(({ options }) => (options as DecodeOptions).schemas ?? [])))
    checkedModel(model);
  const pass = new SchemaPass(whole.store, problems, !schemaOnly, { signal, onProgress });
  const readable: DataFile[] = [];
  for (const file of files) if (await pass.check(file, only)) readable.push(file);
  if (!schemaOnly) {
    const data =
      readable.length < files.length
        ? new DataSet(whole.store.view((found) => problems.addRead(found), readable))
        : whole;
    const { store } = data;
    await data.ready();
    const checker = new SemanticChecker(store, { tolerance, time, complete: complete ?? false });
    const formats = rules || complete ? store.formats : [];
    const builtIn = new Map(
      formats.map((format) => [format, format.rules?.(store, { rules: Boolean(rules), complete: Boolean(complete) })]),
    );
    const context = ruleContext(data, problems);
    const check = (member: DataNode, features: readonly Feature[]): void => {
      checker.check(member, features);
      for (const feature of features) {
        builtIn.get(feature.adapter)?.(feature);
        for (const rule of own) rule(feature, context);
      }
      problems.flush();
    };
    if (only) check(only, store.featuresAround(only));
    for (const [node, isContainer] of pass.others) checker[isContainer ? "checkLink" : "check"](node);
    const pacer = new Pacer("checking", store.size, { signal, onProgress });
    for (let place = 0; !only && place < store.size; place++) {
      if (!types || store.matchesTypes(store.nameOf(place), types)) check(store.member(place), store.featuresAt(place));
      if (pacer.due(place)) await pacer.pause();
    }
  }
  return problems.inOrder(files.map(({ name }) => name));
}

/** Checks each file against its schemas. */
class SchemaPass {
  /** What holds links or geometry outside the features. Of a container only its own link counts. */
  readonly others: [node: DataNode, isContainer: boolean][] = [];
  readonly #pacer: Pacer;
  #done = 0;

  constructor(
    private readonly store: FeatureStore,
    private readonly problems: Problems,
    private readonly keepsOthers: boolean,
    progress: ProgressOptions,
  ) {
    this.#pacer = new Pacer(
      "validating",
      store.files.reduce((sum, { bytes }) => sum + (bytes?.size ?? 0), 0),
      progress,
    );
  }

  /** False for a file that cannot be read, which is then the last of its problems. */
  async check(file: DataFile, only: DataNode | undefined): Promise<boolean> {
    const { problems } = this;
    const checker = new SchemaChecker((found) => problems.add(found));
    const count = this.others.length;
    try {
      if (only) checker.check(only);
      else {
        await (file.bytes ? this.#checkBytes(file, checker) : this.#checkDocument(file, checker));
        checker.end();
      }
      return true;
    } catch (error) {
      if (!(error instanceof AerogmlError) || error.diagnostic.file !== file.name) throw error;
      problems.addRefusal(error.diagnostic);
      this.others.length = count;
      return false;
    } finally {
      problems.flush();
    }
  }

  async #checkBytes({ bytes, options }: DataFile, checker: SchemaChecker): Promise<void> {
    const {
      store: { catalog },
      problems,
    } = this;
    if (!bytes || !catalog) return;
    const texts: string[] = [];
    const take = ({ kind, node, role, text }: Part): void => {
      if (text) texts[texts.length - 1] += text;
      if (kind === "close") return checker.close(texts.pop());
      if (kind === "member") checker.check(node);
      else {
        checker.open(node);
        texts.push("");
      }
      if (role !== "feature" && this.keepsOthers) this.#keep(node);
    };
    const reader = new MemberReader(catalog, { ...options, onDiagnostic: (found) => problems.addRead(found) }, take);
    for (let offset = 0; offset < bytes.size; offset += CHUNK_BYTES) {
      problems.flush();
      reader.push(bytes.read(offset, Math.min(CHUNK_BYTES, bytes.size - offset)));
      if (this.#pacer.due(this.#done + offset)) await this.#pacer.pause();
    }
    this.#done += bytes.size;
    reader.end();
  }

  async #checkDocument(file: DataFile, checker: SchemaChecker): Promise<void> {
    const document = file.load();
    checker.check(document.rootNode);
    for (const found of [...(sourceOf(document)?.repairs ?? []), ...document.diagnostics.filter(isOfReading)])
      this.problems.addRead(found);
    const members = new Set(this.keepsOthers ? findFeatures(document.rootNode) : []);
    const around = new Set<DataNode>();
    for (let { parent } of members) for (; parent && !around.has(parent); parent = parent.parent) around.add(parent);
    for (const node of this.keepsOthers ? [document.rootNode, ...[...around].flatMap(({ children }) => children)] : [])
      if (!members.has(node)) this.#keep(node, around.has(node));
    if (this.#pacer.due(this.#done)) await this.#pacer.pause();
  }

  #keep(node: DataNode, isContainer = node.container): void {
    if (isContainer ? node.href !== undefined : needsChecking(node)) this.others.push([node, isContainer]);
  }
}

function ruleContext(data: DataSet, problems: Problems): RuleContext {
  return {
    data,
    report(at, message, options): void {
      checkOptions("report", options, { code: "string", severity: ["error", "warning", "info"] });
      const node =
        at instanceof Feature
          ? at.nodes[0]
          : at instanceof FeatureState
            ? at.node
            : at instanceof DataObject && at.dataNode;
      if (!node) throw argumentError("report", "at", "a feature, a state or a data object", at);
      if (typeof message !== "string") throw argumentError("report", "message", "a string", message);
      problems.add(
        diagnostic(
          options?.severity ?? "error",
          (options?.code ?? "user-rule") as DiagnosticCode,
          message,
          node.location,
        ),
      );
    },
  };
}
