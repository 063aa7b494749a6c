import { givenNamed } from "../../dataset/index.js";
import type { ScheduleHooks } from "../../dataset/query/index.js";
import { aixm5Events } from "../notam/events.js";
import { eventsOf, linkedFeature } from "../notam/links.js";
import { statusSourceOf } from "./activations.js";

export { eventGeometry, isEvent } from "../notam/events.js";
export { checkTimesheets } from "./activations.js";

/** The links from a part of an aerodrome, or from a service, to where it is. */
const HOSTS = [
  "usedRunway",
  "associatedRunway",
  "associatedTaxiway",
  "associatedApron",
  "apronLocation",
  "associatedAirportHeliport",
  "airportLocation",
  "airportHeliport",
  "serviceProvider",
];

export const aixm5Schedules: ScheduleHooks = {
  status: ({ propertyNodes, feature }) => statusSourceOf(propertyNodes, feature.store),
  hostsOf: ({ propertyNodes, slices, feature: { store } }) => [
    ...HOSTS.flatMap((name) => givenNamed(propertyNodes, name)).flatMap((link) => linkedFeature(link, store) ?? []),
    ...slices.flatMap(({ node }) => eventsOf(node, store)).flatMap(({ feature }) => feature ?? []),
  ],
  wholes: new Map([
    ["Runway", { path: "<RunwayDirection.usedRunway", partly: "LIMITED" }],
    ["Route", { path: "<RouteSegment.routeFormed", partly: "COND" }],
  ]),
  events: aixm5Events,
};
