import { degreesFromArea, isNorthFirst, type Crs } from "../../crs/index.js";
import { Memo, XMLNS, XSI, type DataNode } from "../../model/index.js";
import { DEFAULT_SEPARATORS, scanNumbers } from "./numbers.js";
import type { SrsContext } from "./srs-context.js";

/** The formats that have their own rule for a short name such as `EPSG:4326`. */
export type AxisConvention = "aixm" | "s100" | "wfs";

const S100 = /^https?:\/\/www\.iho\.int\//;
const WFS = "http://www.opengis.net/wfs";

interface Traits {
  readonly convention: AxisConvention | undefined;
  readonly cityGml: boolean;
}

const traits = /* @__PURE__ */ new WeakMap<object, Traits>();
const conventions = /* @__PURE__ */ new WeakMap<object, AxisConvention | undefined>();
const responses = /* @__PURE__ */ new Memo<DataNode, Map<Crs, boolean>>();

/** Whether the file's first number is y. */
export function isSwapped(context: SrsContext): boolean {
  const { srs, labelledNorth, convention, axisOrder } = context;
  if (!srs) return false;
  const byFormat = convention === "wfs" ? isNorthFirstResponse(context) : convention !== undefined;
  return isNorthFirst(srs, labelledNorth ?? byFormat, axisOrder);
}

/** Whether it takes the numbers of a WFS response to tell that north comes first. Servers differ in that. */
export function isNorthFirstResponse(context: SrsContext): boolean {
  const { srs, root, convention, axisOrder, labelledNorth } = context;
  if (convention !== "wfs" || !root || axisOrder !== "auto" || labelledNorth !== undefined) return false;
  if (srs?.order !== "contextual" || !srs.crs?.northFirst) return false;
  const known = responses.get(root) ?? new Map<Crs, boolean>();
  let found = known.get(srs.crs);
  if (found === undefined) responses.set(root, known.set(srs.crs, (found = searchResponse(root, srs.crs, context))));
  return found;
}

/** What an element's own namespace implies. */
export function traitsOf({ name }: DataNode): Traits {
  let found = traits.get(name);
  if (!found) {
    const { namespace } = name;
    const convention = namespace.startsWith("http://www.aixm.aero/")
      ? "aixm"
      : S100.test(namespace)
        ? "s100"
        : undefined;
    traits.set(name, (found = { convention, cityGml: namespace.startsWith("http://www.opengis.net/citygml") }));
  }
  return found;
}

/** A product of S-100 may have a namespace of any body. WFS 1.0 shares that of 1.1, and always has east first. */
export function conventionOfRoot(root: DataNode): AxisConvention | undefined {
  const { attributes, name } = root;
  const known = conventions.get(attributes);
  if (known || conventions.has(attributes)) return known;
  const isWfs = name.namespace.startsWith(WFS) && !/wfs\/1\.0\.0\//i.test(root.attribute("schemaLocation", XSI) ?? "");
  const isS100 = attributes.some((each) => each.name.namespace === XMLNS && S100.test(each.value));
  const found = isS100 ? "s100" : isWfs ? "wfs" : undefined;
  if (attributes.length > 0) conventions.set(attributes, found);
  return found;
}

/** Whether `axisLabels` put north first. In a projected CRS `x` and `y` tell nothing: many grids call their northing X. */
export function labelsPutNorthFirst(node: DataNode, crs: Crs | undefined): boolean | undefined {
  const labels = node.attribute("axisLabels")?.trim().toLowerCase();
  if (!labels) return undefined;
  if (/^((geodetic.?)?lat|n\b|north|φ|b\b)/.test(labels)) return true;
  if (/^((geodetic.?)?lon|lng|e\b|east|λ|l\b)/.test(labels)) return false;
  return crs?.kind === "geographic" && /^y\b/.test(labels) ? true : undefined;
}

/** The first position in the file that fits one order alone decides. */
function searchResponse(root: DataNode, crs: Crs, { table, namedAt }: SrsContext): boolean {
  const fits = (x: number, y: number): boolean => degreesFromArea(crs, x, y) <= 1;
  const search = (node: DataNode, applies: boolean, stated?: string): boolean | undefined => {
    const named = node.attribute("srsName") === undefined ? undefined : table.resolve(node.attribute("srsName") ?? "");
    const inCrs = named ? named.crs === crs && named.order === "contextual" : applies;
    const dimension = node.attribute("srsDimension") ?? stated;
    const { local } = node.name;
    if (inCrs && /^(pos|posList|coordinates|lowerCorner|upperCorner)$/.test(local)) {
      const list = scanNumbers(node.text, DEFAULT_SEPARATORS);
      if (typeof list === "number") return undefined;
      const { values, largestTuple } = list;
      // Without its dimension, only a list's first position is certain.
      const step = largestTuple > 1 ? largestTuple : Math.max(2, Number(dimension) || values.length);
      for (let i = 0; i + 1 < values.length; i += step) {
        const northFirst = fits(values[i + 1], values[i]);
        if (northFirst !== fits(values[i], values[i + 1])) return northFirst;
      }
    }
    for (const child of node.elements) {
      const found = search(child, inCrs, dimension);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  const members = (root.owner as { members?: () => Iterable<DataNode> } | undefined)?.members?.() ?? [];
  for (const nodes of [[root], members, namedAt ? [namedAt] : []]) {
    for (const node of nodes) {
      const found = search(node, true);
      if (found !== undefined) return found;
    }
  }
  return false;
}
