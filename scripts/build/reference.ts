import { join } from "node:path";
import ts from "typescript";

/** A public function, class, constructor or method, and its comment. */
export interface Documented {
  /** As in `DataSet.open`. */
  readonly name: string;
  /** The source file that declares it. */
  readonly file: string;
  /** What its comment lacks, as in `@param options`. */
  readonly missing: readonly string[];
  /** The programs of its `@example` tags. */
  readonly examples: readonly string[];
}

const NEVER_THROW = new Set(["isCurve", "isSurface", "new AerogmlError", "new DiagnosticLog"]);

/**
 * Reads the comments of all that the entry points export, from the declarations in `folder`. Each needs a summary. A
 * function, a constructor or a static method that takes arguments also needs each as `@param`, and its errors as
 * `@throws`. A method may leave its comment to the one that it overrides or implements.
 */
export function referenceOf(entries: readonly string[], folder: string): Documented[] {
  const paths = entries.map((name) => join(folder, `${name}.d.ts`));
  const program = ts.createProgram(paths, { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] });
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Symbol>();
  const found: Documented[] = [];

  function note(name: string, nodes: readonly ts.Node[], summary: readonly unknown[], full: boolean): void {
    const tags = nodes.flatMap((node) => [...ts.getJSDocTags(node)]);
    const tagged = (tag: string): ts.JSDocTag[] => tags.filter(({ tagName }) => tagName.text === tag);
    const described = tags.filter(ts.isJSDocParameterTag).map((tag) => tag.name.getText());
    const parameters = full ? nodes.filter(ts.isFunctionLike).flatMap((node) => [...node.parameters]) : [];
    // A parameter that is destructured has no name, so any name stands for it.
    const lacking = parameters.filter(({ name }, i) =>
      ts.isIdentifier(name) ? !described.includes(name.text) : described.length <= i,
    );
    const missing = [
      ...(summary.length > 0 ? [] : ["summary"]),
      ...new Set(lacking.map(({ name }) => `@param ${ts.isIdentifier(name) ? name.text : "options"}`)),
      ...(parameters.length > 0 && tagged("throws").length === 0 && !NEVER_THROW.has(name) ? ["@throws"] : []),
    ];
    const text = tagged("example")
      .map(({ comment }) => ts.getTextOfJSDocComment(comment))
      .join("\n");
    const examples = [...text.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);
    const file = nodes[0]
      .getSourceFile()
      .fileName.replace(/^.*\/types\/(?=src)/, "")
      .replace(".d.ts", ".ts");
    found.push({ name, file, missing, examples });
  }

  function visit(alias: ts.Symbol, name: string): void {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const nodes = symbol.declarations ?? [];
    if (seen.has(symbol) || nodes.length === 0 || nodes[0].getSourceFile().fileName.includes("/schemas/types/")) return;
    seen.add(symbol);
    if (ts.isSourceFile(nodes[0])) {
      for (const member of checker.getExportsOfModule(symbol)) visit(member, `${name}.${member.name}`);
      return;
    }
    const isStatic = ts.getCombinedModifierFlags(nodes[0]) & ts.ModifierFlags.Static;
    const summary = symbol.getDocumentationComment(checker);
    const hasSummary =
      summary.length > 0 || nodes.some((node) => ts.getJSDocTags(node).length > 0 && !ts.isFunctionDeclaration(node));
    note(name, nodes, hasSummary ? [name] : [], ts.isFunctionDeclaration(nodes[0]) || isStatic !== 0);
    for (const { members } of nodes.filter(ts.isClassDeclaration)) {
      const open = members.filter(
        (member) => !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier),
      );
      const constructors = open.filter(ts.isConstructorDeclaration);
      if (constructors.length > 0) note(`new ${name}`, [...constructors], [name], true);
      for (const method of open.filter(ts.isMethodDeclaration)) {
        const member = checker.getSymbolAtLocation(method.name);
        if (member && ts.isIdentifier(method.name)) visit(member, `${name}.${member.name}`);
      }
    }
  }

  for (const path of paths) {
    const file = program.getSourceFile(path);
    const module = file && checker.getSymbolAtLocation(file);
    for (const symbol of module ? checker.getExportsOfModule(module) : []) visit(symbol, symbol.name);
  }
  return found;
}
