import { AerogmlError, quote } from "../../diagnostics/index.js";
import type { Position } from "../../xml/index.js";
import type { JsonValue } from "./form.js";

/** White space, then a string, another scalar, a mark, or whatever else stands there. */
const TOKEN = new RegExp(
  String.raw`[ \t\r\n]*(("[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*")` +
    String.raw`|((?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.]))` +
    String.raw`|[[\]{},:]|[^\r\n,]*)`,
  "y",
);

type Wanted = "a value" | "a key in double quotes" | "a colon" | "a comma or ]" | "a comma or }" | "the end";

type Refuse = (message: string, text: string, offset: number) => never;

/**
 * Reads JSON text in UTF-8, or in UTF-16 with a byte-order mark. A fault names its line and column, counted from
 * `origin` where the text is only a part of its file.
 */
export function parseJson(
  input: string | Uint8Array,
  file: string,
  origin = (): Position => ({ line: 1, column: 1 }),
): JsonValue {
  const refuse: Refuse = (message, text, offset) => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    const { line, column } = origin();
    const at = {
      line: line + lines.length - 1,
      column: lines[lines.length - 1].length + (lines.length > 1 ? 1 : column),
    };
    throw new AerogmlError("json-malformed", message, { file, ...at });
  };
  const text = typeof input === "string" ? input.replace(/^\ufeff/, "") : decodeBytes(input, refuse);
  let value: JsonValue;
  try {
    value = JSON.parse(text) as JsonValue;
  } catch {
    const { offset, found, wanted } = firstFault(text);
    return refuse(`expected ${wanted}, found ${found ? quote(found) : "the end"}`, text, offset);
  }
  const repeat = repeatedKey(text);
  return repeat ? refuse(repeatMessage(repeat.key), text, repeat.offset) : value;
}

export function repeatMessage(key: string): string {
  return `the key ${quote(key)} is repeated, so one value would be lost; give a list of both under one key`;
}

/** The first key that an object of valid JSON has twice. `JSON.parse` keeps the last value, and says nothing. */
function repeatedKey(text: string): { key: string; offset: number } | undefined {
  const open: Set<string>[] = [];
  const mark = /[{}"]/g;
  const colon = /[ \t\r\n]*:/y;
  while (mark.test(text)) {
    const offset = mark.lastIndex - 1;
    if (text[offset] === "{") open.push(new Set());
    else if (text[offset] === "}") open.pop();
    else {
      let end = offset + 1;
      while (text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      mark.lastIndex = colon.lastIndex = end + 1;
      if (!colon.test(text)) continue;
      const [key, keys] = [text.slice(offset + 1, end), open[open.length - 1]];
      if (keys.size === keys.add(key).size) return { key, offset };
    }
  }
  return undefined;
}

function decodeBytes(bytes: Uint8Array, refuse: Refuse): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    return refuse(`the file is not valid ${encoding}; save it as UTF-8`, text, text.indexOf("\ufffd"));
  }
}

/** Where text that `JSON.parse` refuses goes wrong. Its own message does not always say, and differs by runtime. */
function firstFault(text: string): { offset: number; found: string; wanted: Wanted } {
  const closers: string[] = [];
  const afterValue = (): Wanted =>
    closers.length === 0 ? "the end" : closers.at(-1) === "]" ? "a comma or ]" : "a comma or }";
  const afterComma = (): Wanted => (closers.at(-1) === "]" ? "a value" : "a key in double quotes");
  let wanted: Wanted = "a value";
  let previous = "";
  for (TOKEN.lastIndex = 0; ;) {
    const [, found, string, scalar] = TOKEN.exec(text) as RegExpExecArray;
    const endsItem = wanted.startsWith("a comma");
    if (found === closers.at(-1) && (endsItem || previous === "[" || previous === "{")) {
      closers.pop();
      wanted = afterValue();
    } else if (wanted === "a value" && (found === "[" || found === "{")) {
      closers.push(found === "[" ? "]" : "}");
      wanted = afterComma();
    } else if (wanted === "a value" && (string || scalar)) wanted = afterValue();
    else if (wanted === "a key in double quotes" && string) wanted = "a colon";
    else if (wanted === "a colon" && found === ":") wanted = "a value";
    else if (endsItem && found === ",") wanted = afterComma();
    else return { offset: TOKEN.lastIndex - found.length, found, wanted };
    previous = found;
  }
}
