import type { NodeMisc } from "../../model/index.js";
import type { JsonObject } from "./form.js";
import type { Place } from "./place.js";

export function miscToJson(item: NodeMisc): JsonObject {
  return item.kind === "comment" ? { $comment: item.text } : { $instruction: item.target, $text: item.text };
}

export function isMisc(place: Place): boolean {
  return place.at("$comment").value !== undefined || place.at("$instruction").value !== undefined;
}

/** XML has no escapes in comments and instructions, so text that would end one is refused. */
export function miscFromJson(place: Place): NodeMisc {
  const instruction = place.at("$instruction");
  if (instruction.value === undefined) {
    const text = place.at("$comment").string();
    if (text.includes("--") || text.endsWith("-")) place.fail("a comment cannot hold -- or end in -");
    return { kind: "comment", text };
  }
  const target = instruction.localName(instruction.string());
  const text = place.at("$text").optionalString() ?? "";
  if (target.toLowerCase() === "xml" || text.includes("?>"))
    place.fail("an instruction cannot be named xml or hold ?>");
  return { kind: "instruction", target, text };
}
