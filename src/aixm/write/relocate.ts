import { childText } from "../../dataset/index.js";
import { DataNode, isNode, type NodeContent } from "../../model/index.js";
import { contentKey } from "../time/content.js";
import { withoutIds } from "./inlined.js";
import type { Relocation } from "./mapping.js";
import { draft } from "./notes.js";

/**
 * A time slice with its properties in the objects where the other version keeps them. It is still of its own version,
 * and not judged by a schema. The slice itself, if nothing moves.
 */
export function relocated(slice: DataNode, relocations: readonly Relocation[], isUp: boolean): DataNode {
  // A property that a delta gained would take the place of the baseline's, unless the feature begins with it.
  const isWhole =
    !childText(slice, "interpretation")?.endsWith("DELTA") || slice.child("featureLifetime") !== undefined;
  let result = slice;
  for (const rule of relocations) {
    const { older, newer, how, given } = rule;
    if ((isUp && rule.downOnly) || (given && childText(slice, given[0]) !== given[1])) continue;
    const [from, to] = (isUp ? [older, newer] : [newer, older]).map((path) => path.split("/"));
    const mayAdd = isWhole || hasAllFor(to[0], slice, relocations, isUp);
    const shared = how === "repeat" ? from.length - 3 : from.findIndex((step, i) => step !== to[i]);
    result = edited(result, from.slice(0, shared), (scope) => [
      how === "repeat"
        ? repeated(scope, from.slice(shared))
        : moved(scope, from.slice(shared), to.slice(shared), rule, mayAdd),
    ]);
  }
  return result;
}

/** The properties of a time slice that the relocations read or write. */
export function propertiesOf(relocations: readonly Relocation[]): Set<string> {
  return new Set(relocations.flatMap(({ older, newer, given }) => [older, newer, given?.[0] ?? older].map(firstOf)));
}

/** A node with other content, which it only borrows. */
export function withContent({ name, type, attributes }: DataNode, content: NodeContent[]): DataNode {
  return new DataNode(name, type, attributes, content);
}

/** Whether a slice has all that goes into a property of the other version. */
function hasAllFor(local: string, slice: DataNode, relocations: readonly Relocation[], isUp: boolean): boolean {
  if (slice.type.property(local)) return slice.child(local) !== undefined;
  const pairs = relocations.map(({ older, newer }) => (isUp ? [older, newer] : [newer, older]).map(firstOf));
  return pairs.every(([from, to]) => to !== local || slice.child(from));
}

function firstOf(path: string): string {
  return path.split("/")[0];
}

function moved(scope: DataNode, from: string[], to: string[], { how, values }: Relocation, mayAdd: boolean): DataNode {
  const [outer, last] = [from.slice(0, -1), from.slice(-1)];
  const lists = nodesAt(scope, outer).map((holder) => nodesAt(holder, last));
  const isOne = new Set(lists.map((list) => list.map(contentKey).join())).size === 1;
  const found = how === "gather" ? lists.flat() : isOne ? lists[0] : [];
  if (found.length === 0 || found.some(({ nil, text }) => nil || values?.test(text.trim()) === false)) return scope;
  if (nodesAt(scope, to).length > 0) return scope;
  const [path, local] = [to.slice(0, -1), to[to.length - 1]];
  const properties = found.map(
    ({ name, type, attributes, content }) => new DataNode({ ...name, local }, type, attributes, [...content]),
  );
  const rest = how === "copy" ? scope : without(scope, from);
  if (nodesAt(rest, path).length === 0) return mayAdd && how !== "copy" ? withNew(rest, path, properties) : scope;
  let count = 0;
  return edited(rest, path, (holder) => [
    withContent(holder, [...holder.content, ...(count++ === 0 ? properties : properties.map(withoutIds))]),
  ]);
}

/** One `property` for each `inner` property that its object has. */
function repeated(scope: DataNode, [property, object, inner]: string[]): DataNode {
  return edited(scope, [property], (holder) => {
    const all = nodesAt(holder, [object, inner]);
    if (all.length < 2) return [holder];
    return all.map((kept, i) => {
      const copy = edited(holder, [object, inner], (each) => (each === kept ? [each] : []));
      return i === 0 ? copy : withoutIds(copy);
    });
  });
}

/** A step is a name, or `Object[property=CODE]`. */
function partsOf(step: string): [local: string, property?: string, code?: string] {
  const [local, property, code] = step.split(/[[=\]]/);
  return [local, property, code];
}

function matches(node: DataNode, step: string): boolean {
  const [local, property, code] = partsOf(step);
  return node.name.local === local && (!property || childText(node, property)?.replace("OTHER:", "") === code);
}

function nodesAt(node: DataNode, path: readonly string[]): DataNode[] {
  return path.reduce((nodes, step) => nodes.flatMap((each) => each.elements.filter((e) => matches(e, step))), [node]);
}

/** A copy in which each node at the path is what `edit` gives. The node itself, if that changes nothing. */
function edited(node: DataNode, path: readonly string[], edit: (found: DataNode) => DataNode[]): DataNode {
  if (path.length === 0) return edit(node)[0];
  const [step, ...rest] = path;
  const old = node.content;
  const content = old.flatMap((item): NodeContent[] =>
    !isNode(item) || !matches(item, step) ? [item] : rest.length > 0 ? [edited(item, rest, edit)] : edit(item),
  );
  return content.length === old.length && content.every((item, i) => item === old[i])
    ? node
    : withContent(node, content);
}

/** What held nothing else goes too. */
function without(node: DataNode, [step, ...rest]: readonly string[]): DataNode {
  return edited(node, [step], (child) => {
    if (rest.length === 0) return [];
    const left = without(child, rest);
    return left === child || left.elements.length > 0 ? [left] : [];
  });
}

/** Adds the properties at a path of properties and objects, and makes what is missing of that. */
function withNew(node: DataNode, path: readonly string[], properties: DataNode[]): DataNode {
  if (path.length === 0) return withContent(node, [...node.content, ...properties]);
  const [property, step, ...rest] = path;
  const first = nodesAt(node, [property, step]).at(0);
  if (first) return edited(node, [property, step], (each) => [each === first ? withNew(each, rest, properties) : each]);
  const [local, key, code = ""] = partsOf(step);
  const object = withNew(draft(node, local, key ? [draft(node, key, [code])] : []), rest, properties);
  const others = node.content.filter((item) => !isNode(item) || !item.nil || item.name.local !== property);
  return withContent(node, [...others, draft(node, property, [object])]);
}
