import { isGeometryNode } from "../gml/index.js";
import { type DataNode, type LinkResolver } from "../model/index.js";
import { isTopology } from "./topology.js";

/** A geometry element somewhere in a feature, or a property that links to one. */
interface Candidate {
  readonly node: DataNode;
  /** The elements between the feature and the geometry, outermost first. */
  readonly trail: readonly DataNode[];
  /** The name of the geometry element itself. */
  readonly name: string;
}

const LEVEL_OF_DETAIL = /^lod(\d)([A-Z]\w*)$/;
const GEOMETRY_NAME = /geom|^lod\d|(position|location|shape|extent|(point|curve|surface|polygon|solid)(property)?)$/i;
const MAIN_NAME = /^(the_?|ms|wkb_)?(geom(etry|etrie)?(property)?|shape)$/i;
const AUXILIARY_NAME = /label|anchor|reference_?point|centroid|bbox|bounding|envelope/i;
const BOX_NAME = /^(Envelope|Box$)/;
const PROTOTYPE_NAME = /^relative(GML)?Geometry$/;
const INDOORS = /^(interior[A-Z]|building(Room|Furniture|Subdivision)$)/;

/**
 * The geometry elements, or properties that link to them, that stand for a feature of any application schema. They are
 * a city object's exterior at its highest level of detail, and otherwise all occurrences of the best property.
 */
export function chooseGeometry(feature: DataNode, links: LinkResolver): DataNode[] {
  if (isGeometryNode(feature) || isTopology(feature)) return [feature];
  const candidates = candidatesIn(feature.elements, links);
  if (candidates.length === 0) collectLinked(feature, candidates, links);
  if (candidates.length === 0) return [];
  return (candidates.length === 1 ? candidates : (cityExterior(candidates) ?? bestProperty(candidates))).map(
    ({ node }) => node,
  );
}

/** The names of the properties that hold or link to geometry, at any depth. */
export function geometryNames(properties: readonly DataNode[], links: LinkResolver): string[] {
  return candidatesIn(properties, links).map(nameOf);
}

/** The geometry in the first of the named properties that has any. */
export function geometryNamed(
  properties: readonly DataNode[],
  names: readonly string[],
  links: LinkResolver,
): DataNode[] {
  const candidates = candidatesIn(properties, links);
  const name = names.find((each) => candidates.some((candidate) => nameOf(candidate) === each));
  return candidates.filter((candidate) => nameOf(candidate) === name).map(({ node }) => node);
}

function candidatesIn(properties: readonly DataNode[], links: LinkResolver): Candidate[] {
  const candidates: Candidate[] = [];
  collect(properties, [], candidates, links);
  return candidates;
}

function nameOf({ trail, node }: Candidate): string {
  return (trail.at(-1) ?? node).name.local;
}

/** Whether a geometry is a prototype in coordinates of its own, which has no place on a map. */
export function isPrototype(geometry: DataNode): boolean {
  return PROTOTYPE_NAME.test(geometry.parent?.name.local ?? "");
}

function collect(nodes: readonly DataNode[], trail: DataNode[], found: Candidate[], links: LinkResolver): void {
  for (const node of nodes) {
    const { local } = node.name;
    if (!node.hasChildren) {
      const target = node.hasAttributes ? linkedGeometry(node, links) : undefined;
      if (target) found.push({ node, trail: [...trail, node], name: target.name.local });
      else if (isGeometryNode(node)) found.push({ node, trail: [...trail], name: local });
    } else if (isGeometryNode(node) || isTopology(node)) found.push({ node, trail: [...trail], name: local });
    else if (!isAside(node)) {
      trail.push(node);
      collect(node.elements, trail, found, links);
      trail.pop();
    }
  }
}

/** Whether a property holds no geometry of the feature's own. CityGML's `boundedBy` holds surfaces, and is not aside. */
function isAside(property: DataNode): boolean {
  const { local } = property.name;
  if (local === "boundedBy") return BOX_NAME.test(property.child()?.name.local ?? "");
  return local === "appearance" || PROTOTYPE_NAME.test(local);
}

/** Only a likely name has its link followed. A broken local link counts, so that evaluating it says what is wrong. */
function linkedGeometry(node: DataNode, links: LinkResolver): DataNode | undefined {
  const { href } = node;
  if (href === undefined || !GEOMETRY_NAME.test(node.name.local) || PROTOTYPE_NAME.test(node.name.local))
    return undefined;
  const target = links.resolve(href, node);
  if (target) return isGeometryNode(target) ? target : undefined;
  return href.startsWith("#") || /^(geometry$|lod\d)/.test(node.name.local) ? node : undefined;
}

/** Some formats, such as Japan's JPGIS, list all geometry apart, and link to it under any name. */
function collectLinked(feature: DataNode, found: Candidate[], links: LinkResolver): void {
  for (const node of feature.elements) {
    const { href } = node;
    const target = href?.startsWith("#") ? links.resolve(href, node) : undefined;
    if (target && isGeometryNode(target)) found.push({ node, trail: [node], name: target.name.local });
  }
}

function cityExterior(candidates: readonly Candidate[]): Candidate[] | undefined {
  const bodies = candidates.flatMap((candidate) => {
    const { trail } = candidate;
    const [, level, form] = LEVEL_OF_DETAIL.exec(trail.at(-1)?.name.local ?? "") ?? [];
    if (!level || form.startsWith("Terrain") || trail.some(({ name }) => INDOORS.test(name.local))) return [];
    return [{ ...candidate, form, level: Number(level) - (form === "MultiCurve" || form === "Point" ? 10 : 0) }];
  });
  if (bodies.length === 0) return undefined;
  const highest = bodies.reduce((level, body) => Math.max(level, body.level), -Infinity);
  // An object gives one form: its solid if it has one, and then its boundary surfaces only repeat that.
  const formOfOwner = new Map<DataNode | undefined, string>();
  const ownerOf = ({ trail }: Candidate): DataNode | undefined => trail.at(-1)?.parent;
  const top = bodies.filter(({ level }) => level === highest);
  for (const body of top) {
    if (body.form === "Solid" || !formOfOwner.has(ownerOf(body))) formOfOwner.set(ownerOf(body), body.form);
  }
  const repeatsSolid = ({ name, parent }: DataNode): boolean =>
    (name.local === "boundedBy" || name.local === "boundary") && formOfOwner.get(parent) === "Solid";
  return top.filter((body) => formOfOwner.get(ownerOf(body)) === body.form && !body.trail.some(repeatsSolid));
}

function bestProperty(candidates: readonly Candidate[]): Candidate[] {
  const best = candidates.reduce((a, b) => (merit(b) > merit(a) ? b : a));
  const pathOf = ({ trail }: Candidate): string => trail.map(({ name }) => name.local).join("/");
  const path = pathOf(best);
  // Several forms inside one property, such as a label's point beside an area, are alternatives.
  const isAlternative = (other: Candidate): boolean =>
    other.node.parent === best.node.parent && other.node.type.generic && other.name !== best.name;
  return candidates.filter((other) => pathOf(other) === path && !isAlternative(other));
}

/** In falling order of weight: the feature's own and not a nested one's, no label or box, the usual name, dimension. */
function merit({ node, trail, name }: Candidate): number {
  const own = trail.every(({ id }) => id === undefined);
  const auxiliary = BOX_NAME.test(name) || trail.some((step) => AUXILIARY_NAME.test(step.name.local));
  const usual = trail.length > 0 && MAIN_NAME.test(trail[0].name.local);
  const dimension =
    name.includes("Point") || (node.child("pos") && node.type.generic) ? 0 : /LineString|Curve/.test(name) ? 1 : 2;
  return (own ? 16 : 0) + (auxiliary ? 0 : 8) + (usual ? 4 : 0) + dimension;
}
