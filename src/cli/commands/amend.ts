import { amendment, encodeToBytes } from "../../index.js";
import { FILE_HELP, UsageError, type Command } from "../command.js";
import { INPUT_FLAGS, OUTPUT_FLAG, timeFlag, type InputFlags } from "../flags.js";
import { openData } from "../open.js";
import { writeOutput } from "../print.js";

export const amendCommand: Command<InputFlags & { readonly at?: Date; readonly output?: string }> = {
  name: "amend",
  summary: "write the AIXM message that takes one data set to another",
  example: "old.xml new.xml --at AIRAC2613 -o amendment.xml",
  arguments: { "<old>": FILE_HELP, "<new>": "likewise" },
  flags: [timeFlag("--at <time>", "when the changes take effect"), OUTPUT_FLAG, ...INPUT_FLAGS],
  async run([old, next], flags, log) {
    if (!flags.at) throw new UsageError("amend needs --at: a time, or a cycle such as AIRAC2613");
    const message = amendment(await openData([old], flags, log), await openData([next], flags, log), { at: flags.at });
    for (const found of message.diagnostics) log.add(found);
    await writeOutput(flags.output, encodeToBytes(message));
    return 0;
  },
};
