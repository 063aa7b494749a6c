import { AerogmlError, type Diagnostic } from "../../src/diagnostics/index.js";
import { frameDocument, Framer, type Frame, type FramePolicy, type XmlOptions } from "../../src/xml/index.js";

/** Opens the first `levels` levels. A role is the element's depth. */
export const opening = (levels: number): FramePolicy<number> => ({
  roleOf: (_, parent = -1) => parent + 1,
  opens: (depth) => depth < levels,
});

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const joined = (frames: readonly Frame<unknown>[]) => frames.map((frame) => frame.lead + frame.text).join("");

/** All that comes of framing: whole if no `chunkSize` is given. Only our own errors are caught. */
export function outcome<Role>(
  input: Uint8Array | string,
  policy: FramePolicy<Role>,
  chunkSize = 0,
  options?: XmlOptions,
) {
  const warnings: Diagnostic[] = [];
  const all = { ...options, report: (warning: Diagnostic) => void warnings.push(warning) };
  const frames: Frame<Role>[] = [];
  try {
    if (chunkSize === 0) return { ...frameDocument(input, policy, all), warnings, error: undefined };
    const bytes = typeof input === "string" ? utf8(input) : input;
    const framer = new Framer(policy, (frame) => frames.push(frame), all);
    for (let at = 0; at < bytes.length; at += chunkSize) framer.push(bytes.subarray(at, at + chunkSize));
    framer.end();
    return { frames, encoding: framer.encoding, prolog: framer.prolog, warnings, error: undefined };
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    return { frames, encoding: undefined, prolog: undefined, warnings, error: error.diagnostic };
  }
}
