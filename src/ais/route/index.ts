export { approachesTo, layerHolds, passagesOver, passagesThrough, type Passage } from "./crossings.js";
export { cutAt, legWithin, middleOf, Route, SAME_PLACE, type Leg, type Stretch, type Waypoint } from "./route.js";
export { distanceTo, distanceToGeodesic, meetsBox, type GlobeBox } from "./distance.js";
