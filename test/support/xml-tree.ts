import { spawnSync } from "node:child_process";

// Python's expat is the judge, so that a fault of our own parser cannot hide on both sides of a comparison.
const SCRIPT = String.raw`
import hashlib, json, sys
from xml.parsers import expat

def digest(path):
    stack = [[]]
    def text(data):
        if stack[-1] and isinstance(stack[-1][-1], str): stack[-1][-1] += data
        else: stack[-1].append(data)
    def start(name, attributes):
        stack.append([["tag", name, attributes]])
    def end(name):
        items = stack.pop()
        has_elements = any(isinstance(item, list) and item[0] == "element" for item in items)
        has_text = any(isinstance(item, str) and item.strip(" \t\r\n") for item in items)
        if has_elements and not has_text: items = [item for item in items if not isinstance(item, str)]
        stack[-1].append(["element", items])
    parser = expat.ParserCreate()
    parser.ordered_attributes = True
    parser.CharacterDataHandler, parser.StartElementHandler, parser.EndElementHandler = text, start, end
    parser.CommentHandler = lambda data: stack[-1].append(["comment", data])
    parser.ProcessingInstructionHandler = lambda target, data: stack[-1].append(["instruction", target, data])
    with open(path, "rb") as file: parser.ParseFile(file)
    return hashlib.sha256(json.dumps(stack).encode()).hexdigest()

print(json.dumps([digest(path) for path in json.load(sys.stdin)]))
`;

/** A digest for each file, equal for two that differ only in the white space between their elements. */
export function treeDigests(paths: string[]): string[] {
  const result = spawnSync("python3", ["-c", SCRIPT], { input: JSON.stringify(paths), encoding: "utf8" });
  if (result.status !== 0) throw new Error(`Cannot compare trees with python3: ${result.error ?? result.stderr}`);
  return JSON.parse(result.stdout);
}
