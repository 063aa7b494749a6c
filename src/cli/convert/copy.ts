import type { ConvertFlags } from "../commands/convert.js";
import { byteSourceOf, kindOf, type InputFile } from "../input-file.js";
import type { DiagnosticLog } from "../log.js";
import { indexFiles } from "../open-features.js";
import { withOutput } from "../output.js";

const PIECE = 1 << 16;

/** Whether `--to xml` would give back the one input as it is, and nothing asks for its members to be decoded. */
export function isPlainCopy(files: readonly InputFile[], { type, reformat, strict }: ConvertFlags): boolean {
  return files.length === 1 && kindOf(files[0]) === "xml" && !type && !reformat && !strict;
}

/** Checks a document as `decode` would, and then copies it, in flat memory. */
export async function copyDocument(file: InputFile, flags: ConvertFlags, log: DiagnosticLog): Promise<void> {
  await indexFiles([file], flags, log);
  const source = byteSourceOf(file);
  await withOutput(flags.output, (write) => {
    for (let offset = 0; offset < source.size; offset += PIECE) write(source.read(offset, PIECE));
  });
}
