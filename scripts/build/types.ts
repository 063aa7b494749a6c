import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import { pruneDeclarations } from "./prune-declarations.js";

/**
 * Writes the declarations that the entry points reach, without `@internal` and protected members. They stand once, as CommonJS,
 * which both kinds of module can import.
 */
export function writeTypes(entries: Readonly<Record<string, string>>, folder: string): void {
  const program = createProgram(Object.values(entries));
  const roots = Object.values(entries).map((path) => resolve(path));
  const declarations = pruneDeclarations(roots, {
    read: (path) => declarationOf(program, path),
    resolve(specifier, from) {
      const { resolvedModule } = ts.resolveModuleName(specifier, from, program.getCompilerOptions(), ts.sys);
      if (!resolvedModule) throw new Error(`${from} imports ${specifier}, which has no types`);
      return resolve(resolvedModule.resolvedFileName);
    },
  });
  for (const [path, text] of declarations) {
    write(
      join(folder, "types", relative(".", path).replace(/(\.d)?\.ts$/, ".d.ts")),
      path.endsWith(".d.ts") ? compact(text) : text,
    );
  }
  write(join(folder, "types", "package.json"), '{ "type": "commonjs" }\n');
  for (const [name, path] of Object.entries(entries)) {
    const text = `export * from "./types/${path.replace(/\.ts$/, ".js")}";\n`;
    for (const extension of ["d.ts", "d.cts"]) write(join(folder, `${name}.${extension}`), text);
  }
}

/** Generated types without what the language can spare: spaces, semicolons, and `export`, which a declaration file implies. */
export function compact(text: string): string {
  const spare = /("(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/)|^ +|^export (?=interface |type \w)| *([|:,=(){}]) *|;$/gm;
  // The supporting types are imported by their capitals, as `$OI` for `core.ObjectInput`. Editors show the full names.
  const shortOf = (name: string): string => `$${name.replace(/[a-z]/g, "")}`;
  const names = new Set(Array.from(text.matchAll(/\bcore\.(\w+)/g), ([, name]) => name));
  return text
    .replace(/\bcore\.(\w+)/g, (_, name: string) => shortOf(name))
    .replace("* as core from", () => `{ ${[...names].map((name) => `${name} as ${shortOf(name)}`).join(", ")} } from`)
    .replace(spare, (_, kept?: string, mark?: string) => kept ?? mark ?? "");
}

function createProgram(entries: readonly string[]): ts.Program {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    ".",
  );
  // Checking is the job of `npm run typecheck`, and would take most of the build's time.
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true, noCheck: true };
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  // The generated types are only passed on, so their megabytes need no parsing.
  host.readFile = (path) => (path.includes("schemas/types/") ? "export interface Elements {}" : ts.sys.readFile(path));
  return ts.createProgram([...entries, "src/text-imports.d.ts"], { ...options, ...emit, types: [] }, host);
}

function declarationOf(program: ts.Program, path: string): string {
  if (path.endsWith(".d.ts")) return readFileSync(path, "utf8");
  let declaration: string | undefined;
  const { diagnostics } = program.emit(
    program.getSourceFile(path),
    (_, text) => (declaration = text),
    undefined,
    true,
    { afterDeclarations: [closeClasses] },
  );
  if (declaration !== undefined) return declaration;
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}

/** Drops protected members. A class that has lost its constructor gets a protected one, or `new` would pass the checker. */
function closeClasses(context: ts.TransformationContext): ts.Transformer<ts.SourceFile | ts.Bundle> {
  const { factory } = context;
  const isProtected = (member: ts.ClassElement): boolean =>
    (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Protected) !== 0;
  function visit(node: ts.Node): ts.Node {
    if (!ts.isClassDeclaration(node)) return node;
    const members = node.members.filter((member) => !isProtected(member));
    const source = ts.getOriginalNode(node, ts.isClassDeclaration);
    if (source?.members.some(ts.isConstructorDeclaration) && !members.some(ts.isConstructorDeclaration)) {
      const modifiers = factory.createModifiersFromModifierFlags(ts.ModifierFlags.Protected);
      members.unshift(factory.createConstructorDeclaration(modifiers, [], undefined));
    }
    return factory.updateClassDeclaration(
      node,
      node.modifiers,
      node.name,
      node.typeParameters,
      node.heritageClauses,
      members,
    );
  }
  return (file) => ts.visitEachChild(file, visit, context);
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
