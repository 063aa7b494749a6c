import type { Option } from "commander";
import type { DiagnosticLog } from "./log.js";

/** One command: its help, its flags and its work. Each file in `commands/` exports one, and `program.ts` lists them. */
export interface Command<Flags = never> {
  /** As typed. Two words make a command within a group, as in `schema compile`. */
  readonly name: string;
  readonly summary: string;
  /** What follows the name in the example of `--help`. */
  readonly example: string;
  /** The help of each argument, by its usage. Default: `<file...>`. */
  readonly arguments?: Readonly<Record<string, string>>;
  readonly flags: readonly Option[];
  /** Gives the exit status. It throws an `AerogmlError` to refuse the input, and a `UsageError` for wrong usage. */
  run(args: string[], flags: Flags, log: DiagnosticLog): Promise<number>;
}

/** Wrong usage that only a command can see. It ends with exit status 2. */
export class UsageError extends Error {}

/** The help of an argument that names data. */
export const FILE_HELP = "GML, AIXM, OFMX or the JSON form; a folder, a .gz or a .zip; - for standard input";
