import { AerogmlError } from "../../diagnostics/index.js";
import type { DataDocument, DataNode } from "../../model/index.js";
import type { MemberReader, Part } from "../members.js";

/** How many bytes are held for a writer that may never come, and what each element is taken to cost besides its text. */
const MOST_HELD = 32e6;
const OVERHEAD = 1500;

/** An element that is no feature and has none inside, and where it ends. */
interface Extra {
  readonly node: DataNode;
  readonly end: number;
}

/** All of a streamed document but its features, held until a writer takes it. */
export class Surroundings {
  /** By a reader, and by its document. */
  static readonly of = new WeakMap<object, Surroundings>();

  document: DataDocument | undefined;
  /** The text after the root; undefined until the reader has given its last feature. */
  epilog: string | undefined;
  #extras: Extra[] = [];
  #taken = 0;
  #held = 0;
  #hasWriter = false;
  /** For each open container: whether it has a feature inside, and whether it has an extra. */
  readonly #open: { features: boolean; extras: boolean }[] = [];

  constructor(readonly reader: MemberReader) {}

  add({ kind, role, node, offset, length }: Part): void {
    if (kind === "open") return void this.#open.push({ features: false, extras: false });
    const closed = kind === "close" ? this.#open.pop() : undefined;
    const hasFeatures = closed?.features ?? (kind === "member" && role === "feature");
    const hasExtras = !hasFeatures || closed?.extras === true;
    const parent = this.#open.at(-1);
    if (!parent) return;
    parent.features ||= hasFeatures;
    parent.extras ||= hasExtras;
    if (!hasExtras || this.#held > MOST_HELD) return;
    if (node.source && (node.container || !node.decoded)) {
      node.source = node.source.extract(node.ordinal, !node.container);
      node.ordinal = 0;
    }
    if (!hasFeatures) this.#extras.push({ node, end: offset + length });
    if (!this.#hasWriter && (this.#held += (node.source?.bytes.length ?? 0) + OVERHEAD) > MOST_HELD) this.#extras = [];
  }

  /** From now on nothing is let go before it has been taken. */
  attachWriter(): void {
    this.#hasWriter = true;
    if (this.#held <= MOST_HELD) return;
    const message = "too much of the document went by before its first feature was written; give writeFeatures `from`";
    throw new AerogmlError("stream-unwritable", message, { file: this.document?.file });
  }

  /** Takes the extras that precede a feature, or all. */
  *take(feature?: DataNode): Generator<DataNode> {
    const offset = feature?.source ? feature.source.origin.offset + feature.source.start(feature.ordinal) : Infinity;
    while (this.#taken < this.#extras.length && this.#extras[this.#taken].end <= offset) {
      yield this.#extras[this.#taken++].node;
    }
    if (this.#taken > this.#extras.length / 2) [this.#extras, this.#taken] = [this.#extras.slice(this.#taken), 0];
  }
}
