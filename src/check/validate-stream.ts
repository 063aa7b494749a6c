import { FeaturePolicy, Skeleton, type DecodeOptions } from "../codec/index.js";
import { AerogmlError, type Diagnostic, type Reporter } from "../diagnostics/index.js";
import type { DataNode, Role, SchemaCatalog } from "../model/index.js";
import { Framer, type Frame } from "../xml/index.js";
import { schemaChecker } from "./schema/index.js";
import { strictly } from "./severities.js";

/**
 * Checks one XML document against its schemas as its bytes arrive, and holds one member at a time. If the input breaks,
 * that is the last of the problems.
 */
export async function validateStream(
  catalog: SchemaCatalog,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: DecodeOptions,
): Promise<Diagnostic[]> {
  const problems: Diagnostic[] = [];
  const checker = await schemaChecker((found) => problems.push(found));
  const report: Reporter = (found) => {
    const strict = strictly(found, true);
    if (strict) problems.push(strict);
  };
  const policy = new FeaturePolicy(catalog, options.schemas);
  const skeleton = new Skeleton(policy, { ...options, onDiagnostic: report }, true);
  const containers: { node: DataNode; text: string }[] = [];

  function take(frame: Frame<Role>): void {
    const container = containers.at(-1);
    for (const item of container ? frame.leadContent() : []) {
      if (container && typeof item === "string" && (container.node.type.valueType || item.trim()))
        container.text += item;
    }
    const node = skeleton.add(frame);
    if (!node) return;
    if (frame.kind === "element") checker.check(node);
    else if (frame.kind === "close") checker.close(containers.pop()?.text);
    else {
      checker.open(node);
      containers.push({ node, text: "" });
    }
  }

  const framer = new Framer(policy, take, { file: options.file, limits: options.limits, report });
  try {
    for await (const chunk of chunks) framer.push(chunk);
    framer.end();
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    problems.push(error.diagnostic);
  }
  return problems.sort((a, b) => a.line - b.line || a.column - b.column);
}
