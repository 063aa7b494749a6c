import { Command as Parser, CommanderError } from "commander";
import { version } from "../../package.json";
import { AerogmlError, printable, UnreadableFilesError } from "../index.js";
import { FILE_HELP, UsageError, type Command } from "./command.js";
import { airspacesCommand } from "./commands/airspaces.js";
import { amendCommand } from "./commands/amend.js";
import { convertCommand } from "./commands/convert.js";
import { diffCommand } from "./commands/diff.js";
import { extractCommand } from "./commands/extract.js";
import { infoCommand } from "./commands/info.js";
import { notamsCommand } from "./commands/notams.js";
import { scheduleCommand } from "./commands/schedule.js";
import { schemaCommand } from "./commands/schema.js";
import { validateCommand } from "./commands/validate.js";
import { viewCommand } from "./commands/view.js";
import { flagOf, type InputFlags } from "./flags.js";
import { DiagnosticLog, printDiagnostic, standard } from "./log.js";
import { clearProgress } from "./progress.js";

const [DONE, FAILED, WRONG_USAGE] = [0, 1, 2];

const COMMANDS: readonly Command[] = [
  infoCommand,
  convertCommand,
  validateCommand,
  airspacesCommand,
  scheduleCommand,
  notamsCommand,
  extractCommand,
  diffCommand,
  amendCommand,
  viewCommand,
  schemaCommand,
];

/** The summary of each first word that several commands may share. */
const GROUPS: Readonly<Record<string, string>> = { schema: "work with application schemas" };

/** Runs the command line, and gives its exit status. It never throws, and never prints a stack trace. */
export async function run(args: readonly string[]): Promise<number> {
  let status = DONE;
  const program = new Parser("aerogml")
    .description("Read, check and convert GML and AIXM. Not certified for navigation.")
    .version(version)
    .addHelpText("after", "\nExample:\n  aerogml convert airspaces.xml -o airspaces.geojson")
    .configureOutput({
      writeOut: (text) => standard("stdout").write(text),
      writeErr: (text) => standard("stderr").write(text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .exitOverride();
  for (const command of COMMANDS) {
    const parser = declare(program, command);
    parser.action(async () => void (status = await launch(command, parser.args, parser.opts())));
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    return statusFor(error);
  }
}

function declare(program: Parser, command: Command): Parser {
  const example = `\nExample:\n  aerogml ${command.name} ${command.example}`;
  let parser = program;
  for (const word of command.name.split(" "))
    parser = parser
      .command(word)
      .description(GROUPS[word] ?? command.summary)
      .addHelpText("after", example);
  for (const [usage, help] of Object.entries(command.arguments ?? { "<file...>": FILE_HELP }))
    parser.argument(usage, help);
  for (const option of command.flags) parser.addOption(option);
  return parser;
}

async function launch(command: Command<InputFlags>, args: string[], flags: InputFlags): Promise<number> {
  const log = new DiagnosticLog(flags.verbose);
  try {
    const status = await command.run(args, flags, log);
    return flags.strict && log.hasWarnings ? FAILED : status;
  } finally {
    clearProgress();
    log.print();
  }
}

function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : WRONG_USAGE;
  if (error instanceof UnreadableFilesError) {
    error.diagnostics.forEach(printDiagnostic);
    if (error.message.includes("--skip-unreadable"))
      standard("stderr").write("--skip-unreadable goes on with the other files\n");
    return FAILED;
  }
  if (error instanceof UsageError) return fail(WRONG_USAGE, error.message);
  if (!(error instanceof AerogmlError))
    return fail(FAILED, `aerogml failed unexpectedly: ${error instanceof Error ? error.message : error}`);
  if (error.code === "argument-invalid") {
    // The library names its function and its option, and the user typed a flag.
    return fail(
      WRONG_USAGE,
      error.diagnostic.message.replace(/^[\w.]+: (\w+)(?= must)/, (_, option) => flagOf(option)),
    );
  }
  printDiagnostic(error.diagnostic);
  return FAILED;
}

function fail(status: number, message: string): number {
  standard("stderr").write(`error: ${printable(message)}\n`);
  return status;
}
