import type { Comparison } from "../dataset/checking.js";
import { childText } from "../dataset/index.js";
import { metresIn } from "./rules/states.js";

const BOOKKEEPING = /^(validTime|interpretation|sequenceNumber|correctionNumber|timeSliceMetadata|featureLifetime)$/;

export const aixm5Comparison: Comparison = {
  familyOf: (namespace) => /^http:\/\/www\.aixm\.aero\/schema\/5[\d.]*(.*)/.exec(namespace)?.[1].replace(/^/, "AIXM 5"),
  sliceIn(property) {
    const slice = property.name.local === "timeSlice" ? property.child() : undefined;
    const kind = slice && childText(slice, "interpretation");
    if (!slice || !kind) return undefined;
    const [sequence, correction = 0] = [childText(slice, "sequenceNumber"), childText(slice, "correctionNumber")];
    return { kind, label: sequence ? `${kind} ${Number(sequence)}.${Number(correction)}` : kind };
  },
  isBookkeeping: ({ name }) => BOOKKEEPING.test(name.local),
  drawsSame: (old, next) =>
    old.name.local === "width" &&
    old.attribute("uom") !== next.attribute("uom") &&
    old.parent?.name.local === "AirspaceVolume" &&
    Math.abs(metresIn(old) - metresIn(next)) < 1e-6,
};
