import { DRAWING_ORDER } from "./layers.js";
import type { Item, MapModel } from "./model.js";
import { airspaceTypeInWords, featureTypeInWords } from "./words.js";

/** Letters that are no other letter with an accent. */
const LETTERS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
};

function folded(text = ""): string {
  const bare = text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "");
  return bare.replace(/[^\0-\x7f]/g, (letter) => LETTERS[letter] ?? letter).replace(/\s+/g, " ");
}

/** Finds features by designator, name, id or type, whatever their accents. Hidden ones are found too. */
export class SearchIndex {
  readonly #texts = new Map<Item, string>();

  constructor(private readonly model: MapModel) {}

  /** Those that hold every word: an exact designator first, then an exact name, then those that begin with it. */
  find(query: string): Item[] {
    const whole = folded(query).trim();
    const words = whole.split(" ");
    const hits = this.model.data.features
      .map((_, index) => this.model.itemOf(index))
      .filter((item) => words.every((word) => this.#textOf(item).includes(word)));
    const ranked = hits.map((item) => {
      const [label, name, id] = [item.label, item.state.name, item.feature.id].map(folded);
      const exact = [label, id, name].map((text) => text.replaceAll(" ", "") === words.join(""));
      const tests = [...exact, label.startsWith(whole), name.startsWith(whole), ` ${name}`.includes(` ${whole}`), true];
      return { item, rank: 2 * tests.indexOf(true) + (item.figure ? 0 : 1) };
    });
    // An aerodrome comes before the airspaces that are named after it, as it lies above them on the map.
    const levelOf = ({ layer }: Item): number => DRAWING_ORDER.indexOf(layer.group);
    const order = new Intl.Collator("en", { numeric: true });
    return ranked
      .sort((a, b) => a.rank - b.rank || levelOf(b.item) - levelOf(a.item) || order.compare(a.item.title, b.item.title))
      .map(({ item }) => item);
  }

  #textOf(item: Item): string {
    let text = this.#texts.get(item);
    if (text !== undefined) return text;
    const { title, feature, layer, state } = item;
    const kind = state.airspace ? airspaceTypeInWords(layer.type) : featureTypeInWords(layer.type);
    const joined = item.label?.replaceAll(" ", "");
    this.#texts.set(
      item,
      (text = folded([title, joined, feature.id, feature.featureType, layer.type, kind].join(" "))),
    );
    return text;
  }
}
