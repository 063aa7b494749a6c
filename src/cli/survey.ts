import type { GeoJSONGeometry } from "../export/index.js";
import { isNode, XMLNS, type DataDocument, type DataNode } from "../model/index.js";

/** In the order in which they decide: an AIXM file uses GML too. */
const FORMATS: readonly [pattern: RegExp, format: string, version?: string][] = [
  [/^http:\/\/www\.aixm\.aero\/schema\/(\d[\d.]*)(\/message)?$/, "AIXM"],
  [/^http:\/\/www\.opengis\.net\/gml\/(3\.3)\//, "GML"],
  [/^http:\/\/www\.opengis\.net\/gml\/(3\.2)$/, "GML"],
  [/^http:\/\/www\.opengis\.net\/gml$/, "GML", "3.1"],
];

/** What the features use: namespaces by document, names of CRSs, and their extent. */
export class Survey {
  readonly crsNames = new Set<string>();
  readonly bounds = [Infinity, Infinity, -Infinity, -Infinity];
  readonly #namespaces = new Map<DataDocument | undefined, Set<string>>();

  addFeature(feature: DataNode): void {
    const namespaces = this.#namespaces.get(feature.document) ?? new Set<string>();
    if (!this.#namespaces.has(feature.document)) {
      for (let around = feature.parent; around; around = around.parent)
        this.#visit(around.child("boundedBy"), namespaces);
    }
    this.#namespaces.set(feature.document, namespaces);
    this.#visit(feature, namespaces);
  }

  addGeometry(geometry: GeoJSONGeometry): void {
    if (geometry.type === "GeometryCollection") for (const part of geometry.geometries) this.addGeometry(part);
    else this.#include(geometry.coordinates);
  }

  /** By the namespaces that its features use, and failing that by those that its root declares. */
  formatOf(document: DataDocument): { format: string; version: string | null } {
    const root = document.rootNode;
    const legacy = root.name.namespace === "" ? /^(AIXM|OFMX)-/.exec(root.name.local) : null;
    if (legacy) return { format: legacy[1], version: root.attribute("version") ?? null };
    const declared = root.attributes.filter(({ name }) => name.namespace === XMLNS).map(({ value }) => value);
    for (const namespaces of [[root.name.namespace, ...(this.#namespaces.get(document) ?? [])], declared]) {
      for (const [pattern, format, version] of FORMATS) {
        const match = namespaces.map((namespace) => pattern.exec(namespace)).find(Boolean);
        const isGml2 = match && version && !root.type.model.type(match[0], "CurveType");
        if (match) return { format, version: isGml2 ? "2" : (version ?? match[1]) };
      }
    }
    return { format: "XML", version: null };
  }

  #visit(node: DataNode | undefined, namespaces: Set<string>): void {
    if (!node) return;
    namespaces.add(node.name.namespace);
    const crs = node.attribute("srsName");
    if (crs !== undefined) this.crsNames.add(crs);
    for (const item of node.content) if (isNode(item)) this.#visit(item, namespaces);
  }

  #include(coordinates: readonly unknown[]): void {
    const [x, y] = coordinates;
    const { bounds } = this;
    if (typeof x === "number" && typeof y === "number") {
      bounds.splice(
        0,
        4,
        Math.min(bounds[0], x),
        Math.min(bounds[1], y),
        Math.max(bounds[2], x),
        Math.max(bounds[3], y),
      );
    } else for (const part of coordinates) this.#include(part as unknown[]);
  }
}
