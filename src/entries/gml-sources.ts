import gml212 from "../../schemas/gml-2.1.2.json?text";
import gml311 from "../../schemas/gml-3.1.1.json?text";
import gml32 from "../../schemas/gml-3.2.json?text";
import gml33 from "../../schemas/gml-3.3.json?text";
import iso19139 from "../../schemas/iso-19139.json?text";
import wfs10 from "../../schemas/wfs-1.0.json?text";
import wfs11 from "../../schemas/wfs-1.1.json?text";
import wfs20 from "../../schemas/wfs-2.0.json?text";
import xlink from "../../schemas/xlink.json?text";
import { GML, GML32, XLINK, XML, type SchemaHints, type SchemaSource } from "../model/index.js";

const OGC = "http://www.opengis.net";

export const GML33_NAMESPACES = /* @__PURE__ */ ["ce", "xbt", "exr", "lr", "lro", "lrov", "lrtr", "rgrid", "tin"].map(
  (name) => `${OGC}/gml/3.3/${name}`,
);

const isWfs10 = ({ locations }: SchemaHints): boolean => /wfs\/1\.0|WFS-(basic|transaction)\.xsd/.test(locations);

/** GML 2 shares its namespace with 3.1, which can read it: so it is chosen only where a file asks for it. */
function isGml2(hints: SchemaHints): boolean {
  if (hints.root.namespace === GML && ["Box", "GeometryCollection"].includes(hints.root.local)) return true;
  return (/gml\/2\.\d/.test(hints.locations) || isWfs10(hints)) && !/gml\/3\.[01]/.test(hints.locations);
}

// Each list is a function, so that a bundler drops the models of one that is not called.

export function xlinkSources(): SchemaSource[] {
  return [{ namespaces: [XLINK, XML], load: xlink }];
}

export function gml31Sources(): SchemaSource[] {
  return [
    { namespaces: [GML], load: gml212, applies: isGml2 },
    { namespaces: [GML, "http://www.w3.org/2001/SMIL20/", "http://www.w3.org/2001/SMIL20/Language"], load: gml311 },
  ];
}

export function gml32Sources(): SchemaSource[] {
  return [
    { namespaces: [GML32], load: gml32 },
    { namespaces: GML33_NAMESPACES, load: gml33 },
  ];
}

export function metadataSources(): SchemaSource[] {
  const names = ["gmd", "gco", "gsr", "gss", "gts", "gmx"];
  return [{ namespaces: names.map((name) => `http://www.isotc211.org/2005/${name}`), load: iso19139 }];
}

export function wfsSources(): SchemaSource[] {
  return [
    { namespaces: [`${OGC}/wfs`, `${OGC}/ogc`], load: wfs10, applies: isWfs10 },
    { namespaces: [`${OGC}/wfs`, `${OGC}/ogc`, `${OGC}/ows`], load: wfs11 },
    { namespaces: [`${OGC}/wfs/2.0`, `${OGC}/fes/2.0`, `${OGC}/ows/1.1`], load: wfs20 },
  ];
}

/** The bundled models of GML and what goes with it. Of those that share a namespace, the last is the default. */
export const GML_SOURCES: readonly SchemaSource[] = /* @__PURE__ */ (() =>
  [xlinkSources, gml31Sources, gml32Sources, metadataSources, wfsSources].flatMap((list) => list()))();
