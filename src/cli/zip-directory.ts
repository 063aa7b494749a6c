import { isUtf8 } from "node:buffer";
import { readPart, type InputFile } from "./input-file.js";

/** One file of a ZIP archive, as its central directory describes it. */
export interface ZipEntry {
  /** With `/` between folders. */
  readonly name: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly headerOffset: number;
}

const END = Buffer.from("PK\x05\x06", "latin1");
const [ENTRY, HEADER, ZIP64_LOCATOR] = [0x02014b50, 0x04034b50, 0x07064b50];
/** The locator, the end record and the longest comment. */
const LONGEST_TRAILER = 20 + 22 + 0xffff;
/** A size or offset with this value is in the entry's ZIP64 field. */
const TOO_LARGE = 0xffffffff;

/** The archive's files and folders, in its own order. Throws a `RangeError` if it is cut short or damaged. */
export function zipEntries(archive: InputFile): ZipEntry[] {
  const directory = readDirectory(archive);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length;) {
    check(directory.readUInt32LE(at) === ENTRY);
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const name = directory.subarray(at + 46, nameEnd);
    const wide = zip64Values(directory.subarray(nameEnd, extraEnd));
    const [, packedSize, headerOffset] = [24, 20, 42]
      .map((field) => directory.readUInt32LE(at + field))
      .map((value) => (value === TOO_LARGE ? (wide.shift() ?? value) : value));
    entries.push({
      name: name.toString(isUtf8(name) ? "utf8" : "latin1").replaceAll("\\", "/"),
      encrypted: (directory.readUInt16LE(at + 8) & 1) === 1,
      method: directory.readUInt16LE(at + 10),
      checksum: directory.readUInt32LE(at + 16),
      packedSize,
      headerOffset,
    });
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

/** Where an entry's packed bytes begin. */
export function dataOffset(archive: InputFile, { headerOffset }: ZipEntry): number {
  const header = readPart(archive, headerOffset, 30);
  check(header.readUInt32LE(0) === HEADER);
  return headerOffset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
}

function readDirectory(archive: InputFile): Buffer {
  const trailer = readPart(archive, Math.max(0, archive.size - LONGEST_TRAILER), LONGEST_TRAILER);
  const end = trailer.lastIndexOf(END);
  check(end >= 0);
  let [size, offset] = [trailer.readUInt32LE(end + 12), trailer.readUInt32LE(end + 16)];
  if (end >= 20 && trailer.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const record = readPart(archive, wideAt(trailer, end - 12), 56);
    [size, offset] = [wideAt(record, 40), wideAt(record, 48)];
  }
  check(offset + size <= archive.size);
  return readPart(archive, offset, size);
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, i) => wideAt(extra, at + 4 + 8 * i));
  }
  return [];
}

function wideAt(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

function check(holds: boolean): void {
  if (!holds) throw new RangeError("not the layout of a ZIP archive");
}
