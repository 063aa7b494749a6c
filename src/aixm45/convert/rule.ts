/** How one kind of member of AIXM 4.5 and OFMX becomes one type of feature of AIXM 5.1.1. */
export interface Rule {
  readonly from: string;
  readonly to: string;
  readonly fields: Fields;
  /** The path of the part that the feature stands for, if that is not the member. With no such part there is none. */
  readonly part?: string;
  readonly where?: Condition;
  /** Paths to the `Uid` of another member. If one leads there, that one's feature of this type stands for both. */
  readonly within?: readonly string[];
  /** The paths of the begin and the end of its life, for a member that may state them. */
  readonly life?: readonly [begin: string, end: string];
}

/**
 * Holds if the text at the path matches. Where the path leads nowhere the text is empty. That of an element with
 * children lists them: `RdnUid codeType=TORA`.
 */
export type Condition = readonly [path: string, pattern: RegExp];

/** By the names of AIXM 5.1.1. A list gives all its values to a repeated property, and the first to any other. */
export type Fields = Readonly<Record<string, Field | readonly Field[]>>;

/**
 * A path of `follow`, or `.` for the element itself. What it leads to is copied as the property's type demands: a `Uid`
 * as a link, a number with the unit that follows it, `Y` as `YES`, `geoLat` and `geoLong` as a point.
 */
export type Field = string | Reading;

export interface Reading {
  readonly path: string;
  /** For a text: what it becomes. Undefined leaves it out. */
  readonly text?: (given: string) => string | undefined;
  /** A value that is written wherever the path leads anywhere. On its own it makes no object. */
  readonly fixed?: string;
  /** For an object: one is made at each place that the path leads to, from there. */
  readonly fields?: Fields;
  readonly where?: Condition;
  /** For a link to a member that becomes several features: the type of the one that is meant. */
  readonly type?: string;
  /** What is worked out from the whole member. `timesheets` are its hours with no status, which `fields` gives. */
  readonly derived?: "hours" | "activation" | "timesheets" | "curve";
}

/** A code, by pairs such as `S=STATE`. One that is not among them is kept, and one paired with nothing is left out. */
export function code(path: string, pairs: string): Reading {
  return {
    path,
    text: (given) => {
      const pair = pairs.split(/\s+/).find((each) => each.startsWith(`${given}=`));
      return pair === undefined ? given.replaceAll("-", "_") : pair.slice(given.length + 1) || undefined;
    },
  };
}

/** The part of a text that a pattern's group takes. */
export function piece(path: string, pattern: RegExp, group = 1): Reading {
  return { path, text: (given) => pattern.exec(given)?.[group] || undefined };
}

export function fixed(value: string, path = "."): Reading {
  return { path, fixed: value };
}

export function object(fields: Fields, path = ".", where?: Condition): Reading {
  return { path, fields, where };
}

export function link(path: string, type: string): Reading {
  return { path, type };
}
