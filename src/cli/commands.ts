import { Option, type Command } from "commander";
import type { CommandRunner } from "./command.js";
import { addInputFlags, addSelectionFlags, positiveNumber, type InputFlags } from "./flags.js";
import { FORMATS } from "./formats.js";

/** Runs a command's module, which is loaded only now so that no command pays for another. */
export type Launcher = <Flags extends InputFlags>(
  load: () => Promise<{ run: CommandRunner<Flags> }>,
  files: string[],
  flags: Flags,
) => Promise<void>;

const FILES = "GML, AIXM, OFMX or the JSON form; a folder, a .gz or a .zip; - for standard input";

/** Declares the commands, their flags and their help. */
export function addCommands(program: Command, launch: Launcher): void {
  const add = (parent: Command, name: string, summary: string, example: string): Command =>
    parent.command(name).description(summary).addHelpText("after", `\nExample:\n  aerogml ${example}`);
  const onFiles = <Flags extends InputFlags>(
    command: Command,
    load: () => Promise<{ run: CommandRunner<Flags> }>,
  ): Command =>
    command.argument("<file...>", FILES).action((files: string[], flags: Flags) => launch(load, files, flags));

  const info = add(
    program,
    "info",
    "show format, features by type, CRSs, bounds and diagnostics",
    "info airspaces.xml",
  );
  addSelectionFlags(onFiles(info, () => import("./commands/info.js")).option("--json", "print JSON"));

  const convert = add(program, "convert", "convert to another format", "convert airspaces.xml -o airspaces.geojson");
  onFiles(convert, () => import("./commands/convert.js"))
    .addOption(new Option("--to <format>", "the format; may be left to the output's extension").choices(FORMATS))
    .option("-o, --output <out>", "the file to write (default: standard output)")
    .option("--keep-crs", "do not transform to WGS 84")
    .option("--reformat", "with --to xml: write from the data objects, indented")
    .option("--threads <n>", "threads for GeoJSON (default: 2 for 16 to 250 MB of features, else 1)", positiveNumber);
  addSelectionFlags(convert);

  const validate = add(
    program,
    "validate",
    "check the schema, then links and geometry",
    "validate --schema-only data/",
  );
  onFiles(validate, () => import("./commands/validate.js"))
    .option("--json", "print JSON")
    .option("--schema-only", "leave out the checks of links, geometry and time");
  addSelectionFlags(validate);

  const query = "airspaces airspaces.xml --point -4.2,57.4 --altitude FL120";
  const airspaces = add(program, "airspaces", "list airspaces, or those that contain a point", query);
  onFiles(airspaces, () => import("./commands/airspaces.js"))
    .option("--point <lon,lat>", "only airspaces that contain this point")
    .option("--altitude <altitude>", "only airspaces at this altitude: FL120, 3500FT, 1000M or 500FT AGL")
    .option("--qnh <hpa>", "the pressure at sea level, to compare flight levels with altitudes (default: 1013.25)")
    .option("--ground <elevation>", "the terrain at the point, as in 350M or 1150FT (default: sea level)")
    .option("--json", "print JSON");
  addSelectionFlags(airspaces);

  const diff = add(program, "diff", "list the features added, removed and changed", "diff old.xml new.xml")
    .argument("<old>", FILES)
    .argument("<new>", "likewise")
    .option("--json", "print JSON");
  diff.action((old: string, next: string) => launch(() => import("./commands/diff.js"), [old, next], diff.opts()));
  addInputFlags(diff);

  const view = add(program, "view", "write a map as one page that works offline", "view airspaces.xml -o map.html");
  onFiles(view, () => import("./commands/view.js")).option("-o, --output <out>", "the page (default: standard output)");
  addSelectionFlags(view);

  const compileExample = "schema compile roads.xsd -o generated";
  const schema = add(program, "schema", "work with application schemas", compileExample);
  const compile = add(schema, "compile", "write a model, its JSON Schema and its TypeScript types", compileExample)
    .argument("<xsd...>", "the schema documents")
    .requiredOption("-o, --output <dir>", "the folder to write into")
    .option("--catalog <file>", "an XML catalog that maps the schemas' URLs to files")
    .option("--strict", "a warning makes the exit status 1")
    .option("--verbose", "print every diagnostic, not only the first few of each kind");
  compile.action((files: string[]) => launch(() => import("./commands/schema.js"), files, compile.opts()));
}
