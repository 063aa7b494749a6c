import { MemberReader, type DecodeOptions } from "../codec/index.js";
import { AerogmlError, type Diagnostic, type Reporter } from "../diagnostics/index.js";
import type { SchemaCatalog } from "../model/index.js";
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
  const texts: string[] = [];
  const reader = new MemberReader(catalog, { ...options, onDiagnostic: report }, ({ kind, node, text }) => {
    if (text) texts[texts.length - 1] += text;
    if (kind === "member") checker.check(node);
    else if (kind === "close") checker.close(texts.pop());
    else {
      checker.open(node);
      texts.push("");
    }
  });
  try {
    for await (const chunk of chunks) reader.push(chunk);
    reader.end();
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    problems.push(error.diagnostic);
  }
  return problems.sort((a, b) => a.line - b.line || a.column - b.column);
}
