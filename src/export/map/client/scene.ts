import type { MapData, MapFeature } from "../data.js";
import { palette } from "./colours.js";
import { figureOf, mercator, touches, unionOf, type Figure, type Projection } from "./figure.js";

/** A feature as the page draws it. */
export interface Item {
  readonly feature: MapFeature;
  readonly figure: Figure;
  readonly colour: string;
  readonly title: string;
  readonly group: Group;
}

/** What one check box shows and hides: a type of airspace, or any other type of feature. */
export interface Group {
  readonly name: string;
  readonly ofAirspaces: boolean;
  readonly colour: string;
  count: number;
  shown: boolean;
}

/** The features, and which of them the filters let through. */
export class Scene {
  /** In the order of drawing: large areas first and points last. */
  readonly items: readonly Item[];
  readonly groups: readonly Group[];
  altitudeFeet: number | undefined;
  highlighted: Item | undefined;

  constructor(readonly data: MapData) {
    const project = data.geographic ? mercator : planeProjection(data.features);
    const [airspaceColour, featureColour] = [palette(), palette()];
    const groups = new Map<string, Group>();
    const items = data.features.map((feature): Item => {
      const { airspace, designator, name, featureType, id } = feature;
      const key = airspace ? `airspace ${airspace.type}` : featureType;
      const colour = airspace ? airspaceColour(airspace.type) : featureColour(featureType);
      const group = groups.get(key) ?? {
        name: airspace?.type ?? key,
        ofAirspaces: !!airspace,
        colour,
        count: 0,
        shown: true,
      };
      groups.set(key, group);
      group.count += feature.geometry ? 1 : 0;
      const title = [...new Set([designator, name])].filter(Boolean).join(" ") || `${featureType} ${shortId(id)}`;
      return { feature, figure: figureOf(feature.geometry, project), colour, title, group };
    });
    this.items = items.sort((a, b) => extent(b.figure) - extent(a.figure));
    this.groups = [...groups.values()].filter(({ count }) => count > 0).sort((a, b) => a.name.localeCompare(b.name));
  }

  /** An airspace whose limit is unknown is never hidden for it. */
  isShown({ group, feature: { airspace } }: Item): boolean {
    const feet = this.altitudeFeet;
    if (!group.shown || !airspace || feet === undefined) return group.shown;
    return feet >= (airspace.lowerFeet ?? -Infinity) && feet <= (airspace.upperFeet ?? Infinity);
  }

  /** What is shown at a place, smallest first. */
  at(x: number, y: number, reach: number): Item[] {
    return this.items.filter((item) => this.isShown(item) && touches(item.figure, x, y, reach)).reverse();
  }

  /** The features that hold every word, hidden ones too; an exact designator comes first. */
  search(text: string): Item[] {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    const rank = ({ feature }: Item): number =>
      feature.designator?.toLowerCase() === words[0] ? 0 : feature.geometry ? 1 : 2;
    return this.items
      .filter(({ title, feature, group }) => {
        const haystack = `${title} ${feature.id ?? ""} ${feature.featureType} ${group.name}`.toLowerCase();
        return words.every((word) => haystack.includes(word));
      })
      .sort((a, b) => rank(a) - rank(b));
  }
}

/** The start of a UUID tells it from its neighbours. */
function shortId(id = ""): string {
  return id.replace(/-[0-9a-f-]{27}$/i, "…");
}

function extent({ box, polygons, lines }: Figure): number {
  if (polygons.length === 0) return lines.length > 0 ? -1 : -2;
  return (box.right - box.left) * (box.bottom - box.top);
}

/** Fits coordinates with no place on Earth into the middle of the world. */
function planeProjection(features: readonly MapFeature[]): Projection {
  const { left, top, right, bottom } = unionOf(
    features.map(({ geometry }) => figureOf(geometry, ([x, y]) => [x, y]).box),
  );
  const size = 16 * (Math.max(right - left, bottom - top) || 1);
  return ([x, y]) => [0.5 + (x - (left + right) / 2) / size, 0.5 - (y - (top + bottom) / 2) / size];
}
