// Part of the built package: it gives back the text of a `?text` import.
import { inflateSync } from "fflate";

export function inflateText(base64: string): string {
  // Node has this from 20.16 on, and its own inflater starts much sooner.
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) return zlib.inflateRawSync(globalThis.Buffer.from(base64, "base64"), { chunkSize: 1 << 20 }).toString();
  const packed = atob(base64);
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
  return new TextDecoder().decode(inflateSync(bytes));
}
