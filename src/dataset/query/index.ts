export { reportTimesheet, statusOverlaps, type ScheduleHooks } from "../status.js";
export { circleOf, notamsOf, slicesOfEvent, stateUnder } from "./notams.js";
export type { EventHooks, EventMessage, Notam, NotamChange, NotamQuery } from "./notams.js";
export { QUIETLY } from "./place.js";
export { stateBehind } from "./airspace-index.js";
export type { Flight, ProfileBlock } from "./flight.js";
export { routeInGeoJSON, routeInGpx, routeInWords } from "./route-text.js";
