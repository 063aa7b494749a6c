import { DAY, specialDaysFrom, type SpecialDate, type SpecialDays } from "../../ais/schedule/index.js";
import { addTo, givenNamed, type FeatureStore } from "../../dataset/index.js";
import type { DataNode } from "../../model/index.js";
import { linkedId } from "../notam/links.js";

const known = new WeakMap<FeatureStore, { readonly revision: number; readonly dates: Map<string, SpecialDate[]> }>();

/** The special dates of the authorities that the links lead to. They are read when first needed. */
export function specialDaysOf(authorities: readonly DataNode[], store: FeatureStore): () => SpecialDays {
  let days: SpecialDays | undefined;
  return () =>
    (days ??= specialDaysFrom(authorities.flatMap((link) => datesByAuthority(store).get(linkedId(link, store)) ?? [])));
}

function datesByAuthority(store: FeatureStore): Map<string, SpecialDate[]> {
  const last = known.get(store);
  if (last?.revision === store.revision) return last.dates;
  const dates = new Map<string, SpecialDate[]>();
  for (let place = 0; place < store.size; place++) {
    if (store.nameOf(place).local !== "SpecialDate") continue;
    for (const feature of store.featuresAt(place)) {
      const { propertyNodes, node, endOfLife } = feature.stateAt();
      const text = (name: string): string | undefined => givenNamed(propertyNodes, name).at(0)?.text.trim();
      const date = {
        type: text("type") ?? "HOL",
        day: text("dateDay") ?? text("weekDay") ?? "",
        year: text("dateYear"),
        lastDay: endOfLife && Math.ceil(endOfLife.getTime() / DAY) - 1,
      };
      if (Object.keys(specialDaysFrom([{ ...date, type: "HOL" }])).length === 0)
        store.warn(node, "special-date-unreadable", "the special date names no day that exists");
      for (const link of givenNamed(propertyNodes, "authority")) addTo(dates, linkedId(link, store), date);
    }
  }
  known.set(store, { revision: store.revision, dates });
  return dates;
}
