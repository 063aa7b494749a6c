// Part of the built package: it gives back the text of a `?text` import. deflate-text.ts describes the format.
import { inflateSync } from "fflate";

/** A code from this on takes two bytes. */
export const LONG_CODE = 240;

export function inflateText(base64: string): string {
  const bytes = inflate(base64);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const start = bytes.indexOf(10) + 1;
  const phrases = JSON.parse(decoder.decode(bytes.subarray(0, start))) as string[];
  if (phrases.length === 0) return decoder.decode(bytes.subarray(start));
  const table = [...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), ...phrases];
  const parts: string[] = [];
  for (let i = start; i < bytes.length; i++)
    parts.push(table[bytes[i] < LONG_CODE ? bytes[i] : LONG_CODE + (bytes[i] - LONG_CODE) * 256 + bytes[++i]]);
  return parts.join("");
}

function inflate(base64: string): Uint8Array {
  // Node has this from 20.16 on, and its own inflater starts much sooner.
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) return zlib.inflateRawSync(globalThis.Buffer.from(base64, "base64"), { chunkSize: 1 << 18 });
  const packed = atob(base64);
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
  return inflateSync(bytes);
}
