import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";
import { compact } from "./types.js";

const printer = ts.createPrinter({ removeComments: true });

/**
 * The public API of the declarations in `folder`: the names that each entry point exports, then each declaration that
 * those reach, without its comments. A module of generated types stands as a digest.
 */
export function apiReport(entries: readonly string[], folder: string): string {
  const paths = entries.map((name) => join(folder, `${name}.d.ts`));
  const options = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram(paths, options);
  const checker = program.getTypeChecker();
  const target = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  const exported = new Map<ts.Symbol, string>();
  const lists = entries.map((name, index) => {
    const file = program.getSourceFile(paths[index]);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${paths[index]} is missing. Run "npm run build".`);
    const symbols = checker.getExportsOfModule(module);
    for (const symbol of symbols) exported.set(target(symbol), symbol.name);
    return [`## Exports of ${name}`, "", ...symbols.map((symbol) => symbol.name).sort()].join("\n");
  });

  const reached = new Set(exported.keys());
  const isOwn = (node: ts.Node): boolean =>
    !program.isSourceFileDefaultLibrary(node.getSourceFile()) && isTopLevel(node);
  function follow(node: ts.Node): void {
    const symbol =
      ts.isIdentifier(node) && !ts.isQualifiedName(node.parent) ? checker.getSymbolAtLocation(node) : undefined;
    const named = ts.isQualifiedName(node) ? checker.getSymbolAtLocation(node.right) : symbol;
    if (named && target(named).declarations?.some(isOwn) && !isGenerated(target(named))) reached.add(target(named));
    ts.forEachChild(node, follow);
  }
  function describe(symbol: ts.Symbol, name: string): string {
    const declarations = symbol.declarations ?? [];
    if (isGenerated(symbol)) return declarations.map(digest).join("\n");
    if (symbol.flags & ts.SymbolFlags.ValueModule) {
      for (const member of checker.getExportsOfModule(symbol)) {
        exported.set(target(member), `${name}.${member.name}`);
        reached.add(target(member));
      }
      return "namespace";
    }
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (type.isUnion() && type.types.every((each) => each.isStringLiteral())) {
      return type.types
        .map(({ value }) => `| "${value}"`)
        .sort()
        .join("\n");
    }
    declarations.forEach(follow);
    return declarations.map(print).join("\n");
  }
  const [open, hidden]: string[][] = [[], []];
  for (const symbol of reached) {
    const name = exported.get(symbol) ?? symbol.name;
    (exported.has(symbol) ? open : hidden).push(`// ${name}\n${describe(symbol, name)}`);
  }
  const sections = [
    ...lists,
    "## Declarations",
    ...open.sort(),
    "## Reached from those, but not exported",
    ...hidden.sort(),
  ];
  return `# The public API. "npm run api" writes this file.\n\n${sections.join("\n\n")}\n`;
}

function isTopLevel(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) || (!ts.isSourceFile(node) && ts.isSourceFile(node.parent));
}

function isGenerated(symbol: ts.Symbol): boolean {
  return symbol.declarations?.[0].getSourceFile().fileName.includes("/schemas/types/") ?? false;
}

/** What generated types have gained since the release, each with what stood there then. */
const GAINS: readonly (readonly [RegExp, string])[] = [
  [/\(core\.LinkTo<[\w.]+>\)|core\.LinkTo<[\w.]+>/g, "core.Link"],
  [/ \| core\.ShapeInput/g, ""],
  [/^export type AbstractCurveSegmentFace .*\n|, AbstractCurveSegmentFace(?=>)/gm, ""],
  [/; state: [\w.]+(?= \};$)/gm, ""],
  [/(?<=featureVersion.*\n) {2}PropertyName.*\n {2}Filter.*\n {2}SortBy.*\n/g, ""],
];

/** The first line is the release's for as long as the module differs from that by `GAINS` alone. */
function digest(node: ts.Node): string {
  const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 16);
  const { fileName, text: shipped } = node.getSourceFile();
  const source = readFileSync(join("schemas/types", basename(fileName)), "utf8");
  if (compact(source) !== shipped) throw new Error(`${fileName} is not made of today's types. Run "npm run build".`);
  const text = source.replace(/^\/\/.*\n/, "");
  const released = GAINS.reduce((rest, [gain, before]) => rest.replace(gain, before), text);
  return `generated, sha256 ${hashOf(released)}${released === text ? "" : `\nwith its gains, sha256 ${hashOf(text)}`}`;
}

function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/^ *(#private|private [^(;]*);\n/gm, "");
}

/** The lines of an earlier report that a later one lacks in the block of the same name, each after that name. */
export function lostLines(earlier: string, later: string): string[] {
  const blocksOf = (report: string): string[][] =>
    report
      .trim()
      .split(/\n\n(?=#|\/\/)/)
      .map((block) => block.split("\n"));
  const kept = blocksOf(later);
  return blocksOf(earlier).flatMap(([title, ...lines]) => {
    const left = kept.flatMap((block) => (block[0] === title ? block : []));
    const take = (line: string): boolean => left.includes(line) && left.splice(left.indexOf(line), 1).length > 0;
    return lines.filter((line) => !take(line)).map((line) => `${title}: ${line.trim()}`);
  });
}
