import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { AerogmlError, printable } from "../diagnostics/index.js";
import { addCommands, type Launcher } from "./commands.js";
import { UsageError } from "./flags.js";
import { DiagnosticLog, printDiagnostic } from "./log.js";
import { ClosedPipe } from "./output.js";
import { clearProgress } from "./progress.js";
import { standard } from "./streams.js";
import { removeTemporaryFiles } from "./temporary.js";

const [DONE, FAILED, WRONG_USAGE] = [0, 1, 2];

/** Runs the command line, and gives its exit status. It never throws, and never prints a stack trace. */
export async function run(args: readonly string[]): Promise<number> {
  let status = DONE;
  const launch: Launcher = async (load, files, flags) => {
    const log = new DiagnosticLog(flags.verbose);
    try {
      status = await (await load()).run(files, flags, log);
      if (flags.strict && log.hasWarnings) status = FAILED;
    } finally {
      clearProgress();
      removeTemporaryFiles();
      log.print();
    }
  };
  const program = new Command("aerogml")
    .description("Read, check and convert GML and AIXM. Not certified for navigation.")
    .version(version)
    .addHelpText("after", "\nExample:\n  aerogml convert airspaces.xml -o airspaces.geojson")
    .configureOutput({
      writeOut: (text) => standard("stdout").write(text),
      writeErr: (text) => standard("stderr").write(text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .exitOverride();
  addCommands(program, launch);
  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    return statusFor(error);
  }
}

function statusFor(error: unknown): number {
  if (error instanceof ClosedPipe) return DONE;
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : WRONG_USAGE;
  if (error instanceof AerogmlError) {
    printDiagnostic(error.diagnostic);
    return FAILED;
  }
  const message = printable(error instanceof Error ? error.message : String(error));
  const wrongUsage = error instanceof UsageError;
  standard("stderr").write(wrongUsage ? `error: ${message}\n` : `error: aerogml failed unexpectedly: ${message}\n`);
  return wrongUsage ? WRONG_USAGE : FAILED;
}
