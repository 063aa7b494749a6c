import ts from "typescript";

/** Where declarations come from. */
export interface DeclarationHost {
  read(path: string): string;
  /** The path of a relative import. */
  resolve(specifier: string, from: string): string;
}

/** Stands for every export of a module. */
const ALL = "*";

/**
 * The declaration files that some entry points need, each cut down to the names that are reached. Without this a
 * folder's index would publish the types of all its internals.
 */
export function pruneDeclarations(entries: readonly string[], host: DeclarationHost): Map<string, string> {
  const modules = new Map<string, { file: ts.SourceFile; wanted: Set<string>; kept: Set<ts.Node> }>();
  const whole = new Map<string, string>();

  function wantFrom(specifier: ts.Node | undefined, from: string, name: string): void {
    if (specifier && ts.isStringLiteral(specifier) && specifier.text.startsWith(".")) {
      want(host.resolve(specifier.text, from), name);
    }
  }

  function want(path: string, name: string): void {
    if (path.endsWith(".d.ts")) return copy(path);
    let module = modules.get(path);
    if (!module) {
      const file = ts.createSourceFile(path, host.read(path), ts.ScriptTarget.Latest, true);
      modules.set(path, (module = { file, wanted: new Set(), kept: new Set() }));
    }
    if (module.wanted.has(name)) return;
    module.wanted.add(name);
    for (const statement of module.file.statements) {
      if (ts.isExportDeclaration(statement) && !statement.exportClause) {
        module.kept.add(statement);
        wantFrom(statement.moduleSpecifier, path, name);
      }
      for (const binding of bindingsOf(statement)) {
        const matches = name === ALL ? !ts.isImportDeclaration(statement) : binding.name?.getText() === name;
        if (!matches) continue;
        module.kept.add(statement).add(binding);
        follow(binding, statement, path);
      }
    }
  }

  function follow(binding: ts.NamedDeclaration, statement: ts.Statement, path: string): void {
    const specifier =
      ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
    if (specifier) {
      const named = ts.isImportSpecifier(binding) || ts.isExportSpecifier(binding);
      return wantFrom(specifier, path, named ? (binding.propertyName ?? binding.name).text : ALL);
    }
    (function visit(node: ts.Node): void {
      if (ts.isIdentifier(node)) want(path, node.text);
      if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
        wantFrom(node.argument.literal, path, node.qualifier?.getText().split(".")[0] ?? ALL);
      }
      ts.forEachChild(node, visit);
    })(binding);
  }

  /** Generated types are public as a whole, and too large to be worth parsing. */
  function copy(path: string): void {
    if (whole.has(path)) return;
    const text = host.read(path);
    whole.set(path, text);
    for (const [, specifier] of text.matchAll(/^import .* from "(\..*)";$/gm)) want(host.resolve(specifier, path), ALL);
    for (const [, specifier, name] of text.matchAll(/import\("(\.[^"]*)"\)\.(\w+)/g))
      want(host.resolve(specifier, path), name);
  }

  for (const path of entries) want(path, ALL);
  for (const [path, { file, kept }] of modules) {
    const statements = file.statements.filter((statement) => kept.has(statement));
    whole.set(path, [...statements.map((statement) => textOf(statement, kept)), "export {};\n"].join("\n"));
  }
  return whole;
}

/** The parts of a statement that each give the module a name. */
function bindingsOf(statement: ts.Statement): readonly ts.NamedDeclaration[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
  if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
    return [statement as ts.DeclarationStatement];
  const clause = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
  if (!clause) return [];
  return "elements" in clause ? clause.elements : [clause];
}

function textOf(statement: ts.Statement, kept: ReadonlySet<ts.Node>): string {
  const text = statement.getFullText().trim();
  const bindings = bindingsOf(statement);
  if (!bindings.some(ts.isImportOrExportSpecifier)) return text;
  const names = bindings.filter((binding) => kept.has(binding)).map((binding) => binding.getText());
  return text.replace(/\{[^{]*$/, (list) => list.replace(/^[^}]*/, () => `{ ${names.join(", ")} `));
}
