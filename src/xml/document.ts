import type { ElementFrame, Frame, FramedDocument, FramePolicy, Position } from "./frame.js";
import { Framer, type XmlOptions } from "./framer.js";
import type { XmlElement } from "./tree.js";

/** Checks a whole document and cuts it into frames, which point into `input`. Throws if it is not well formed. */
export function frameDocument<Role>(
  input: Uint8Array | string,
  policy: FramePolicy<Role>,
  options?: XmlOptions,
): FramedDocument<Role> {
  const frames: Frame<Role>[] = [];
  const framer = new Framer(policy, (frame) => frames.push(frame), options);
  framer.readWhole(input);
  return { encoding: framer.encoding, prolog: framer.prolog, frames };
}

/** Parses a small document all at once. */
export function parseXml(
  input: Uint8Array | string,
  options?: XmlOptions,
): { root: XmlElement; position(element: XmlElement): Position } {
  const frame = frameDocument(input, { roleOf: () => null, opens: () => false }, options)
    .frames[0] as ElementFrame<null>;
  return { root: frame.parse(), position: (element) => frame.position(element.ordinal) };
}
