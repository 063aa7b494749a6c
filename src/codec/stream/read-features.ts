import { argumentError, type Diagnostic } from "../../diagnostics/index.js";
import {
  findFeatures,
  LinkIndex,
  Memo,
  objectOf,
  type DataNode,
  type DataObject,
  type SchemaCatalog,
} from "../../model/index.js";
import { bytesOf } from "../decode.js";
import { checkDecodeOptions, type DecodeOptions } from "../options.js";
import { memberOf, MemberReader, type Part } from "../members.js";
import { isStream, piecesOf, untilAborted, type ByteStream } from "./chunks.js";
import { Surroundings } from "./surroundings.js";

/** As for `decode`, and which features to read. */
export interface ReadFeaturesOptions extends DecodeOptions {
  /** Only features with these element names. The others are checked, but never decoded. */
  readonly types?: readonly string[];
  /** Stops the reading, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The features of a stream, one at a time. */
export interface FeatureReader extends AsyncGenerator<DataObject, void, undefined> {
  /** The first 1,000 diagnostics so far, unless `onDiagnostic` takes them. */
  readonly diagnostics: readonly Diagnostic[];
}

const MOST_DIAGNOSTICS = 1000;

/** Reads features as their bytes arrive. If the input breaks, every whole feature before the break comes first. */
export function readFeaturesWith(
  catalog: SchemaCatalog,
  source: ByteStream,
  given?: ReadFeaturesOptions,
): FeatureReader {
  const options = checkDecodeOptions("readFeatures", given, { types: "strings", signal: "object" });
  const { types, signal } = options;
  const whole = bytesOf(source);
  if (!whole && !isStream(source))
    throw argumentError("readFeatures", "the source", "bytes, or a stream of them", source);
  if (signal && typeof signal.throwIfAborted !== "function") {
    throw argumentError("readFeatures", "signal", "an AbortSignal", signal);
  }
  const diagnostics: Diagnostic[] = [];
  const report = options.onDiagnostic ?? ((each) => diagnostics.length < MOST_DIAGNOSTICS && diagnostics.push(each));
  const parts: Part[] = [];
  const members = new MemberReader(catalog, { ...options, onDiagnostic: report }, (part) => parts.push(part));
  const surroundings = new Surroundings(members);

  function begin(): void {
    const { document } = members;
    document.links = { resolve: (href, from) => resolveWithin(memberOf(from), href, from) };
    Surroundings.of.set((surroundings.document = document), surroundings);
  }

  /** The features of the parts that `advance` completes, and then what it threw. */
  function* featuresOf(advance: () => void): Generator<DataObject> {
    try {
      advance();
    } finally {
      for (const part of parts.splice(0)) {
        if (!surroundings.document) begin();
        surroundings.add(part);
        const { kind, node, role } = part;
        if (kind !== "member") continue;
        for (const feature of !node.parent ? findFeatures(node) : role === "feature" ? [node] : []) {
          signal?.throwIfAborted();
          if (!types || types.includes(feature.name.local)) yield objectOf(feature);
        }
      }
    }
  }

  async function* read(): AsyncGenerator<DataObject, void, undefined> {
    const chunks = untilAborted(whole ? [whole] : (source as Iterable<Uint8Array>), signal);
    try {
      for (;;) {
        const next = await chunks.next().catch((failure: unknown) => ({ failure }));
        if ("failure" in next) {
          yield* featuresOf(() => members.flush());
          throw next.failure;
        }
        if (next.done) {
          yield* featuresOf(() => members.end());
          return void (surroundings.epilog = members.epilog);
        }
        for (const piece of piecesOf(next.value))
          for (const feature of featuresOf(() => members.push(piece))) yield feature;
      }
    } finally {
      await chunks.return();
    }
  }

  const reader = Object.assign(read(), { diagnostics });
  Surroundings.of.set(reader, surroundings);
  return reader;
}

const indexes = new Memo<DataNode, LinkIndex>();

/** What a link points to inside one member. */
export function resolveWithin(member: DataNode, href: string, from: DataNode): DataNode | undefined {
  if (member.container) return undefined;
  let index = indexes.get(member);
  if (!index) indexes.set(member, (index = new LinkIndex(member)));
  return index.resolve(href, from);
}
