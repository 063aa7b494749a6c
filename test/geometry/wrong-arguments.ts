import { inspect } from "node:util";
import { AerogmlError } from "../../src/diagnostics/index.js";

export const WRONG_VALUES: unknown[] = [
  undefined,
  null,
  "text",
  NaN,
  true,
  {},
  [null],
  [[null]],
  () => 0,
  Symbol("s"),
  1n,
];

/** Values that get a call past its first arguments. */
const FITTING: unknown[] = [0, { x: 0.5, y: 0.5 }];

type Members = Record<string, unknown>;

/** The members that the declarations leave out, as they are protected or internal. */
const HIDDEN = new Set(
  `constructor adopt afterSplice anomalies areaUnder axesOptions band bind buildPath checkFits checkParts checked chord
  computeBounds copyOptions cutOut definition deltaX derived described edited fit measureBounds moveFocus ofRange parts
  radialOptions replace reverse scaleX scaleY shift spansHeight stretchOptions wrapX ring surface useReference`.split(
    /\s+/,
  ),
);

/** Calls each method and setter of a fresh target with wrong values, and lists what throws no `AerogmlError`. */
export function rawErrors(make: () => object, upTo?: object): string[] {
  const found = new Set<string>();
  for (
    let owner = make();
    owner && owner !== upTo && owner !== Object.prototype && owner !== Function.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, { value, set, get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const member: unknown = owner === make() && get ? (owner as Members)[name] : value;
      if (HIDDEN.has(name) || (!set && typeof member !== "function")) continue;
      const count = typeof member === "function" ? Math.max(1, member.length) : 1;
      for (const values of argumentLists(count)) {
        const target = make() as Members;
        try {
          if (set) target[name] = values[0];
          else if (/^[A-Z]/.test(name)) Reflect.construct(member as new () => object, values);
          else (target[name] as (...all: unknown[]) => unknown)(...values);
        } catch (error) {
          if (error instanceof AerogmlError) continue;
          found.add(`${name}(${inspect(values)}): ${String(error)}`);
          break;
        }
      }
    }
  }
  return [...found];
}

function argumentLists(count: number): unknown[][] {
  const lists = WRONG_VALUES.map((wrong) => new Array<unknown>(count).fill(wrong));
  for (let at = 1; at < count; at++) {
    for (const fitting of FITTING) {
      for (const wrong of WRONG_VALUES)
        lists.push(Array.from({ length: count }, (_, i) => (i === at ? wrong : fitting)));
    }
  }
  return lists;
}
