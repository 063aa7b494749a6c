import { resolve } from "node:path";
import ts from "typescript";

/** What the type checker holds against some files, which import this package by its name and exist only in memory. */
export function typeErrors(sources: Record<string, string>): string[] {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const paths = { aerogml: [resolve("src/index.ts")], "aerogml/*": [resolve("src/entries/*.ts")] };
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, ".").options, paths, types: [] };
  const files = new Map(Object.entries(sources).map(([name, text]) => [resolve("test", name), text]));
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys(), resolve("src/text-imports.d.ts")], options, host);
  return [...files.keys()]
    .flatMap((path) => [
      ...program.getSyntacticDiagnostics(program.getSourceFile(path)),
      ...program.getSemanticDiagnostics(program.getSourceFile(path)),
    ])
    .map((found) => ts.formatDiagnostic(found, host));
}
