import { childText, isGiven } from "../../dataset/index.js";
import type { DataFields, DataNode } from "../../model/index.js";
import type { Target } from "./target.js";

/** The children of an `Ase`, or of a time slice, that the airspace itself or this module accounts for. */
const CARRIED =
  /^(AseUid|txtName|txtLocalType|txtRmk|codeClass|codeMil|valLowerLimit|(val|uom|code)DistVer(Upper|Lower|Max|Mnm))$|^(validTime|interpretation|sequenceNumber|correctionNumber|featureLifetime|type|designator|name|localType|geometryComponent)$/;

const CONTROL_TYPES = new Map([
  ["MIL", "MIL"],
  ["CIVIL", "CIVIL"],
]);

/** A note, in the parts that the schema's length allows. */
export function noteOf(text: string, propertyName?: string): DataFields[] {
  const parts = text.match(/[^]{1,10000}/gu) ?? [];
  return parts.map((note) => ({ propertyName, purpose: "REMARK", translatedNote: [{ note }] }));
}

/** The properties of an airspace's element that AIXM 5.1.1 has beside the AIS model's. The rest is reported. */
export function carriedFields(
  source: DataNode,
  hasClass: boolean,
  target: Target,
): DataFields & { annotation: DataFields[] } {
  const text = (property: string, value: string | undefined): string | undefined =>
    target.text("AirspaceTimeSlice", property, value, source);
  const others = source.children.filter((child) => isGiven(child) && !CARRIED.test(child.name.local));
  const names = new Set(others.map(({ name }) => name.local));
  if (hasClass && source.childrenNamed("class").length === 1 && source.child("class")?.child()?.children.length === 1)
    names.delete("class");
  if (names.size > 0)
    target.say("aixm511-left-out", `of ${source.name.local}, these are left out: ${[...names].join(", ")}`, source);
  const [military, separation] = [childText(source, "codeMil"), childText(source, "valLowerLimit")];
  const level = text("upperLowerSeparation", separation);
  return {
    localType: text(
      "localType",
      childText(source, "txtLocalType") ??
        childText(source, "localType") ??
        childText(source.child("AseUid") ?? source, "txtLocalType"),
    ),
    controlType: military && (CONTROL_TYPES.get(military) ?? "OTHER"),
    upperLowerSeparation: level && { value: Number(level), uom: "FL" },
    annotation: noteOf(childText(source, "txtRmk") ?? ""),
  };
}

/** When the airspace came into force, as its file says. */
export function beginOf(source: DataNode): string | undefined {
  const period = source.child("validTime")?.child();
  return period ? childText(period, "beginPosition") : source.root.attribute("effective")?.trim();
}

/** When it ends, if its file says. */
export function endOf(source: DataNode): string | undefined {
  const period = source.child("validTime")?.child();
  return period && childText(period, "endPosition");
}
