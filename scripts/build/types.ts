import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";

/**
 * Writes the declarations that the entry points reach, without their `@internal` members. They stand once, as CommonJS,
 * which both kinds of module can import.
 */
export function writeTypes(entries: Readonly<Record<string, string>>, folder: string): void {
  const program = createProgram(Object.values(entries));
  const reached = new Set(Object.values(entries).map((path) => resolve(path)));
  for (const path of reached) {
    const text = declarationOf(program, path);
    write(join(folder, "types", relative(".", path).replace(/(\.d)?\.ts$/, ".d.ts")), text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith(".")) continue;
      const { resolvedModule } = ts.resolveModuleName(fileName, path, program.getCompilerOptions(), ts.sys);
      if (!resolvedModule) throw new Error(`${path} imports ${fileName}, which has no types`);
      reached.add(resolve(resolvedModule.resolvedFileName));
    }
  }
  write(join(folder, "types", "package.json"), '{ "type": "commonjs" }\n');
  for (const [name, path] of Object.entries(entries)) {
    const text = `export * from "./types/${path.replace(/\.ts$/, ".js")}";\n`;
    for (const extension of ["d.ts", "d.cts"]) write(join(folder, `${name}.${extension}`), text);
  }
}

function createProgram(entries: readonly string[]): ts.Program {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    ".",
  );
  // Checking is the job of `npm run typecheck`, and would take most of the build's time.
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true, noCheck: true };
  return ts.createProgram([...entries, "src/raw.d.ts"], { ...options, ...emit, types: [] });
}

function declarationOf(program: ts.Program, path: string): string {
  if (path.endsWith(".d.ts")) return readFileSync(path, "utf8");
  let declaration: string | undefined;
  const { diagnostics } = program.emit(program.getSourceFile(path), (_, text) => (declaration = text));
  if (declaration !== undefined) return declaration;
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
