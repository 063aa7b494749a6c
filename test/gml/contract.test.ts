import fc from "fast-check";
import { WGS84 } from "../../src/geometry/index.js";
import type { GmlCurve } from "../../src/gml/index.js";
import { decode, encode } from "../../src/entries/gml.js";
import { curveContract, globeSites, planeSites, site } from "../geometry/contract.js";
import { LAT_LON, LON_LAT, SEGMENT_NAMES, segmentOf, segmentsAt, VERSIONS, type Place } from "./support.js";

const PLACES: Record<string, fc.Arbitrary<Place & { srsName?: string }>> = {
  "in the plane": planeSites.map((plane) => ({ ...plane, swapped: false })),
  "on WGS 84": fc.tuple(globeSites, fc.boolean()).map(([{ center, size }, swapped]) => ({
    ...site(WGS84, center, size),
    swapped,
    srsName: swapped ? LAT_LON : LON_LAT,
  })),
};

/** A copy that has been through XML. */
function reread(segment: GmlCurve) {
  return decode(encode(segment), { crs: segment.evaluate()?.srs?.name }).root as GmlCurve;
}

for (const name of SEGMENT_NAMES) {
  for (const [where, places] of Object.entries(PLACES)) {
    const segments = fc
      .tuple(places, fc.constantFrom(...VERSIONS))
      .map(([place, version]) => segmentOf(segmentsAt(place)[name], place.srsName, version));
    curveContract(`gml:${name} ${where}`, segments, { runs: 2, rebuild: reread, fixedReference: true });
  }
}
