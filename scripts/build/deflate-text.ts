import { isAscii } from "node:buffer";
import { deflateRawSync } from "node:zlib";
import { inflateText, LONG_CODE } from "./inflate-text.js";

/** A word of a name, or the punctuation and keys between two names. */
const PHRASE = /([A-Z][a-z]+|[^A-Za-z0-9_]+(?:[a-z]+":[^A-Za-z]*(?:true|false)?[^A-Za-z]*)*)/;
const MOST_PHRASES = 2000;

/**
 * A text as base64 of Deflate. Its first line lists phrases, for which the rest has codes from 128 on. Only a model has any:
 * its repeats lie too far apart for Deflate, and the phrases save a quarter. Any other text follows as UTF-8.
 */
export function deflateText(text: string): string {
  const bytes = Buffer.from(text);
  const parts = isAscii(bytes) && /^\{\s*"format":\s*"aerogml-model"/.test(text) ? text.split(PHRASE) : [];
  const counts = new Map<string, number>();
  for (const part of parts) if (part.length > 1) counts.set(part, (counts.get(part) ?? 0) + 1);
  const saving = ([phrase, count]: [string, number]): number => count * (phrase.length - 1);
  const frequent = [...counts].filter(([, count]) => count > 2).sort((a, b) => saving(b) - saving(a));
  const codes = new Map(frequent.slice(0, MOST_PHRASES).map(([phrase], i) => [phrase, 128 + i]));
  const coded: number[] = [];
  for (const part of parts) {
    const code = codes.get(part);
    if (code === undefined) for (let i = 0; i < part.length; i++) coded.push(part.charCodeAt(i));
    else if (code < LONG_CODE) coded.push(code);
    else coded.push(LONG_CODE + ((code - LONG_CODE) >> 8), (code - LONG_CODE) & 255);
  }
  const content = [Buffer.from(`${JSON.stringify([...codes.keys()])}\n`), codes.size > 0 ? Buffer.from(coded) : bytes];
  const packed = deflateRawSync(Buffer.concat(content), { level: 9, memLevel: 9 }).toString("base64");
  if (inflateText(packed) !== text) throw new Error("a text does not come back as it was packed");
  return packed;
}
