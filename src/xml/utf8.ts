/** How many bytes a sequence that starts with this one has; 0 for ASCII, and 1 for a byte that only continues one. */
function sequenceLength(first: number): number {
  return Math.clz32(~first << 24);
}

/** The length of the bytes, less a sequence that their end cuts. */
export function wholeCharactersLength(bytes: Uint8Array): number {
  const end = bytes.length;
  for (let i = end - 1; i >= Math.max(0, end - 3) && bytes[i] >= 0x80; i--) {
    if (bytes[i] >= 0xc0) return i + sequenceLength(bytes[i]) > end && bytes[i] <= 0xf4 ? i : end;
  }
  return end;
}

/** How many of the bytes are valid UTF-8. Unlike TextDecoder, it says where they stop, and makes no string. */
export function validUtf8Length(bytes: Uint8Array): number {
  const end = bytes.length;
  const words = new DataView(bytes.buffer, bytes.byteOffset, end);
  for (let at = 0; ;) {
    while (at + 8 <= end && ((words.getInt32(at, true) | words.getInt32(at + 4, true)) & 0x80808080) === 0) at += 8;
    while (at < end && bytes[at] < 0x80) at++;
    if (at === end) return at;
    const first = bytes[at];
    const length = sequenceLength(first);
    if (first < 0xc2 || first > 0xf4 || at + length > end) return at;
    // The second byte rules out overlong forms, surrogates, and what lies past U+10FFFF.
    const lowest = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
    const highest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
    if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return at;
    for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return at;
    at += length;
  }
}
